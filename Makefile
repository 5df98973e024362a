# Each target makes .venv and installs what it needs. Without make, run the same
# commands with the Python of an environment that has requirements.txt installed.
PYTHON ?= python3
SEED ?= 2
COURSE ?= assignments/labs
PY := .venv/bin/python
READY := .venv/.installed
TOOLS := .venv/.tools
GRADING := .venv/.grading
AXE := node_modules/axe-core/axe.min.js
EDITION := $(if $(filter no,$(SOLUTIONS)),--no-solutions)
# Packages are compiled when first used, and that work must be kept.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: book slides test lint lab refresh assignments labs marks pdf bench plant clean

book: $(READY)
	@$(PY) -m tools.build_site $(EDITION)

slides: book
	@echo "The decks are in the site's folder 'slides', and each chapter links to its own."

test: lint book $(GRADING) $(AXE)
	$(PY) -m pytest --nbval -n 2 --dist loadscope book tests lib

lint: $(TOOLS)
	$(PY) -m ruff check .
	$(PY) -m ruff format --check .
	$(PY) -m mypy

# In a container the only user is often root.
lab: $(READY)
	$(PY) -m jupyterlab book/intro.ipynb --notebook-dir=. --allow-root

refresh: $(TOOLS)
	$(PY) -m tools.refresh $(NOTEBOOKS)

assignments: $(GRADING)
	$(PY) -m tools.assignments --seed $(SEED)

labs: $(GRADING)
	$(PY) -m tools.labs.course "$(COURSE)" $(if $(CLASS),--students "$(CLASS)")

marks: $(GRADING)
	$(PY) -m tools.marks "$(COURSE)"

pdf: book $(TOOLS)
	$(PY) -m tools.pdf $(EDITION)

bench: $(TOOLS)
	$(PY) -m benchmarks.run

plant: $(TOOLS)
	$(PY) -m tools.plant_errors

clean:
	rm -rf _build

$(READY): requirements.txt pyproject.toml
	@$(PYTHON) tools/environment.py requirements.txt
	@touch $@

$(TOOLS): $(READY) requirements-dev.txt
	@$(PYTHON) tools/environment.py requirements-dev.txt
	@touch $@

$(GRADING): $(READY) requirements-grading.txt
	@$(PYTHON) tools/environment.py requirements-grading.txt
	@touch $@

# Without npm the accessibility tests skip, except in CI.
$(AXE): package.json
	if command -v npm >/dev/null; then npm install --silent --no-package-lock --no-audit && touch $@; fi
