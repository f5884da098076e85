BIN := .venv/bin
DEMO := build/demo

.PHONY: install demo test test-slow lint peers benchmark clean

install: .venv/installed

# The core is compiled when the package is installed.
.venv/installed: setup.cfg setup.py pyproject.toml $(wildcard twol/core/*.py twol/core/*.pxd)
	python=$$(PYTHON="$(PYTHON)" sh scripts/find-python) && "$$python" -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

.venv/installed-dev: .venv/installed
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@

demo: .venv/installed
	mkdir -p $(DEMO)
	$(BIN)/twol-discover examples/turkish/harmony.pstr -o $(DEMO)/rules.twol
	cat $(DEMO)/rules.twol
	$(BIN)/twol-comp $(DEMO)/rules.twol -o $(DEMO)/rules.fst
	$(BIN)/twol-generate $(DEMO)/rules.fst examples/turkish/new-words.txt

# The tests start thousands of processes, each of which would compile the source where Python keeps no bytecode.
test: .venv/installed-dev
	$(BIN)/python -m compileall -q twol vyakarana_fst
	$(BIN)/python -m pytest -q -n auto -m "not slow"

test-slow: .venv/installed-dev
	$(BIN)/python -m compileall -q twol vyakarana_fst
	$(BIN)/python -m pytest -q -n auto -m slow

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

# The programs that tests and benchmarks compare with. `twol` cannot share our environment.
peers: .peers/installed

.peers/installed: benchmarks/peers.txt .venv/installed
	$(BIN)/python -m venv .peers
	.peers/bin/python -m pip install --quiet --disable-pip-version-check -r benchmarks/peers.txt
	touch $@

benchmark: .venv/installed-dev peers
	for script in benchmarks/bench_*.py; do $(BIN)/python $$script || exit; done

clean:
	rm -rf .venv .peers .uv build dist *.egg-info twol/core/*.so
