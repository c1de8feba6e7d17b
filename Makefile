PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: demo test bench lint programs packages pictures clean

demo: .venv/tools.ok
	@$(BIN)/ledchain demo

test: .venv/test.ok
	$(BIN)/pytest -n auto --dist loadgroup

bench: .venv/bench.ok
	$(BIN)/python benchmarks/run.py $(PARTS)

lint: .venv/lint.ok
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

programs: .venv/test.ok
	$(BIN)/python -m ledchain_tools.bundling.assemble .

packages: .venv/tools.ok
	$(BIN)/python -m ledchain_tools.bundling.package_lists .

pictures: .venv/test.ok
	$(BIN)/ledchain demo --seconds 1.9 --gif docs/images/demo.gif
	$(BIN)/ledchain run drivers/ws2818a/examples/chase.py --gif docs/images/chase.gif
	$(BIN)/ledchain run drivers/ws2818a/examples/rainbow.py --seconds 1 --fault dead=5 \
		--fault dead=20 --fault dead=21 --gif docs/images/dead_chips.gif
	$(BIN)/ledchain run drivers/shift/examples/ramp_16x16.py --seconds 1 --gif docs/images/ramp.gif
	for name in fire plasma twinkle; do $(BIN)/ledchain run drivers/ws2818a/examples/$$name.py \
		--seconds 1.3 --gif docs/images/$$name.gif || exit; done
	PYTHONPATH=tests $(BIN)/python -m helpers.projects
	PYTHONPATH=tests $(BIN)/python -m helpers.web_picture docs/images/web.jpg

clean:
	rm -rf .venv build

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/tools.ok .venv/test.ok .venv/bench.ok: .venv/%.ok: pyproject.toml | $(BIN)/python
	@echo "Installing the $* extra into .venv"
	@$(PIP) -e ".[$*]"
	@touch $@

# MicroPython's stubs stay out of site-packages, and those that would hide CPython's own go.
.venv/lint.ok: .venv/test.ok
	$(PIP) -e ".[lint]"
	rm -rf .venv/stubs .venv/all-stubs
	$(PIP) --target .venv/all-stubs micropython-rp2-stubs==1.27.0.post1
	mkdir .venv/stubs
	cd .venv/all-stubs && cp -r _mpy_shed rp2 framebuf.pyi machine.pyi micropython.pyi \
		uctypes.pyi vfs.pyi ../stubs
	touch $@
