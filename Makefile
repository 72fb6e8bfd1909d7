# Each target sets up all that it needs, in .venv. PYTHON picks the interpreter.
PYTHON ?= python3
BIN := .venv/bin
SYSTEM := @$(PYTHON) scripts/system_packages.py
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check
export OPENBLAS_NUM_THREADS := 1
# To compile every library takes minutes. The modules that are used are compiled on first use, and must be kept.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test mypy pytest stress validate benchmark lock

demo: .venv/installed
	$(SYSTEM) libraries
	$(BIN)/underframe build anti-roll-bar -o out/anti-roll-bar

test: .venv/installed
	$(SYSTEM) libraries browser calculix
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/lint-imports
	@$(MAKE) --no-print-directory --jobs 2 mypy pytest

mypy: .venv/installed
	$(BIN)/mypy

pytest: .venv/installed
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist loadfile -m "not slow"

stress: .venv/installed
	$(SYSTEM) libraries calculix
	$(BIN)/pytest -q -n auto -m slow
	UNDERFRAME_SEEDS=100 $(BIN)/pytest -q -n auto tests/readers/test_damaged_files.py tests/run/test_mishaps.py
	UNDERFRAME_SEEDS=20 $(BIN)/pytest -q -n auto tests/assemblies tests/export/drawing/test_completeness.py
	$(BIN)/python -m tests.plausible_variants

validate: .venv/installed
	$(SYSTEM) libraries calculix
	$(BIN)/python -m validation

benchmark: .venv/installed
	$(SYSTEM) libraries calculix
	$(BIN)/python -m benchmarks

lock: .venv/installed
	$(BIN)/uv pip compile --universal --python-version 3.11 --extra dev --no-header --no-annotate \
		pyproject.toml -o requirements-dev.txt

# uv is several times quicker. It does not read pip's settings, so pip takes over where they are needed.
.venv/installed: pyproject.toml requirements-dev.txt
	$(SYSTEM) python
	$(PYTHON) -m venv .venv
	$(PIP) --constraint requirements-dev.txt uv
	$(BIN)/uv pip install --quiet --python $(BIN)/python -r requirements-dev.txt -e . \
		|| $(PIP) --no-compile -r requirements-dev.txt -e .
	@touch $@
