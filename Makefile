# The first Python on PATH that is new enough; `make PYTHON=...` names another.
PYTHON ?= $(shell for name in python3 python3.14 python3.13 python3.12 python3.11 python; do \
	$$name -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null && echo $$name && break; done)
HOST := 127.0.0.1
PORT := 8000
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --prefer-binary

.PHONY: run test lint bench install

run: .venv/installed
	$(BIN)/python manage.py serve --host $(HOST) --port $(PORT)

test: install
	$(BIN)/python -m pytest --numprocesses auto --maxprocesses 4 --dist loadfile $(ARGS)

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/python manage.py makemigrations --check --dry-run

bench: install
	$(BIN)/python -m benchmarks $(ARGS)

install: .venv/installed-dev

.venv/installed: pyproject.toml | $(BIN)/pip
	@echo "Installing Tollbook's dependencies into .venv; this takes about a minute"
	@$(INSTALL) --editable .
	@touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/pip
	@echo "Installing Tollbook's dependencies and test tools into .venv; this takes a minute or two"
	@$(INSTALL) --editable '.[dev]'
	@touch .venv/installed $@

# pip is the last thing that venv makes, so a half-made environment is made again.
$(BIN)/pip:
	$(or $(PYTHON),$(error Tollbook needs Python 3.11 or newer; name it with make PYTHON=...)) -m venv .venv
