# Each target sets up all that it needs, in .venv. PYTHON picks the interpreter.
PYTHON ?= python3
BIN := .venv/bin
export OPENBLAS_NUM_THREADS := 1
# pip would spend minutes in compiling every module. Those that are used are compiled on first use, and must be kept.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test stress validate benchmark lock libraries browser calculix

demo: .venv/installed libraries
	$(BIN)/underframe build anti-roll-bar -o out/anti-roll-bar

test: .venv/installed libraries browser calculix
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist loadfile -m "not slow"

stress: .venv/installed libraries calculix
	$(BIN)/pytest -q -n auto -m slow
	UNDERFRAME_SEEDS=100 $(BIN)/pytest -q -n auto tests/readers/test_damaged_files.py tests/run/test_mishaps.py
	UNDERFRAME_SEEDS=20 $(BIN)/pytest -q -n auto tests/assemblies tests/export/drawing/test_completeness.py
	$(BIN)/python -m tests.plausible_variants

validate: .venv/installed libraries calculix
	$(BIN)/python -m validation

benchmark: .venv/installed libraries calculix
	$(BIN)/python -m benchmarks

lock:
	uv pip compile --universal --python-version 3.11 --extra dev --no-header --no-annotate \
		pyproject.toml -o requirements-dev.txt

libraries browser calculix:
	@$(PYTHON) scripts/system_packages.py $@

.venv/installed: pyproject.toml requirements-dev.txt
	@$(PYTHON) scripts/system_packages.py python
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile -r requirements-dev.txt
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps -e .
	@touch $@
