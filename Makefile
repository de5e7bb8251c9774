BIN := .venv/bin
READY := .venv/ready

.PHONY: serve test install lint benchmark reference

serve: $(READY)
	$(BIN)/worldearth serve $(ARGS)

test: $(READY)
	sh scripts/ensure_chromium.sh
	$(BIN)/python -m scripts.compile
	$(BIN)/pytest -n 2 --dist loadfile $(ARGS)

install: $(READY)

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: $(READY)
	for name in world susclime madiams bahama sweep dashboard; do \
		$(BIN)/python -m benchmarks.$$name || exit 1; done

reference: $(READY)
	$(BIN)/python -m scripts.write_reference

$(READY): pyproject.toml constraints.txt
	sh scripts/install.sh
	touch $@
