# Its routine is called directly, so none of its dependencies is needed.
CAPYTAINE := $(BUILD)/capytaine
BEMPP := $(BUILD)/bempp
TIMING := $(BUILD)/libtiming.so
SOLVERS := $(BUILD)/solvers
BENCH = PYTHONPATH=accuracy:tools OPENBLAS_NUM_THREADS=1 $(PYTHON)
BENCH_FILES = $(BUILT)/libripe.so $(TIMING) $(CAPYTAINE)

.PHONY: bench figures test-timers
TESTS += test-timers

test-timers: $(TIMING) $(SOLVERS)

$(TIMING): benches/timing.c include/ripe.h
	@$(NEED) libgsl-dev
	@mkdir -p $(BUILD)
	$(CC) -std=c99 -O2 -Wall -Wextra -pedantic -Werror -shared -fPIC -Iinclude $< -lgsl -lm -o $@

# The yardstick alone is tuned to this machine, as a solver's own rule would be.
SOLVERS_CC = $(CC) -std=gnu11 -Wall -Wextra -Werror -Iinclude
WIDE_VECTORS = $(if $(filter x86_64,$(shell uname -m)),-mprefer-vector-width=512)
$(SOLVERS): $(wildcard benches/solvers/*) include/ripe.h | all
	@mkdir -p $(BUILD)
	$(SOLVERS_CC) -O3 -march=native $(WIDE_VECTORS) -ffast-math -fopenmp-simd \
		-c benches/solvers/plain_rule.c -o $@.o
	$(SOLVERS_CC) -O2 $(addprefix benches/solvers/,main.c race.c prepared.c) $@.o $(LINK_RIPE) -lm -o $@

$(CAPYTAINE): | $(VENV)/ready
	@echo "Installing Capytaine into $@"
	$(VENV)/bin/pip install --quiet --no-deps --target $@ capytaine==3.0.0

# It brings a compiler and an OpenCL driver, so it has an environment of its own.
$(BEMPP)/ready:
	@$(NEED) python3 python3-venv pocl-opencl-icd
	@echo "Installing Bempp into $(BEMPP)"
	python3 -m venv $(BEMPP)
	$(BEMPP)/bin/pip install --quiet bempp-cl==0.4.2 pyopencl -r tools/requirements.txt
	touch $@

# SECTIONS picks some of those in bench.py, or `bempp`, which runs only if it is named.
OWN_SECTIONS = $(filter-out bempp,$(SECTIONS))
bench: all $(TIMING) $(SOLVERS) $(CAPYTAINE) $(if $(filter bempp,$(SECTIONS)),$(BEMPP)/ready)
ifneq ($(strip $(SECTIONS)),bempp)
	@$(BENCH) benches/bench.py $(BENCH_FILES) $(OWN_SECTIONS)
endif
ifneq ($(filter bempp,$(SECTIONS)),)
	@PYTHONPATH=accuracy:tools $(BEMPP)/bin/python benches/bempp.py $(BUILT)/libripe.so
endif

figures: all $(TIMING) $(CAPYTAINE) $(BUILD)/solver/sphere
	$(BENCH) benches/figures.py $(BENCH_FILES) docs
