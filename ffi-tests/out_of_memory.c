/* Whichever allocation fails, a call comes back with a status, or does without it. */
#include <errno.h>
#include <stdatomic.h>

#include "specimen.h"

/* While this is not negative, it is the number of allocations that will still succeed. */
static atomic_int left = -1;
static atomic_bool has_failed;

static bool fails(void) {
  int seen = left;
  while (seen > 0 && !atomic_compare_exchange_weak(&left, &seen, seen - 1)) continue;
  if (seen == 0) has_failed = true;
  return seen == 0;
}

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t);

void *malloc(size_t size) { return fails() ? NULL : __libc_malloc(size); }
void *calloc(size_t count, size_t size) { return fails() ? NULL : __libc_calloc(count, size); }
void *realloc(void *old, size_t size) { return fails() ? NULL : __libc_realloc(old, size); }

int posix_memalign(void **memory, size_t alignment, size_t size) {
  *memory = fails() ? NULL : __libc_memalign(alignment, size);
  return *memory ? 0 : ENOMEM;
}

static int refusals;

static void fail_each_allocation(call c) {
  call expected = EVALUATED(c);
  c = prepared(c);
  has_failed = true;
  for (int allowed = 0; has_failed; allowed++) {
    has_failed = false;
    left = allowed;
    int32_t status = run(&c);
    left = -1;
    if (status == RIPE_OK) CHECK(same_bits(&c, &expected));
    else CHECK(has_failed && status == RIPE_ERROR_OUT_OF_MEMORY);
    refusals += status != RIPE_OK;
  }
  release();
}

int main(void) {
  WITH_AND_WITHOUT_HANDLES
  FOR_EACH_FUNCTION(f, helmholtz, are_specimens_on_handles ? ASSEMBLE : ALL, COLLOCATION)
    for (int basis = 0; basis <= (f == COLLOCATION ? 1 : RIPE_BASIS_DUBINER); basis++) {
      call c = specimen(f, helmholtz, 4, 7);
      c.options.basis = basis;
      if (f == COLLOCATION) c.n_unknowns = 0; /* shifted nodes cannot be shared */
      c.k_re = 30;
      fail_each_allocation(c);
    }
  /* With a given number of threads, with OMP_NUM_THREADS, and with the cores to count. */
  for (int way = 0; way < 3; way++) FOR_EACH_FUNCTION(f, helmholtz, ASSEMBLE, FIELD) {
    if (way == 1) setenv("OMP_NUM_THREADS", "2", 1);
    else unsetenv("OMP_NUM_THREADS");
    call c = specimen(f, helmholtz, 0, f == PAIRS ? 1500 : 400);
    c.options.threads = way ? 0 : 2;
    fail_each_allocation(c);
  }
  FOR_EACH_FUNCTION(f, helmholtz, GALERKIN, MASS)
    for (int variant = 0; variant < (f == GALERKIN ? 12 : 2); variant++) {
      call c = specimen(f, helmholtz, f == GALERKIN ? 3 : variant, 2);
      c.pairs[1] = variant, c.options.tolerance = 1e-3;
      c.options.basis = variant % 2 * RIPE_BASIS_CARTESIAN;
      fail_each_allocation(c);
    }
  fail_each_allocation(curved_specimen(ALL, true, 2, 9));
  FOR_EACH_FUNCTION(f, helmholtz, ASSEMBLE, COLLOCATION)
    fail_each_allocation(curved_specimen(f, helmholtz, 1, 13));
  CHECK(refusals > 0);
  return finish();
}
