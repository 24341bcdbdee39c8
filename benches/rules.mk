# Its routine is called directly, so none of its dependencies is needed.
CAPYTAINE := $(BUILD)/capytaine
PEERS := $(BUILD)/peers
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

# Bempp brings a compiler and an OpenCL driver, so these have an environment of their own.
$(PEERS)/ready:
	@$(NEED) python3 python3-venv pocl-opencl-icd
	@echo "Installing Bempp and Capytaine into $(PEERS)"
	python3 -m venv $(PEERS)
	$(PEERS)/bin/pip install --quiet bempp-cl==0.4.2 pyopencl capytaine==3.0.0 \
		-r tools/requirements.txt
	touch $@

# SECTIONS picks some of those in bench.py, or `whole_matrices`, which runs only if it is named.
WHOLE_MATRICES = $(filter whole_matrices,$(SECTIONS))
bench: all $(TIMING) $(SOLVERS) $(CAPYTAINE) $(if $(WHOLE_MATRICES),$(PEERS)/ready)
ifneq ($(strip $(SECTIONS)),whole_matrices)
	@$(BENCH) benches/bench.py $(BENCH_FILES) $(filter-out whole_matrices,$(SECTIONS))
endif
ifneq ($(WHOLE_MATRICES),)
	@PYTHONPATH=accuracy:tools $(PEERS)/bin/python benches/whole_matrices.py $(BUILT)/libripe.so
endif

figures: all $(TIMING) $(CAPYTAINE) $(BUILD)/solver/sphere
	$(BENCH) benches/figures.py $(BENCH_FILES) docs
