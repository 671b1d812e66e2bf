# Needs Python 3.10 or later and a C compiler. Everything else is installed into $(VENV).
#
#   make demo      install Chronosat and solve an example
#   make test      run the tests
#   make lint      check style and types
#   make fuzz      run 100,000 random cases and the state machine; FUZZ='--cases N --seed S'
#   make sanitize  run the tests under AddressSanitizer and UBSan; TESTS=... for a part,
#                  or RUN='fuzz ...' for another module
#   make sanitize-threads  run the tests of --jobs under ThreadSanitizer
#   make build     install the development tools, and recompile in place what has changed
#   make docs      rewrite the option table in docs/command.md
#   make dist      build a source archive in dist/, and a wheel from that archive
#   make check-wheel  try that wheel in a clean environment outside the checkout
#   make clean     remove all that was built, but keep the packages in $(VENV)

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --editable

RUN ?= pytest --capture=sys $(TESTS)
SANITIZED := build/sanitize
THREADED := build/sanitize-threads
PACKAGING := pyproject.toml setup.py
# The .py files of the engine and the proof checkers are compiled too: a .pyx includes them.
COMPILED_SOURCES := $(shell find src -path '*/engine/*.py' -o -name '_[a-z]*.py' \
	-o -path '*/checking/proofs/*.py' -o -name '*.pyx' -o -name '*.pxd' -o -name '*.h')

# Empty files, whose dates say when each kind of installation was last brought up to date.
USER_BUILD := $(VENV)/.user-build
DEV_BUILD := $(VENV)/.dev-build

.PHONY: demo test lint fuzz sanitize sanitize-threads docs dist check-wheel build clean

# SAT solvers exit with 10 when they have found a model.
demo: $(USER_BUILD)
	@sed '/^p cnf/,$$d' examples/schur-13.cnf
	$(BIN)/chronosat examples/schur-13.cnf; test $$? -eq 10

test: build
	$(BIN)/python -m pytest

lint: build
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --follow-imports=silent --untyped-calls-exclude=tests src fuzz scripts

fuzz: build
	$(BIN)/python -m fuzz $(FUZZ)

# Python itself is not instrumented, so the runtime is preloaded, and libstdc++ with it, or it
# cannot intercept PySAT's exceptions. A report ends the process: pytest must not capture it.
sanitize: build
	CC=gcc CHRONOSAT_SANITIZE=address,undefined $(BIN)/python setup.py -q build --build-base $(SANITIZED) \
		--build-lib $(SANITIZED)/lib
	PYTHONPATH=$(abspath $(SANITIZED)/lib) PYTHONMALLOC=malloc \
	LD_PRELOAD="$$(gcc -print-file-name=libasan.so) $$(gcc -print-file-name=libstdc++.so)" \
	ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
	UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1 \
		$(BIN)/python -m $(RUN)

docs: build
	$(BIN)/python -m scripts.option_table

# An old list of files in the egg-info would hide what MANIFEST.in forgets.
dist: build
	rm -rf dist src/*.egg-info
	$(BIN)/python -m build

check-wheel: dist
	folder=$$(mktemp -d) && trap 'rm -rf "$$folder"' EXIT && unset PYTHONPATH && \
	$(BIN)/python -m venv "$$folder" && \
	"$$folder/bin/pip" install --quiet --disable-pip-version-check dist/*.whl && \
	"$$folder/bin/python" scripts/check_installed.py

# ThreadSanitizer needs a fixed address layout on recent kernels, hence setarch.
sanitize-threads: build
	CC=gcc CHRONOSAT_SANITIZE=thread $(BIN)/python setup.py -q build --build-base $(THREADED) \
		--build-lib $(THREADED)/lib
	PYTHONPATH=$(abspath $(THREADED)/lib) TSAN_OPTIONS=halt_on_error=1 setarch -R \
		env LD_PRELOAD="$$(gcc -print-file-name=libtsan.so)" \
		$(BIN)/python -m pytest --capture=sys tests/test_portfolio.py

build: $(DEV_BUILD)

clean:
	rm -rf build dist src/*.egg-info .*_cache .hypothesis $(USER_BUILD) $(DEV_BUILD)
	find src -name '*.so' -delete
	find src tests bench examples fuzz scripts -name __pycache__ -prune -exec rm -rf {} +

# Looks for pip, as a failed attempt (Debian without python3-venv) leaves a python behind.
$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 10) or sys.exit("Chronosat needs \
	Python 3.10 or later: name one with make PYTHON=...")'
	$(PYTHON) -m venv $(VENV)

$(USER_BUILD): $(PACKAGING) $(COMPILED_SOURCES) | $(BIN)/pip
	$(INSTALL) .
	$(BIN)/python -m compileall -q src
	@touch $@

# pip compiles every unit afresh, so it is called only when the packaging has changed.
$(DEV_BUILD): $(PACKAGING) $(COMPILED_SOURCES) | $(BIN)/pip
	$(if $(filter $(PACKAGING),$?),$(INSTALL) '.[dev]',$(BIN)/python setup.py -q build_ext --inplace)
	$(BIN)/python -m compileall -q src
	@touch $@ $(USER_BUILD)
