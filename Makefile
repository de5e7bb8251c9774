BIN := .venv/bin
READY := .venv/ready
NODE_READY := node_modules/ready
# Node comes from PyPI, into .venv.
NPM := PATH="$(CURDIR)/$(BIN):$$PATH" npm

# They start many servers and kernels, which would take `make test` past ten minutes.
LAB_TESTS := tests/dashboard/lab/test_in_browser.py tests/test_notebooks.py \
	tests/dashboard/test_browser.py::test_solara_run_shows_the_lab_and_serves_the_other_pages \
	tests/dashboard/test_browser.py::test_the_models_step_under_stock_solara_viz

.PHONY: serve test test-lab test-newest test-lowest install lint format benchmark reference

serve: $(READY)
	$(BIN)/worldearth serve $(ARGS)

test: $(READY)
	sh scripts/ensure_chromium.sh
	$(BIN)/python -m batch.build
	$(BIN)/python -m scripts.compile
	$(BIN)/pytest -n 2 --dist loadfile --no-loadscope-reorder $(LAB_TESTS:%=--deselect=%) $(ARGS)

test-lab: $(READY)
	sh scripts/ensure_chromium.sh
	$(BIN)/pytest -n 2 --dist loadfile $(LAB_TESTS) $(ARGS)

test-newest test-lowest: test-%: $(READY)
	sh scripts/ensure_chromium.sh
	sh scripts/test_install.sh $* $(ARGS)

install: $(READY)

lint: $(READY) $(NODE_READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(NPM) run --silent lint

format: $(READY) $(NODE_READY)
	$(BIN)/ruff format .
	$(NPM) run --silent format

benchmark: $(READY)
	for name in earth world rules release growth susclime madiams bahama sweep dashboard connection summit busy_class lab; do \
		$(BIN)/python -m benchmarks.$$name || exit 1; done

reference: $(READY)
	$(BIN)/python -m scripts.write_reference

$(READY): pyproject.toml constraints.txt
	sh scripts/install.sh
	touch $@

$(NODE_READY): package.json package-lock.json $(READY)
	$(BIN)/python -m batch.build --linters
	touch $@
