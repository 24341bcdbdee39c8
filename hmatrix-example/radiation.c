/*
 * Sound from a torus, with far too many triangles for a dense matrix: radiation [TRIANGLES]
 *
 * The pressure outside is dlp(s) - ik slp(s), for a density s that is constant on each triangle.
 * Its values on the surface are those of a point source inside, so that source's field is the
 * answer. hmat-oss compresses the matrix, and asks a prepared mesh for the few entries that it
 * needs.
 *
 * hmat-oss is under the GPL, and so is a program that is linked with it.
 */
#define _XOPEN_SOURCE 700

#include <complex.h>
#include <hmat/hmat.h>
#include <math.h>
#include <ripe.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

#define K 5.0 /* the torus is 2.2 wavelengths across */
/* The entries must be smoother than the compression, or it takes their errors for detail. */
#define COMPRESSION 1e-5
#define TOLERANCE 1e-6
static const double SOURCE[3] = {1, 0.1, 0.05};

typedef struct {
  int64_t mesh;
  int32_t size;
  double (*points)[3];
  /* Entries of the whole matrix that the blocks so far cover, and the time in RIPE. */
  double covered, seconds;
} problem;

static void require(int holds, const char *complaint) {
  if (holds) return;
  fprintf(stderr, "\nradiation: %s\n", complaint);
  exit(EXIT_FAILURE);
}

static void check(int32_t status) { require(status == RIPE_OK, ripe_status_message(status)); }

static void *zeros(size_t count, size_t size) {
  void *memory = calloc(count, size);
  require(memory != NULL, "out of memory");
  return memory;
}

static double now(void) {
  struct timespec t;
  clock_gettime(CLOCK_MONOTONIC, &t);
  return t.tv_sec + 1e-9 * t.tv_nsec;
}

static void torus_point(double around, double across, double tube_radius, double *point) {
  double radius = 1 + tube_radius * cos(across);
  point[0] = radius * cos(around);
  point[1] = radius * sin(around);
  point[2] = tube_radius * sin(across);
}

/* Of about so many triangles. */
static problem torus(int triangles) {
  int across = (int)ceil(sqrt(triangles / 5.0)), around = (5 * across + 1) / 2;
  int cells = around * across;
  double(*nodes)[3] = zeros(cells, sizeof *nodes);
  int32_t(*elements)[6] = zeros(cells, sizeof *elements);
  for (int n = 0; n < cells; n++) {
    int i = n / across, j = n % across, next = (i + 1) % around * across, up = (j + 1) % across;
    torus_point(2 * M_PI * i / around, 2 * M_PI * j / across, 0.4, nodes[n]);
    const int32_t two_triangles[6] = {n, next + j, next + up, n, next + up, n - j + up};
    memcpy(elements[n], two_triangles, sizeof two_triangles);
  }
  problem p = {.size = 2 * cells, .points = zeros(2 * cells, sizeof *p.points)};
  check(ripe_mesh_create(cells, *nodes, p.size, 3, *elements, 0, 0, NULL, 0, NULL, NULL, &p.mesh,
                         NULL));
  check(ripe_mesh_collocation(p.mesh, NULL, *p.points, NULL, NULL));
  free(nodes);
  free(elements);
  return p;
}

static double complex exact_pressure(const double *point) {
  double r = hypot(hypot(point[0] - SOURCE[0], point[1] - SOURCE[1]), point[2] - SOURCE[2]);
  return cexp(I * K * r) / (4 * M_PI * r);
}

/* One leaf of the H-matrix. Its points are gathered once, for all its rows and columns. */
typedef struct {
  problem *p;
  const int32_t *columns;
  double points[][3];
} block;

static void prepare_block(int first_row, int rows, int first_column, int columns, int *row_order,
                          int *row_place, int *column_order, int *column_place, void *context,
                          hmat_block_info_t *info) {
  (void)row_place, (void)column_place;
  block *b = zeros(1, sizeof *b + rows * sizeof *b->points);
  b->p = context;
  b->columns = column_order + first_column;
  for (int i = 0; i < rows; i++)
    memcpy(b->points[i], b->p->points[row_order[first_row + i]], sizeof *b->points);
  info->user_data = b;
  info->release_user_data = free;

  double percent = 0.01 * b->p->size * b->p->size, before = floor(b->p->covered / percent);
  b->p->covered += (double)rows * columns;
  if (floor(b->p->covered / percent) > before)
    fprintf(stderr, "\r  assembling: %3.0f%%", floor(b->p->covered / percent));
}

/* A whole leaf, or one row or column of it. The limit from outside brings the jump term. */
static void fill_block(void *data, int first_row, int rows, int first_column, int columns,
                       void *entries) {
  static const ripe_options options = {
      .struct_size = sizeof options, .tolerance = TOLERANCE, .side = RIPE_SIDE_FRONT, .threads = 1};
  static const double complex weights[4] = {-I * K, 1, 0, 0};
  const block *b = data;
  double start = now();
  check(ripe_helmholtz_mesh_sum(b->p->mesh, K, 0, rows, b->points[first_row], NULL, columns,
                                b->columns + first_column, &options, (const double *)weights,
                                entries, RIPE_COLUMN_MAJOR, rows, NULL));
  b->p->seconds += now() - start;
}

static hmat_matrix_t *assemble(const hmat_interface_t *hmat, problem *p) {
  hmat_clustering_algorithm_t *clustering = hmat_create_clustering_median();
  hmat_cluster_tree_t *tree = hmat_create_cluster_tree(*p->points, 3, p->size, clustering);
  hmat_admissibility_t *admissibility = hmat_create_admissibility_standard(3);
  hmat_matrix_t *matrix = hmat->create_empty_hmatrix_admissibility(tree, tree, 0, admissibility);
  require(matrix != NULL, "hmat-oss made no matrix");
  hmat->own_cluster_trees(matrix, 1, 0);
  hmat->set_low_rank_epsilon(matrix, COMPRESSION);

  hmat_assemble_context_t context;
  hmat_assemble_context_init(&context);
  context.user_context = p;
  context.prepare = prepare_block;
  context.block_compute = fill_block;
  context.compression = hmat_create_compression_aca_plus(COMPRESSION);
  context.progress = NULL;
  require(hmat->assemble_generic(matrix, &context) == 0, "hmat-oss failed to assemble");
  hmat_delete_compression(context.compression);
  hmat_delete_admissibility(admissibility);
  hmat_delete_clustering(clustering);
  return matrix;
}

static double complex inner(int n, const double complex *x, const double complex *y) {
  double complex sum = 0;
  for (int i = 0; i < n; i++) sum += conj(x[i]) * y[i];
  return sum;
}

static void add(int n, double complex factor, const double complex *x, double complex *to) {
  for (int i = 0; i < n; i++) to[i] += factor * x[i];
}

/* By generalised conjugate residuals. Adds the solution to `x`, and returns the number of steps. */
static int solve(const hmat_interface_t *hmat, hmat_matrix_t *matrix, int n,
                 double complex *residual, double complex *x) {
  enum { MOST_STEPS = 60 };
  double complex(*directions)[n] = zeros(MOST_STEPS, sizeof *directions), one = 1, zero = 0;
  double complex(*images)[n] = zeros(MOST_STEPS, sizeof *images);
  double squares[MOST_STEPS], first = creal(inner(n, residual, residual)), relative = 1;
  int step = 0;
  for (; relative > TOLERANCE; step++) {
    require(step < MOST_STEPS, "the iteration does not converge");
    double complex *direction = memcpy(directions[step], residual, sizeof *directions);
    require(hmat->gemv('N', &one, matrix, direction, &zero, images[step], 1) == 0, "no product");
    for (int earlier = 0; earlier < step; earlier++) {
      double complex overlap = inner(n, images[earlier], images[step]) / squares[earlier];
      add(n, -overlap, images[earlier], images[step]);
      add(n, -overlap, directions[earlier], direction);
    }
    squares[step] = creal(inner(n, images[step], images[step]));
    double complex length = inner(n, images[step], residual) / squares[step];
    add(n, length, direction, x);
    add(n, -length, images[step], residual);
    relative = sqrt(creal(inner(n, residual, residual)) / first);
    fprintf(stderr, "\r  solving: step %d, residual %.0e", step + 1, relative);
  }
  free(directions);
  free(images);
  return step;
}

/* The relative error of the pressure on a spiral around the torus, a tube's radius away. */
static double pressure_error(const problem *p, const double complex *density) {
  enum { COUNT = 100 };
  double points[COUNT][3];
  double complex found[COUNT], exact[COUNT], *single = zeros(p->size, sizeof *single);
  for (int i = 0; i < COUNT; i++) {
    torus_point(2 * M_PI * i / COUNT, i, 0.8, points[i]);
    exact[i] = exact_pressure(points[i]);
  }
  add(p->size, -I * K, density, single);
  check(ripe_helmholtz_mesh_field(p->mesh, K, 0, (const double *)single, (const double *)density,
                                  COUNT, *points, NULL, (double *)found, NULL, NULL));
  free(single);
  add(COUNT, -1, exact, found);
  return sqrt(creal(inner(COUNT, found, found) / inner(COUNT, exact, exact)));
}

int main(int argc, char **argv) {
  long triangles = argc > 1 ? strtol(argv[1], NULL, 10) : 20000;
  require(argc <= 2 && triangles >= 500 && triangles <= 10000000,
          "usage: radiation [TRIANGLES], from 500 to 10000000");
  hmat_interface_t hmat;
  hmat_init_default_interface(&hmat, HMAT_DOUBLE_COMPLEX);
  require(hmat.init() == 0, "hmat-oss did not start");

  double start = now();
  problem p = torus((int)triangles);
  hmat_matrix_t *matrix = assemble(&hmat, &p);
  double assembled = now();
  double complex *given = zeros(p.size, sizeof *given), *density = zeros(p.size, sizeof *density);
  for (int i = 0; i < p.size; i++) given[i] = exact_pressure(p.points[i]);
  int steps = solve(&hmat, matrix, p.size, given, density);
  double solved = now(), error = pressure_error(&p, density);

  hmat_info_t info;
  struct rusage usage;
  hmat.get_info(matrix, &info);
  getrusage(RUSAGE_SELF, &usage);
  fprintf(stderr, "\r%40s\r", "");
  printf("%d triangles: assembled in %.1f s (%.1f s in RIPE), solved in %.1f s (%d steps)\n",
         p.size, assembled - start, p.seconds, solved - assembled, steps);
  printf("  %.1f%% of a dense matrix's %.1f GB; peak memory %.2f GB; pressure error %.1e\n",
         100.0 * info.compressed_size / info.uncompressed_size, 16e-9 * info.uncompressed_size,
         1.024e-6 * usage.ru_maxrss, error);
  /* Constant elements err by about the square of their size. */
  require(error < 20.0 / p.size + COMPRESSION, "the pressure is off");

  hmat.destroy(matrix);
  hmat.finalize();
  ripe_mesh_free(&p.mesh);
  free(p.points), free(given), free(density);
  return EXIT_SUCCESS;
}
