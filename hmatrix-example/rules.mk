# The only program that links hmat-oss, which is under the GPL.
RADIATION := $(BUILD)/radiation
TRIANGLES ?= 20000

.PHONY: example-hmatrix test-hmatrix
TESTS += test-hmatrix

$(RADIATION): hmatrix-example/radiation.c include/ripe.h | all
	@$(NEED) libhmat-oss-dev libopenblas-dev
	@mkdir -p $(BUILD)
	$(CC) -std=c11 -O2 -Wall -Wextra -pedantic -Wshadow $(if $(filter test%,$(MAKECMDGOALS)),-Werror) \
		-Iinclude $< $(LINK_RIPE) -lhmat -lm -o $@

# The blocks are too small for BLAS to gain by threads.
RUN_RADIATION = OPENBLAS_NUM_THREADS=1 $(RADIATION)

example-hmatrix: all $(RADIATION)
	@for triangles in $(TRIANGLES); do $(RUN_RADIATION) $$triangles || exit; done

test-hmatrix: all $(RADIATION)
	$(RUN_RADIATION) 1000
	$(RUN_RADIATION) 5000
	! $(RUN_RADIATION) many 2>/dev/null
