/*
 * Wild but finite input: a call either fills its outputs with finite numbers, or is refused for a
 * stated limit and writes nothing. `fuzz FIRST COUNT` runs other seeds.
 */
#include "specimen.h"

static double either_sign(double x) { return random_below(2) ? x : -x; }

/* A rotation, or one that keeps exact zeros exact. */
static void random_axes(double axes[3][3]) {
  double triangle[9] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
  if (random_below(2))
    for (int i = 3; i < 9; i++) triangle[i] = uniform(-1, 1);
  unit_normal(triangle, axes[0]);
  memcpy(triangle + 6, axes[0], sizeof axes[0]);
  unit_normal(triangle, axes[1]);
  memcpy(triangle + 3, axes[1], sizeof axes[1]);
  unit_normal(triangle, axes[2]);
}

/* Returns its size. A polygon is star-shaped before it is squeezed. */
static double wild_element(call *c) {
  double size = PICK(1, 1, decades(-3, 3), decades(-152, 151), 3e-150, 3e149), axes[3][3];
  double width = PICK(1, 1, decades(-3, 0), decades(-12, 0), 2e-11);
  double offset = PICK(0, 0, 1, decades(0, 16)), warp = PICK(0, 0, decades(-18, -1)) * width;
  double apex = PICK(0, 1, 0.5, uniform(-1, 2), decades(-16, 0));
  random_axes(axes);
  c->n_vertices = c->function == POLYGON ? 3 + random_below(10) : 3;
  c->vertices = NEW(double, 3 * c->n_vertices);
  for (int i = 0, first = random_below(3); i < c->n_vertices; i++) {
    double angle = 2 * PI * i / c->n_vertices, radius = PICK(0.5, 0.5, uniform(0.01, 0.5));
    double local[3] = {radius * cos(angle), width * radius * sin(angle), either_sign(warp)};
    if (c->n_vertices == 3) {
      const double corners[3][3] = {{0, 0, 0}, {1, 0, 0}, {apex, width, 0}};
      memcpy(local, corners[(first + i) % 3], sizeof local);
    }
    for (int axis = 0; axis < 3; axis++)
      c->vertices[3 * i + axis] = size * (offset + dot(axes[axis], local));
  }
  return size;
}

static double wild_coordinate(void) {
  double nudge = either_sign(decades(-20, 0));
  return PICK(0, 0, 1, 0.5, 1.0 / 3, uniform(0, 1), uniform(-2, 3), nudge, 1 + nudge,
              either_sign(decades(0, 11)));
}

/* Around the triangles of three consecutive vertices. */
static void wild_points(call *c, const double *vertices, int n_vertices, double size) {
  double normal_size = PICK(1, 1, 1, 0, 1e100, decades(-320, 100));
  for (int i = 0; i < c->n_points; i++) {
    double u = wild_coordinate(), v = random_below(5) ? wild_coordinate() : 1 - u;
    double height = PICK(0, 0, 0, decades(-3, 2), decades(-17, -12), decades(-30, 0),
                         decades(-320, 0), decades(0, c->n_points > 1 ? 4 : 51));
    place(vertices + 3 * random_below(n_vertices - 2), u, v, either_sign(height * size),
          c->points + 3 * i);
    for (int axis = 0; axis < 3; axis++) c->normals[3 * i + axis] *= normal_size;
  }
}

static void wild_wavenumber(call *c, double size) {
  double modulus = PICK(0, 1, decades(-3, 1), decades(-3, 2.2), decades(-320, 0)) / size;
  double angle = PICK(0, 0, PI, PI / 2, -PI / 2, uniform(-PI, PI));
  if (!random_below(40)) { /* a wave that dies within the element */
    modulus = decades(2, 9.2) / size;
    angle = uniform(0.2, PI - 0.2);
  }
  c->k_re = modulus * cos(angle);
  c->k_im = modulus * sin(angle);
}

static void wild_options(ripe_options *options, double size) {
  options->basis = random_below(2) ? RIPE_BASIS_LAGRANGE : random_below(RIPE_BASIS_DUBINER + 1);
  options->tolerance = PICK(0, 0, decades(-16, 0), DBL_TRUE_MIN, DBL_MAX);
  options->on_surface_distance =
      PICK(0, 0, 0, 0, size * decades(-30, 3), size * decades(-8, 0), DBL_TRUE_MIN, DBL_MAX);
  options->side = (int)PICK(RIPE_SIDE_BACK, RIPE_SIDE_DIRECT, RIPE_SIDE_FRONT, RIPE_SIDE_OFF);
  options->vector_path = random_below(RIPE_VECTOR_NEON + 1);
  if (!ripe_has_vector_path(options->vector_path)) options->vector_path = RIPE_VECTOR_BEST;
}

static void amplify(double *numbers, int count, double factor) {
  for (int i = 0; numbers && i < count; i++) numbers[i] *= factor;
}

static call wild_call(int number) {
  seed((uint64_t)number);
  function f = (function)PICK(ALL, ALL, ALL, POLYGON, POLYGON, ALL + random_below(GALERKIN - ALL));
  int order = random_below(60) ? random_below(5) : random_below(workload(RIPE_MAX_ORDER, 6) + 1);
  bool helmholtz = f != COLLOCATION && random_below(2);
  int n_points = random_below(2) ? 1 : 2 + random_below(9);
  call c = specimen(f < ASSEMBLE ? f : POLYNOMIALS, helmholtz, order, n_points);
  if (f >= ASSEMBLE) {
    c.n_elements = 1;
    c.elements = COPY(((int32_t[]){0, 1, 2}), 3);
    c = mesh_specimen(c, f, helmholtz, order, n_points);
  }
  seed(~(uint64_t)number);
  double size = wild_element(&c), gain = PICK(1, 1, 1e19, decades(-320, 308));
  wild_points(&c, c.vertices, c.n_vertices, size);
  wild_wavenumber(&c, size);
  wild_options(&c.options, size);
  c.with_gradients = (f == ALL || (f == POLYGON && !order)) && !random_below(4);
  if (f == COLLOCATION) c.options.basis %= 2;
  amplify(c.coefficients, c.n_polynomials * shape_count(order), gain);
  amplify(c.weights, 4 << helmholtz, gain);
  for (int i = 0; i < 2; i++) amplify(c.densities[i], c.n_unknowns << helmholtz, gain);
  return c;
}

/* Each pair of triangles becomes one quadrilateral, or stays as its first triangle. */
static void join_triangles(call *c) {
  int32_t *joined = NEW(int32_t, 4 * c->n_elements);
  for (int i = 0; i < c->n_elements; i++) {
    const int32_t *pair = c->elements + 6 * (i / 2);
    memcpy(joined + 4 * i, pair, 3 * sizeof *pair);
    joined[4 * i + 3] = (int32_t)PICK(pair[5], pair[5], pair[2], -1);
  }
  c->elements = joined, c->is_padded = true;
}

/* Squeezes and scales the mesh, and moves a few of its nodes, some of them onto others. */
static double distort(call *c) {
  double size = PICK(1, 1, decades(-3, 3), decades(-152, 151)), axes[3][3];
  double thickness = PICK(1, 1, decades(-3, 0), decades(-13, 0), 0);
  double offset = PICK(0, 0, 1, decades(0, 16));
  if (c->curved_width && random_below(4)) thickness = 1;
  for (int moves = random_below(3); moves > 0; moves--) {
    double *node = c->vertices + 3 * random_below(c->n_vertices), reach = decades(-18, -1);
    const double *to = random_below(4) ? node : c->vertices + 3 * random_below(c->n_vertices);
    for (int axis = 0; axis < 3; axis++) node[axis] = to[axis] + reach * uniform(-1, 1);
  }
  random_axes(axes);
  for (double *node = c->vertices; node < c->vertices + 3 * c->n_vertices; node += 3) {
    const double local[3] = {node[0], node[1], thickness * node[2]};
    for (int axis = 0; axis < 3; axis++) node[axis] = size * (offset + dot(axes[axis], local));
  }
  return size;
}

/* Some pass through a node. */
static void wild_mirrors(call *c, double size) {
  double axes[3][3], *mirrors = NEW(double, 15);
  random_axes(axes);
  c->n_mirrors = (int)PICK(0, 0, 1, 2, 3), c->mirrors = mirrors;
  for (int m = 0; m < 3; m++) {
    double length = PICK(1, 1, decades(-100, 0)), *mirror = mirrors + 5 * m;
    for (int axis = 0; axis < 3; axis++) mirror[axis] = length * axes[m][axis];
    mirror[3] = dot(mirror, c->vertices) + length * size * PICK(0, 2, decades(-18, 3));
    mirror[4] = either_sign(1);
  }
}

/* Any call on a handle, or on a pair of its triangles. */
static call wild_prepared_call(int number) {
  seed((uint64_t)number);
  function f = ASSEMBLE + random_below(FUNCTIONS - ASSEMBLE);
  bool helmholtz = f != COLLOCATION && f != MASS && random_below(2), is_galerkin = f > COLLOCATION;
  bool is_curved = !is_galerkin && !random_below(8);
  int order = random_below(is_galerkin ? 2 : 4), n_points = 1 + random_below(is_galerkin ? 2 : 9);
  call c = (is_curved ? curved_specimen : specimen)(f, helmholtz, order, n_points);
  seed(~(uint64_t)number);
  if (random_below(2)) c = with_handle_features(c);
  c.is_on_handle = true, c.with_gradients = f == ASSEMBLE && random_below(2);
  if (!is_galerkin && !is_curved && order == 0 && random_below(2)) join_triangles(&c);
  double size = distort(&c), first[9];
  for (int i = 0; i < 9; i++) first[i] = c.vertices[3 * c.elements[i / 3] + i % 3];
  wild_points(&c, first, 3, size);
  wild_mirrors(&c, size);
  wild_wavenumber(&c, size);
  wild_options(&c.options, size);
  c.options.allow_degenerate = random_below(2);
  if (is_curved || f == COLLOCATION) c.options.basis = RIPE_BASIS_LAGRANGE;
  /* Short waves and many digits would take seconds a call. */
  if ((is_galerkin || is_curved) && hypot(c.k_re, c.k_im) * size > 3) c.k_re = 1 / size, c.k_im = 0;
  if (is_galerkin) c.options.tolerance = 1e-3, c.n_columns = c.n_points, c.n_mirrors %= 2;
  return c;
}

static bool is_a_limit(int32_t status) {
  return status == RIPE_ERROR_DEGENERATE || status == RIPE_ERROR_TOO_THIN ||
         status == RIPE_ERROR_BAD_POLYGON || status == RIPE_ERROR_FOLDED ||
         (status >= RIPE_ERROR_OUT_OF_RANGE && status <= RIPE_ERROR_OVERFLOW);
}

static void try_calls(call (*draw)(int number), int first, int count) {
  int successes = 0;
  for (int number = first; number < first + count; number++) {
    call c = blanked(draw(number));
    int32_t status = run(&c);
    describe("seed %d, %s%s, status %d", number, FUNCTION_NAMES[c.function],
             c.is_on_handle ? " on a handle" : "", status);
    CHECK(status == RIPE_OK || is_a_limit(status));
    bool is_sound = true;
    for (int output = 0; output < output_count(&c); output++)
      is_sound &= status == RIPE_OK ? is_filled(&c, output) : is_untouched(&c, output);
    CHECK(is_sound);
    successes += status == RIPE_OK;
    release();
  }
  describe("refusing is no way to pass");
  CHECK(successes >= count / 2);
}

int main(int argc, char **argv) {
  int first = argc > 2 ? atoi(argv[1]) : 0;
  int count = argc > 2 ? atoi(argv[2]) : workload(200000, 300);
  try_calls(wild_call, first, count);
  try_calls(wild_prepared_call, first, is_slowed() ? 60 : count / 20);
  return finish();
}
