# Each target does its own set-up: a machine needs only Python 3.11 and make.
PYTHON ?= $(shell command -v python3.11 || command -v python3)
BIN := .venv/bin
READY := .venv/ready
ON_KAFKA := tests/streams/test_intake.py tests/streams/test_offsets.py tests/workers/agents \
	tests/workers/cli/test_pipeline_commands.py tests/released/test_events.py

.PHONY: demo test test-servers lint bench install lock

demo: $(READY)
	$(BIN)/mianownik demo $(ARGS)

test: $(READY)
	$(BIN)/pytest -m "not servers" -n 2 --dist loadfile $(ARGS)

# The first line installs Apache Kafka, which needs Java and Maven, and runs the stream's ordinary tests on it.
test-servers: $(READY)
	$(BIN)/python -m tests.apache_kafka $(BIN)/pytest -m "not servers" -n 2 $(ON_KAFKA)
	$(BIN)/pytest -m servers -n 2 --dist loadfile $(ARGS)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# make bench TEXT="corpus/ more.jsonl". YAKE is under the AGPL, so it gets an environment of its own.
bench: $(READY) build/yake/ready
	$(BIN)/python benchmarks/speed.py $(TEXT) --yake build/yake/bin/python $(ARGS)

build/yake/ready:
	$(PYTHON) -m venv build/yake
	build/yake/bin/pip install --quiet yake==0.7.3
	touch $@

install: $(READY)

# Installing also compiles the busiest modules and builds the table of forms, so it is repeated after a change.
$(READY): requirements.lock pyproject.toml $(wildcard mianownik/*.py mianownik/*/*.py mianownik/*/*/*.py)
	@echo "Setting up in .venv, which takes a few minutes the first time."
	@echo "[1/4] Making the environment"
	@$(PYTHON) -m venv .venv
	@echo "[2/4] Installing the libraries, the dictionary, and a local broker and Redis"
	@$(BIN)/pip install --quiet --requirement requirements.lock
	@echo "[3/4] Compiling the engine to C: the longest step, and a silent one"
	@$(BIN)/pip install --quiet --no-deps --no-build-isolation --editable .
	@echo "[4/4] Preparing the other modules and a table of word forms, so that commands start quickly"
	@$(BIN)/python -m compileall -q mianownik streams workers
	@$(BIN)/mianownik prepare
	@touch $@

# Pins the newest versions that pyproject.toml allows.
lock:
	$(PYTHON) -m venv --clear build/lock
	build/lock/bin/pip install --quiet ".[local,dev]"
	build/lock/bin/pip list --format=freeze --exclude mianownik --exclude pip > requirements.lock
