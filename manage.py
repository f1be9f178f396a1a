#!/usr/bin/env python
from tollbook.command import main

if __name__ == "__main__":
    main()
