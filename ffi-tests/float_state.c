/* The caller's traps, rounding mode and flush-to-zero change no bit, and come back as they were. */
#include <fenv.h>

#include "ripe_progress.h"
#include "specimen.h"

#if defined __x86_64__
#include <xmmintrin.h>
enum { FLUSH_TO_ZERO = 0x8040, FLAGS = 0x3f };
static uint16_t x87_control(void) {
  uint16_t bits;
  __asm__ volatile("fnstcw %0" : "=m"(bits));
  return bits;
}
static uint64_t control(void) { return (_mm_getcsr() & ~(unsigned)FLAGS) << 16 | x87_control(); }
#ifdef _WIN32
static void feenableexcept(unsigned flags) {
  const uint16_t bits = x87_control() & ~flags;
  __asm__ volatile("fldcw %0" ::"m"(bits));
  _mm_setcsr(_mm_getcsr() & ~(flags << 7));
}
#endif
static void flush_to_zero(void) { _mm_setcsr(_mm_getcsr() | FLUSH_TO_ZERO); }
#elif defined __aarch64__
enum { FLUSH_TO_ZERO = 1 << 24 };
static uint64_t control(void) {
  uint64_t bits;
  __asm__ volatile("mrs %0, fpcr" : "=r"(bits));
  return bits;
}
static void flush_to_zero(void) {
  __asm__ volatile("msr fpcr, %0" ::"r"(control() | FLUSH_TO_ZERO));
}
#else
static uint64_t control(void) { return (uint64_t)fegetround(); }
static void flush_to_zero(void) {}
#endif

enum { SERIOUS = FE_ALL_EXCEPT & ~FE_INEXACT };

static int32_t check_callers_control(double fraction, void *expected) {
  (void)fraction;
  CHECK(control() == *(uint64_t *)expected);
  return 0;
}

/* The states take turns; every one has all the serious traps on. */
static int32_t run_in_odd_state(call *c) {
  static const int ROUNDINGS[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
  static int turn;
  turn++;
  feclearexcept(FE_ALL_EXCEPT);
  fesetround(ROUNDINGS[turn % COUNT(ROUNDINGS)]);
  if (turn % 3) flush_to_zero();
  feenableexcept(SERIOUS);
  uint64_t before = control();
  ripe_progress progress = {check_callers_control, &before};
  c->options.progress = &progress;
  int32_t status = run(c);
  c->options.progress = NULL;
  bool is_restored = control() == before && !fetestexcept(SERIOUS);
  fesetenv(FE_DFL_ENV);
  CHECK(is_restored);
  return status;
}

static void state_changes_nothing(call c) {
  call odd = blanked(c);
  feclearexcept(FE_ALL_EXCEPT);
  int32_t status = run(&c);
  CHECK(!fetestexcept(SERIOUS));
  CHECK_EQUAL(status, RIPE_OK);
  CHECK_EQUAL(run_in_odd_state(&odd), RIPE_OK);
  CHECK(same_bits(&c, &odd));
}

static void bad_input_does_not_trap(call c) {
  const uint64_t signalling_nan = 0x7ff0000000000001u;
  c = blanked(with_own_arrays(c));
  c.vertices[0] = DBL_MAX;
  CHECK_EQUAL(run_in_odd_state(&c), RIPE_ERROR_OUT_OF_RANGE);
  memcpy(c.vertices, &signalling_nan, sizeof(double));
  CHECK_EQUAL(run_in_odd_state(&c), RIPE_ERROR_NOT_FINITE);
  memset(c.vertices, 0, 3 * sizeof(double) * c.n_vertices);
  CHECK_EQUAL(run_in_odd_state(&c), RIPE_ERROR_DEGENERATE);
}

static void raised_flags_stay_raised(call c) {
  c = blanked(c);
  feraiseexcept(FE_ALL_EXCEPT);
  run(&c);
  CHECK_EQUAL(fetestexcept(FE_ALL_EXCEPT), FE_ALL_EXCEPT);
}

int main(void) {
  for_each_hard_call(state_changes_nothing);
  FOR_EACH_FUNCTION(f, helmholtz, SLP, COLLOCATION) {
    call c = specimen(f, helmholtz, 1, 9);
    bad_input_does_not_trap(c);
    raised_flags_stay_raised(c);
    /* Subnormal inputs and results. */
    for (int i = 0; i < 3 * c.n_points; i++) c.normals[i] *= 1e-310;
    state_changes_nothing(blanked(c));
    if (f < ASSEMBLE) continue;
    /* Enough work for more threads, which inherit the caller's state. */
    c = specimen(f, helmholtz, 0, 3000);
    c.options.threads = 3;
    state_changes_nothing(blanked(c));
    release();
  }
  FOR_EACH_FUNCTION(f, helmholtz, ALL, COLLOCATION) {
    call c = specimen(f, helmholtz, f != POLYGON, 9);
    c.with_gradients = f == ALL || f == POLYGON || f == ASSEMBLE;
    if (f >= ASSEMBLE) c = with_handle_features(c);
    bad_input_does_not_trap(c);
    raised_flags_stay_raised(c);
    if (f != ALL && f < ASSEMBLE) continue;
    bad_input_does_not_trap(curved_specimen(f, helmholtz, 1, 9));
    raised_flags_stay_raised(curved_specimen(f, helmholtz, 1, 9));
    release();
  }
  FOR_EACH_FUNCTION(f, helmholtz, GALERKIN, MASS) {
    call c = specimen(f, helmholtz, 1, 60);
    c.pairs[0] = 0, c.options.threads = 3;
    state_changes_nothing(blanked(c));
    raised_flags_stay_raised(c);
    c.elements[0] = 0;
    bad_input_does_not_trap(c);
    release();
  }
  return finish();
}
