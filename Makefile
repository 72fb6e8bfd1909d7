# Each target sets up all that it needs, in .venv. PYTHON picks the interpreter.
PYTHON ?= python3
BIN := .venv/bin
export OPENBLAS_NUM_THREADS := 1

.PHONY: demo test stress benchmark lock libraries browser

demo: .venv/installed libraries
	$(BIN)/underframe build anti-roll-bar -o out/anti-roll-bar

test: .venv/installed libraries browser
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist loadfile

stress: .venv/installed libraries
	UNDERFRAME_SEEDS=150 $(BIN)/pytest -q -n auto tests/assemblies/test_any_parameters.py

benchmark: .venv/installed libraries
	$(BIN)/python -m benchmarks

lock:
	uv pip compile --universal --python-version 3.11 --extra dev --no-header --no-annotate \
		pyproject.toml -o requirements-dev.txt

libraries:
	@$(PYTHON) scripts/system_packages.py libraries

browser:
	@$(PYTHON) scripts/system_packages.py browser

.venv/installed: pyproject.toml requirements-dev.txt
	@$(PYTHON) scripts/system_packages.py python
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps -e .
	@touch $@
