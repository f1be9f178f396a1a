"""Keeping a server process small while it works on the largest uploads."""

import ctypes
import gc
import sys

LARGE_BYTES = 4 * 2**20


def make_room(size: int) -> None:
    """Before work on this many bytes, give back what earlier requests have left.

    Pages hold their arrays in cycles, and glibc keeps what each thread frees for that thread alone.
    """
    if size < LARGE_BYTES:
        return
    gc.collect()
    if sys.platform == "linux" and (trim := getattr(ctypes.CDLL(None), "malloc_trim", None)):
        trim(0)
