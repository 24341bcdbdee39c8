/* Helpers use the cores that the job was given, and no others, whatever OpenMP did to the caller.
 */
#include <sys/wait.h>
#include <unistd.h>

#include "thread_watch.h"

static call field, alone;
static cpu_set_t all, first;
/* What a call gets by default: all the cores, unless the machine has a quota. */
static int by_default;

typedef struct {
  const char *variable, *value;
  int scope;
} binding;

static cpu_set_t own_cores(void) {
  cpu_set_t set;
  CHECK(sched_getaffinity(0, sizeof set, &set) == 0);
  return set;
}

/* A process of its own, since a runtime reads its settings once. */
static void in_child(void (*test)(binding), binding b) {
  int status = 1;
  describe("%s=%s, scope %d", b.variable, b.value, b.scope);
  pid_t child = fork();
  if (child == 0) {
    test(b);
    _exit(finish());
  }
  CHECK(waitpid(child, &status, 0) == child && status == 0);
}

/* As it loads, the runtime pins this thread to its first place. */
static void load_openmp(binding b) {
  setenv(b.variable, b.value, 1);
  CHECK(dlopen("libgomp.so.1", RTLD_NOW | b.scope) != NULL);
}

static void check_helpers(int count, const cpu_set_t *cores) {
  cpu_set_t before = own_cores();
  CHECK_EQUAL(threads_used(field, 0, &alone), count);
  CHECK_EQUAL(threads_used(field, 2, &alone), 2);
  CHECK(CPU_EQUAL(&helper_cores, cores));
  cpu_set_t after = own_cores();
  CHECK(CPU_EQUAL(&before, &after));
}

static void all_are_used(binding unused) {
  (void)unused;
  check_helpers(by_default, &all);
}

static void a_pinned_caller_gets_all(binding b) {
  load_openmp(b);
  all_are_used(b);
  in_child(all_are_used, b);
}

/* As under taskset, or an MPI launcher that binds each rank. */
static void a_narrowed_job_stays_narrow(binding b) {
  CHECK(sched_setaffinity(0, sizeof first, &first) == 0);
  load_openmp(b);
  check_helpers(1, &first);
}

static void the_limit_holds(binding b) {
  setenv("OMP_THREAD_LIMIT", "2", 1);
  setenv("OMP_NUM_THREADS", "4", 1);
  load_openmp(b);
  CHECK_EQUAL(threads_used(field, 0, &alone), 2);
  CHECK_EQUAL(threads_used(field, 5, &alone), 2);
  setenv("OMP_THREAD_LIMIT", "1", 1);
  unsetenv("OMP_NUM_THREADS");
  CHECK_EQUAL(threads_used(field, 0, &alone), 1);
}

/* The program pinned itself, and no runtime is there to speak for other cores. */
static void a_variable_alone_changes_nothing(binding b) {
  CHECK(sched_setaffinity(0, sizeof first, &first) == 0);
  setenv(b.variable, b.value, 1);
  check_helpers(1, &first);
  CHECK(dlerror() == NULL);
}

int main(void) {
  const char *inherited[] = {"OMP_NUM_THREADS", "OMP_THREAD_LIMIT", "OMP_PROC_BIND", "OMP_PLACES"};
  for (int i = 0; i < COUNT(inherited); i++) unsetenv(inherited[i]);
  all = own_cores();
  for (int core = 0; !CPU_COUNT(&first); core++)
    if (CPU_ISSET(core, &all)) CPU_SET(core, &first);
  field = large_call(FIELD, false, false);
  alone = EVALUATED(field);
  by_default = threads_used(field, 0, &alone);

  const binding bindings[] = {{"OMP_PROC_BIND", "true", RTLD_GLOBAL},
                              {"OMP_PROC_BIND", "spread", RTLD_LOCAL},
                              {"OMP_PLACES", "cores", RTLD_GLOBAL},
                              {"OMP_PLACES", "threads", RTLD_LOCAL},
                              {"OMP_PROC_BIND", "false", RTLD_GLOBAL}};
  for (int i = 0; i < COUNT(bindings); i++) {
    in_child(a_pinned_caller_gets_all, bindings[i]);
    in_child(a_narrowed_job_stays_narrow, bindings[i]);
    in_child(the_limit_holds, bindings[i]);
    in_child(a_variable_alone_changes_nothing, bindings[i]);
  }
  return finish();
}
