# Needs Python 3.10 or later and a C compiler. Everything else is installed into $(VENV).
#
#   make demo      install Chronosat and solve an example
#   make test      run the tests
#   make lint      check style, types and the generated C
#   make ipasir    build the library for C programs in build/ipasir
#   make test-clang, make test-arm, make test-windows
#                  build for that platform, compare its runs with these, and test it there;
#                  TESTS=... for a part, PYTEST=no for none, FILES=... to compare more runs
#   make fuzz      run 100,000 random cases and the state machine; FUZZ='--cases N --seed S'
#   make sanitize  run the tests under AddressSanitizer and UBSan; TESTS=... for a part,
#                  or RUN='fuzz ...' for another module
#   make sanitize-threads  run the tests of --jobs and IPASIR under ThreadSanitizer
#   make build     install the development tools, and recompile in place what has changed
#   make generate  rewrite the files that follow from the tables of options, statistics and features,
#                  and from the engine's folders and types; every build does it too
#   make dist      build a source archive in dist/, and a wheel from that archive
#   make check-wheel  try that wheel in a clean environment outside the checkout
#   make clean     remove all that was built, but keep the packages in $(VENV)

PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := CHRONOSAT_SKIP_COMPILE=1 $(BIN)/python -m pip install --disable-pip-version-check

# Instrumented code is slower, so a test gets ten times as long as pyproject.toml allows.
SLOW_PYTEST := pytest --capture=sys --timeout=3000 -o faulthandler_timeout=3300
RUN ?= $(SLOW_PYTEST) $(TESTS)
# Processors disagree on the integer that a float becomes if it is too large.
SANITIZERS := address,undefined,float-cast-overflow
SANITIZED := build/sanitize
THREADED := build/sanitize-threads
IPASIR ?= build/ipasir
PLATFORMS := test-clang test-arm test-windows
# The .py files of the engine and the proof checkers are compiled too: a .pyx includes them.
COMPILED_SOURCES := src/chronosat/options.py src/chronosat/statistics.py src/chronosat/features.py \
	$(shell find src -path '*/engine/*.py' -o -name '_[a-z]*.py' \
	-o -path '*/checking/proofs/*.py' -o -name '*.pyx' -o -name '*.pxd' -o -name '*.h')

# Empty files, whose dates say when each step was last done.
USER_PACKAGES := $(VENV)/.user-packages
DEV_PACKAGES := $(VENV)/.dev-packages
COMPILED := $(VENV)/.compiled

.PHONY: demo test lint fuzz sanitize sanitize-threads generate docs dist check-wheel build clean
.PHONY: ipasir $(PLATFORMS)

# SAT solvers exit with 10 when they have found a model.
demo: $(COMPILED)
	@sed '/^p cnf/,$$d' examples/schur-13.cnf
	$(BIN)/chronosat examples/schur-13.cnf; test $$? -eq 10
	@echo
	@echo 'To have the command chronosat in this shell, run: . $(BIN)/activate'

test: build ipasir
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile

$(PLATFORMS): build
	BIN=$(BIN) scripts/test_platform.sh $(@:test-%=%) $(TESTS)

lint: build
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --follow-imports=silent --untyped-calls-exclude=tests src ipasir fuzz scripts
	$(BIN)/python -m scripts.check_generated_c build/cython

ipasir: $(IPASIR)/libipasirchronosat.a

fuzz: build ipasir
	$(BIN)/python -m fuzz $(FUZZ)

# Python itself is not instrumented, so the runtime is preloaded, and libstdc++ with it, or it
# cannot intercept PySAT's exceptions. A report ends the process: pytest must not capture it.
sanitize: build
	@echo '==> Compiling with AddressSanitizer and UBSan, which takes some minutes'
	CC=gcc CHRONOSAT_SANITIZE=$(SANITIZERS) $(BIN)/python setup.py -q build --build-base $(SANITIZED) \
		--build-lib $(SANITIZED)/lib
	CC=gcc CHRONOSAT_SANITIZE=$(SANITIZERS) $(MAKE) ipasir IPASIR=$(SANITIZED)/ipasir
	CHRONOSAT_IPASIR=$(abspath $(SANITIZED)/ipasir) CHRONOSAT_CLIENT_CC='gcc -fsanitize=$(SANITIZERS)' \
	PYTHONPATH=$(abspath $(SANITIZED)/lib) PYTHONMALLOC=malloc \
	LD_PRELOAD="$$(gcc -print-file-name=libasan.so) $$(gcc -print-file-name=libstdc++.so)" \
	ASAN_OPTIONS=detect_leaks=0:allocator_may_return_null=1 \
	UBSAN_OPTIONS=halt_on_error=1:print_stacktrace=1 \
		$(BIN)/python -m $(RUN)

generate docs: | $(BIN)/pip
	$(BIN)/python -m scripts.generate

# An old list of files in the egg-info would hide what MANIFEST.in forgets.
dist: build
	@echo '==> Building a source archive and a wheel, which compiles everything afresh'
	rm -rf dist src/*.egg-info
	$(BIN)/python -m build

check-wheel: dist
	folder=$$(mktemp -d) && trap 'rm -rf "$$folder"' EXIT && unset PYTHONPATH && \
	$(BIN)/python -m venv "$$folder" && \
	"$$folder/bin/pip" install --quiet --disable-pip-version-check dist/*.whl && \
	"$$folder/bin/python" scripts/check_installed.py

# ThreadSanitizer needs a fixed address layout on recent kernels, hence setarch.
sanitize-threads: build
	@echo '==> Compiling with ThreadSanitizer, which takes some minutes'
	CC=gcc CHRONOSAT_SANITIZE=thread $(BIN)/python setup.py -q build --build-base $(THREADED) \
		--build-lib $(THREADED)/lib
	CC=gcc CHRONOSAT_SANITIZE=thread $(MAKE) ipasir IPASIR=$(THREADED)/ipasir
	CHRONOSAT_IPASIR=$(abspath $(THREADED)/ipasir) CHRONOSAT_CLIENT_CC='gcc -fsanitize=thread' \
	PYTHONPATH=$(abspath $(THREADED)/lib) TSAN_OPTIONS=halt_on_error=1 setarch -R \
		env LD_PRELOAD="$$(gcc -print-file-name=libtsan.so)" \
		$(BIN)/python -m $(SLOW_PYTEST) tests/portfolio/test_portfolio.py tests/ipasir

build: $(DEV_PACKAGES) $(COMPILED)

clean:
	rm -rf build dist src/*.egg-info .*_cache .hypothesis $(COMPILED)
	find src -name '*.so' -delete
	find src ipasir tests bench examples fuzz scripts -name __pycache__ -prune -exec rm -rf {} +

# Looks for pip, as a failed attempt (Debian without python3-venv) leaves a python behind.
$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 10) or sys.exit("Chronosat needs \
	Python 3.10 or later: name one with make PYTHON=...")'
	@echo '==> Creating a Python environment in $(VENV)'
	$(PYTHON) -m venv $(VENV)

$(USER_PACKAGES): pyproject.toml | $(BIN)/pip
	@echo '==> Installing Cython and the packages that Chronosat needs'
	$(INSTALL) --quiet --editable '.[compile]'
	@touch $@

$(DEV_PACKAGES): $(USER_PACKAGES)
	@echo '==> Installing the test tools and linters, which takes about a minute the first time'
	$(INSTALL) --editable '.[dev]'
	@touch $@

# The stamp bears the time of the start, so that an edit during the build is not missed.
$(COMPILED): setup.py scripts/compiling.py $(COMPILED_SOURCES) | $(USER_PACKAGES)
	@echo '==> Compiling what has changed, to C and then to machine code. The engine takes a minute or two'
	$(BIN)/python -m scripts.generate
	@touch $@.started
	$(BIN)/python setup.py -q build_ext --inplace
	$(BIN)/python -m compileall -q src
	@mv $@.started $@

# The script writes the archive last.
$(IPASIR)/libipasirchronosat.a: scripts/build_ipasir.py scripts/compiling.py $(COMPILED_SOURCES) \
		$(wildcard ipasir/*.*) | $(USER_PACKAGES)
	@echo '==> Compiling the IPASIR library, which takes about a minute'
	$(BIN)/python -m scripts.generate
	$(BIN)/python -m scripts.build_ipasir $(IPASIR)
