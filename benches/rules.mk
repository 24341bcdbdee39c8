# Its routine is called directly, so none of its dependencies is needed.
CAPYTAINE := $(BUILD)/capytaine
TIMING := $(BUILD)/libtiming.so
BENCH = PYTHONPATH=accuracy:tools OPENBLAS_NUM_THREADS=1 $(PYTHON)
BENCH_FILES = $(BUILT)/libripe.so $(TIMING) $(CAPYTAINE)

.PHONY: bench figures test-timers
TESTS += test-timers

test-timers: $(TIMING)

$(TIMING): benches/timing.c include/ripe.h
	@$(NEED) libgsl-dev
	@mkdir -p $(BUILD)
	$(CC) -std=c99 -O2 -Wall -Wextra -pedantic -Werror -shared -fPIC -Iinclude $< -lgsl -lm -o $@

$(CAPYTAINE): | $(VENV)/ready
	@echo "Installing Capytaine into $@"
	$(VENV)/bin/pip install --quiet --no-deps --target $@ capytaine==3.0.0

# SECTIONS picks some of those in bench.py.
bench: all $(TIMING) $(CAPYTAINE)
	@$(BENCH) benches/bench.py $(BENCH_FILES) $(SECTIONS)

figures: all $(TIMING) $(CAPYTAINE)
	$(BENCH) benches/figures.py $(BENCH_FILES) docs
