PYTHON ?= python3
BIN := .venv/bin
UV := $(shell command -v uv)
NEW_VENV := $(if $(UV),uv venv --quiet --seed --python $(PYTHON),$(PYTHON) -m venv) .venv
PIP := $(if $(UV),uv pip install --python $(BIN)/python,$(BIN)/python -m pip install --no-compile)
INSTALL := $(PIP) --quiet --constraint requirements.lock --editable
# pip would compile on one core. Some packages ship files that do not compile, which pip ignores too.
COMPILE := $(BIN)/python -W ignore -m compileall -qq -j0 .venv/lib || true

# PARAMS holds name=value words, YAML files, or plain mpa flags. Each word reaches mpa as text.
unexport PAPER PARAMS OUT CALIFORNIA
quote = '$(subst ','\'',$1)'
argument = $(if $(filter -%,$1),$(call quote,$1),$(if $(findstring =,$1),-p $(foreach part,$(subst =, ,$1),$(call quote,$(part))),$(if $(filter %.yaml %.yml,$1),-f )$(call quote,$1)))
ARGUMENTS = $(foreach word,$(value PAPER) $(filter-out -f,$(value PARAMS)),$(call argument,$(word))) $(if $(value OUT),--out $(call quote,$(value OUT)))

.PHONY: reproduce book test pytest thorough lint lab refresh baselines bench sweep mutants

reproduce: .venv/core
	$(BIN)/mpa reproduce $(ARGUMENTS)

book: .venv/core
	$(BIN)/mpa reproduce --sliders $(ARGUMENTS)

pytest thorough bench sweep mutants: export OPENBLAS_NUM_THREADS = 1
pytest thorough bench sweep mutants: export MPA_PROGRESS = 0
test: .venv/test
	$(MAKE) --no-print-directory --jobs=2 --keep-going lint pytest

# Three workers keep two cores busy, since many tests wait for a kernel or a browser.
pytest: .venv/test
	$(BIN)/python -m compileall -q mpa_core mpa_companion notebooks/claims benchmarks
	$(BIN)/python -m pytest -q -n 3 --dist loadgroup -rs

thorough: .venv/test
	$(BIN)/python -m pytest -q -n 2 --dist loadgroup -m thorough

lint: .venv/test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

lab: .venv/lab
	$(BIN)/mpa lab

refresh: .venv/core
	$(BIN)/python -m mpa_companion.book.reproduce

baselines: .venv/core
	$(BIN)/python -m mpa_companion.book.reproduce baselines

bench: .venv/test
	$(BIN)/python -m benchmarks.solvers
	$(BIN)/python -m benchmarks.scaling
	$(BIN)/python -m benchmarks.seascapes $(if $(value CALIFORNIA),$(call quote,$(value CALIFORNIA)))
	$(BIN)/python -m benchmarks.plan
	$(BIN)/python -m benchmarks.maps $(if $(value CALIFORNIA),$(call quote,$(value CALIFORNIA)))
	$(BIN)/python -m benchmarks.book
	$(BIN)/python -m benchmarks.sliders

sweep: .venv/test
	$(BIN)/python -m benchmarks.sweep
	$(BIN)/python -m benchmarks.seascape_sweep

mutants: .venv/core
	$(BIN)/python -m benchmarks.mutants

.venv/core: pyproject.toml requirements.lock
	test -x $(BIN)/python || $(NEW_VENV)
	$(INSTALL) .
	$(COMPILE)
	touch $@

.venv/lab: .venv/core
	$(INSTALL) '.[lab]'
	$(COMPILE)
	touch $@

.venv/test: pyproject.toml requirements.lock
	test -x $(BIN)/python || $(NEW_VENV)
	$(INSTALL) '.[lab,test]'
	$(COMPILE)
	touch .venv/core .venv/lab $@
