/* Galerkin blocks, listed pairs and mass matrices of prepared meshes are the sums of single pairs.
 */
#include "mesh.h"
#include "pair.h"
#include "ripe_progress.h"

/* A block by its lists, or all of it if they are NULL. */
typedef struct {
  call meshes[2];
  double complex k;
  ripe_options options;
  int counts[2], wanted, layout;
  const int32_t *lines[2];
  bool is_one_handle;
} block;

static int count_of(const block *b, int side) {
  return b->lines[side] ? b->counts[side] : unknown_count(b->meshes + side);
}

static block whole(call test, call trial, double complex k) {
  return (block){{test, trial}, k, DEFAULT_OPTIONS, .wanted = 15};
}

static call space(call mesh, int order, bool is_continuous) {
  mesh.order = order, mesh.options = DEFAULT_OPTIONS;
  return is_continuous ? with_continuous_map(mesh) : mesh;
}

/* Four matrices with the rows fastest, or the mass matrix if none is wanted. */
static double complex *assembled(block b) {
  int rows = count_of(&b, TEST), columns = count_of(&b, TRIAL), parts = b.k && b.wanted ? 2 : 1;
  int stride = 2 + (b.layout ? columns : rows), len = stride * (b.layout ? rows : columns);
  int64_t test = created(b.meshes[TEST]), trial = b.is_one_handle ? test : created(b.meshes[TRIAL]);
  double *all = NEW(double, 4 * parts * len), *out[4];
  for (int i = 0; i < 4 * parts * len; i++) all[i] = NAN;
  for (int i = 0; i < 4; i++) out[i] = b.wanted >> i & 1 ? all + i * parts * len : NULL;
#define LINES rows, b.lines[TEST], columns, b.lines[TRIAL], &b.options
#define MATRICES out[0], out[1], out[2], out[3], b.layout, stride, NULL
  CHECK_EQUAL(
      !b.wanted ? ripe_mesh_mass(test, trial, LINES, all, b.layout, stride, NULL)
      : b.k     ? ripe_helmholtz_mesh_galerkin(test, trial, creal(b.k), cimag(b.k), LINES, MATRICES)
                : ripe_laplace_mesh_galerkin(test, trial, LINES, MATRICES),
      RIPE_OK);
  if (!b.is_one_handle) ripe_mesh_free(&trial);
  ripe_mesh_free(&test);
  double complex *matrices = NEW(double complex, 4 * rows * columns);
  for (int n = 0; n < 4 * len; n++) {
    int along = n % stride, line = n % len / stride, matrix = n / len;
    bool is_entry = along < stride - 2 && (b.wanted ? b.wanted : 1) >> matrix & 1;
    if (!is_entry) CHECK(isnan(all[parts * n]));
    else
      matrices[(matrix * columns + (b.layout ? along : line)) * rows + (b.layout ? line : along)] =
          CMPLX(all[parts * n], parts == 2 ? all[2 * n + 1] : 0);
  }
  return matrices;
}

static pair pair_in(const block *b, int test, int trial) {
  pair p = {
      .orders = {b->meshes[TEST].order, b->meshes[TRIAL].order}, .k = b->k, .options = b->options};
  element_vertices(b->meshes + TEST, test, p.vertices[TEST]);
  element_vertices(b->meshes + TRIAL, trial, p.vertices[TRIAL]);
  p.options.basis = b->meshes[TEST].options.basis, p.options.tolerance = 1e-13;
  return p;
}

/* The whole matrices. `sizes` gets the sums of the pairs' allowances. */
static double complex *summed(const block *b, double **sizes) {
  const call *test = b->meshes, *trial = test + 1;
  int rows = unknown_count(test), len = rows * unknown_count(trial);
  double complex *sums = NEW(double complex, 4 * len);
  results *found = NEW(results, 1);
  *sizes = NEW(double, 4 * len);
  for (int n = 0; n < test->n_elements * trial->n_elements; n++) {
    int e = n % test->n_elements, f = n / test->n_elements;
    pair p = pair_in(b, e, f);
    double allowed[CHANNELS];
    if (integrate_pair(&p, 31, found) == RIPE_ERROR_DEGENERATE) continue;
    allowances(&p, found, 2 * fmax(b->options.tolerance, 1e-12), allowed);
    for (int i = 0; i < shape_count(test->order); i++)
      for (int m = 0; m < 4 * shape_count(trial->order); m++) {
        int row = unknown_of(test, e, i), column = unknown_of(trial, f, m / 4);
        if (row < 0 || column < 0) continue;
        sums[m % 4 * len + column * rows + row] += found->at[m % 4][m / 4][i];
        (*sizes)[m % 4 * len + column * rows + row] += allowed[m % 4];
      }
  }
  return sums;
}

static void agrees_with_pairs(block b) {
  double *allowed;
  const double complex *found = assembled(b), *sums = summed(&b, &allowed);
  int rows = count_of(&b, TEST), columns = count_of(&b, TRIAL);
  for (int n = 0; n < 4 * rows * columns; n++) {
    int i = n % rows, j = n / rows % columns, matrix = n / rows / columns;
    int row = b.lines[TEST] ? b.lines[TEST][i] : i, column = b.lines[TRIAL] ? b.lines[TRIAL][j] : j;
    int at = (matrix * unknown_count(b.meshes + TRIAL) + column) * unknown_count(b.meshes) + row;
    if (b.wanted >> matrix & 1) CHECK_NEAR(found[n], sums[at], allowed[at]);
  }
}

static const int32_t *random_lines(const call *mesh, int count) {
  int32_t *lines = NEW(int32_t, count);
  for (int i = 0; i < count; i++) lines[i] = random_below(unknown_count(mesh));
  return lines;
}

static call small_mesh(void) { return is_slowed() ? round_mesh(1) : torus_mesh(9, 3, 1); }

static void random_block(int number) {
  describe("block %d", number), seed(number);
  int top = is_slowed() || number % 8 ? 2 : 4;
  block b = whole(
      space(small_mesh(), random_below(top), random_below(2)),
      space(random_below(2) ? small_mesh() : round_mesh(1), random_below(top), random_below(2)),
      random_below(2) ? 0 : 2 + 0.3 * I * random_below(2));
  if (b.meshes[TEST].n_elements != b.meshes[TRIAL].n_elements)
    for (int i = 0; i < b.meshes[TRIAL].n_vertices; i++) b.meshes[TRIAL].vertices[3 * i] += 4;
  for (int side = TEST, basis = number % 3 ? 0 : random_below(5); side <= TRIAL; side++)
    b.meshes[side].options.basis = basis;
  b.is_one_handle = number % 2;
  if (b.is_one_handle) b.meshes[TRIAL] = b.meshes[TEST];
  if (number % 5 == 0 && b.meshes[TEST].map && !b.is_one_handle) b.meshes[TEST].map[4] = -1;
  for (int side = TEST; side <= TRIAL && number % 4 > 1; side++) {
    b.counts[side] = (int[]){1, 5, 40}[random_below(3)];
    b.lines[side] = random_lines(b.meshes + side, b.counts[side]);
  }
  if (number % 8 == 3) b.lines[TRIAL] = b.lines[TEST], b.counts[TRIAL] = b.counts[TEST];
  b.wanted = (int[]){15, 9, 1 + random_below(15)}[random_below(3)], b.layout = random_below(2);
  b.options.tolerance = pow(10, -3 * (1 + random_below(4))), b.options.side = random_below(3) - 1;
  do b.options.vector_path = random_below(RIPE_VECTOR_NEON + 1);
  while (!ripe_has_vector_path(b.options.vector_path));
  agrees_with_pairs(b);
  release();
}

static void elements_without_area(void) {
  describe("an element without area");
  call mesh = space(round_mesh(1), 1, false);
  mesh.elements[4] = mesh.elements[3], mesh.options.allow_degenerate = 1;
  block b = whole(mesh, mesh, 0);
  b.is_one_handle = true, b.options.tolerance = 1e-3;
  agrees_with_pairs(b);
}

/* The images follow the elements, with the vertices of each in the order that keeps its normal. */
static call with_image(call mesh, const double *mirror) {
  call both = mesh;
  both.n_vertices *= 2, both.n_elements *= 2;
  both.vertices = NEW(double, 3 * both.n_vertices),
  both.elements = NEW(int32_t, 3 * both.n_elements);
  for (int n = 0; n < 3 * both.n_vertices; n++) {
    const double *at = mesh.vertices + n / 3 % mesh.n_vertices * 3;
    double beyond = n < 3 * mesh.n_vertices ? 0 : dot(at, mirror) - mirror[3];
    both.vertices[n] = at[n % 3] - 2 * beyond * mirror[n % 3] / dot(mirror, mirror);
  }
  for (int n = 0; n < 3 * mesh.n_elements; n++) {
    both.elements[n] = mesh.elements[n];
    both.elements[3 * mesh.n_elements + n / 3 * 3 + (3 - n % 3) % 3] =
        mesh.elements[n] + mesh.n_vertices;
  }
  both.map = both.elements, both.n_unknowns = both.n_vertices;
  return both;
}

/* A bent sheet that ends on two oblique mirrors. */
static void mirrors(double complex k, int layout, bool is_one_handle) {
  const double planes[2][5] = {{3, 4, 0, 0.5, -1}, {-4, 3, 0, 0, 1}};
  call sheet = space((call){.n_vertices = 12, .n_elements = 12}, 1, false);
  sheet.vertices = NEW(double, 36), sheet.elements = NEW(int32_t, 36);
  for (int n = 0; n < 12; n++) {
    double a = 0.1 + n % 4 * 0.3, b = n / 4 * 0.4;
    memcpy(sheet.vertices + 3 * n, (double[]){0.6 * a - 0.8 * b, 0.8 * a + 0.6 * b, a * a - b / 3},
           24);
    if (n % 4 < 3 && n < 8)
      memcpy(sheet.elements + 6 * (n - n / 4), (int32_t[]){n, n + 1, n + 5, n, n + 5, n + 4}, 24);
  }
  sheet.map = sheet.elements, sheet.n_unknowns = 12;
  describe("mirrors, layout %d", layout);
  const double complex *all =
      assembled(whole(sheet, with_image(with_image(sheet, planes[0]), planes[1]), k));
  sheet.n_mirrors = 2, sheet.mirrors = *planes;
  block b = whole(sheet, sheet, k);
  b.layout = layout, b.is_one_handle = is_one_handle;
  const double complex *found = assembled(b);
  for (int n = 0; n < 4 * 144; n++) {
    const double complex *own = all + n / 144 * 576 + n % 144;
    CHECK_NEAR(found[n], own[0] - own[144] + own[288] - own[432], 1e-12);
  }
  /* The listed pairs of the test's second element, at its node 5, which the first element has too.
   */
  int64_t mesh = created(sheet);
  int32_t pairs[24][2];
  double complex dlp[24][3][3], gradient[24][3][3][3], sums[12] = {0};
  for (int n = 0; n < 24; n++) pairs[n][0] = 1 + 5 * (n / 12), pairs[n][1] = n % 12;
  CHECK_EQUAL(
      ripe_helmholtz_mesh_galerkin_pairs(mesh, mesh, creal(k), cimag(k), 24, *pairs, NULL, NULL,
                                         (double *)dlp, NULL, NULL, (double *)gradient, NULL),
      RIPE_OK);
  ripe_mesh_free(&mesh);
  sheet.n_mirrors = 0;
  block plain = whole(sheet, with_image(with_image(sheet, planes[0]), planes[1]), k);
  for (int n = 0; n < 48; n++) {
    pair p = pair_in(&plain, 6, n);
    const results *single = results_of(p, 0);
    int image = n / 12, is_reversed = image == 1 || image == 2;
    sums[n % 12] += (image % 2 ? -1 : 1) * (single->at[PAIR_DLP][1 + is_reversed][2] +
                                            single->at[PAIR_GRADIENT + 1][1 + is_reversed][2]);
  }
  for (int n = 0; n < 12; n++)
    CHECK_NEAR(dlp[12 + n][1][2] + gradient[12 + n][1][2][1], sums[n], 1e-13);
  release();
}

/* The integral of (x + 2 y) z over the surface, by a mass matrix between a mesh and a finer one. */
static void mass_matrices(void) {
  describe("mass matrices");
  call coarse = space(round_mesh(1), 2, true),
       fine = space(with_caps(round_mesh(1), 2, 0.01), 1, false);
  double *values[2], expected = 0;
  double complex found = 0;
  for (int side = TEST; side <= TRIAL; side++) {
    call mesh = side ? fine : coarse;
    mesh.function = COLLOCATION;
    const double *at = EVALUATED(mesh).out[0];
    values[side] = NEW(double, unknown_count(&mesh));
    for (int i = 0; i < unknown_count(&mesh); i++)
      values[side][i] = side ? at[3 * i + 2] + 1 : pow(at[3 * i] + 2 * at[3 * i + 1], 2);
  }
  for (int n = 0; n < 7 * coarse.n_elements; n++) {
    /* Vertices, midpoints and the centroid, with these weights, are exact for cubics. */
    const double third = 1.0 / 3,
                 rule[7][3] = {{0, 0, 3},   {1, 0, 3},     {0, 1, 3},         {0.5, 0, 8},
                               {0, 0.5, 8}, {0.5, 0.5, 8}, {third, third, 27}};
    double t[9], at[3], normal[3];
    element_vertices(&coarse, n / 7, t), place(t, rule[n % 7][0], rule[n % 7][1], 0, at);
    expected +=
        unit_normal(t, normal) * rule[n % 7][2] / 60 * pow(at[0] + 2 * at[1], 2) * (at[2] + 1);
  }
  block b = whole(coarse, fine, 0);
  b.wanted = 0, b.layout = RIPE_ROW_MAJOR;
  const double complex *mass = assembled(b);
  int rows = coarse.n_unknowns, len = rows * unknown_count(&fine);
  for (int n = 0; n < len; n++) found += values[TEST][n % rows] * mass[n] * values[TRIAL][n / rows];
  CHECK_NEAR(found, expected, 1e-13 * expected);

  /* Neighbours get exactly 0, and the limit from the front adds half of it to dlp. */
  const double cuts[3] = {0, 0.3, 1};
  call box = space(box_mesh(cuts, 3), 0, false);
  b = whole(box, box, 0), b.wanted = 0, b.options.tolerance = 1e-3, rows = box.n_elements;
  mass = assembled(b), b.wanted = 2;
  const double complex *direct = assembled(b) + rows * rows;
  b.options.side = RIPE_SIDE_FRONT;
  const double complex *front = assembled(b) + rows * rows;
  for (int n = 0; n < rows * rows; n++) {
    CHECK((mass[n] == 0) == (n % rows != n / rows));
    CHECK_NEAR(front[n] - direct[n], mass[n] / 2, 1e-15);
  }
  release();
}

/* A unit square in single precision, cut into strips along one axis. */
static call strips(int axis, int count) {
  call mesh = space(round_mesh(1), 0, false);
  double *nodes = NEW(double, 6 * (count + 1));
  int32_t *elements = NEW(int32_t, 6 * count);
  for (int n = 0; n < 2 * (count + 1); n++)
    nodes[3 * n + axis] = n % 2, nodes[3 * n + 1 - axis] = n / 2 / (double)count;
  turn(nodes, 2 * (count + 1));
  for (int i = 0; i < 6 * (count + 1); i++) nodes[i] = (float)(nodes[i] + 1);
  for (int i = 0; i < 6 * count; i++) elements[i] = i / 6 * 2 + (int[]){0, 1, 3, 0, 3, 2}[i % 6];
  mesh.vertices = nodes, mesh.n_vertices = 2 * (count + 1);
  mesh.elements = elements, mesh.n_elements = 2 * count;
  mesh.options.on_surface_distance = 5e-7;
  return mesh;
}

/* Needles that cross are in one plane, though the plane of neither comes near the other's ends. */
static void crossing_strips(void) {
  describe("crossing strips");
  block b = whole(strips(0, 30), strips(1, 30), 0);
  b.wanted = 0;
  double complex *mass = assembled(b), area = 0;
  for (int n = 0; n < 60 * 60; n++) area += mass[n];
  CHECK_NEAR(area, 1, 1e-6);
  release();
}

static int32_t record(double fraction, void *state) {
  double *seen = state;
  CHECK(fraction > seen[0] && fraction <= 1);
  seen[0] = fraction, seen[1]++;
  return fraction > seen[2];
}

static void threads_and_progress(int order, bool is_one_handle) {
  describe("threads, order %d", order);
  call mesh = space(torus_mesh(workload(24, 16), workload(8, 4), 1), order, true);
  block b = whole(mesh, mesh, 0);
  double seen[3] = {-1, 0, 2};
  const ripe_progress progress = {record, seen};
  b.is_one_handle = is_one_handle, b.options.tolerance = 1e-3, b.options.threads = 1;
  b.options.progress = &progress;
  const double complex *alone = assembled(b);
  CHECK(seen[0] == 1 && seen[1] > 20);
  b.options.threads = 3, seen[0] = -1;
  CHECK(!memcmp(alone, assembled(b), 4 * sizeof *alone * mesh.n_unknowns * mesh.n_unknowns));
  CHECK(seen[0] == 1);
  int64_t handle = created(mesh);
  double *slp = NEW(double, mesh.n_unknowns * mesh.n_unknowns);
  /* Helpers might finish the work while the calling thread waits for a core. */
  seen[0] = -1, seen[2] = 0.3, b.options.threads = 1;
  CHECK_EQUAL(
      ripe_laplace_mesh_galerkin(handle, handle, mesh.n_unknowns, NULL, mesh.n_unknowns, NULL,
                                 &b.options, slp, NULL, NULL, NULL, 0, mesh.n_unknowns, NULL),
      RIPE_ERROR_CANCELLED);
  ripe_mesh_free(&handle);
  release();
}

int main(void) {
  for (int number = 0; number < workload(64, 4); number++) random_block(number);
  elements_without_area();
  for (int n = 0; n < workload(4, 1); n++) mirrors(n % 3 ? 1.5 : 0, n % 2, n < 2);
  mass_matrices();
  if (!is_slowed()) crossing_strips();
  for (int n = 0; n < workload(6, 1); n++) threads_and_progress((n + 1) % 3, n % 2);
  return finish();
}
