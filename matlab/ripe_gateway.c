/*
 * Octave's stand-in for loadlibrary and calllib. ripe.build_gateway compiles it, and only the
 * +ripe package is meant to call it:
 *
 *   ripe_gateway('open', file), ripe_gateway('is_open'), ripe_gateway('close')
 *   [result, outputs] = ripe_gateway(name, list), as in +ripe/+internal/invoke.m
 *
 * Every array's class and length is checked against the counts beside it. Complex numbers pass as
 * pairs of reals, since Octave 7.3 allocates too little for interleaved complex arrays.
 */
#include <stdbool.h>
#include <string.h>

#include "mex.h"
#include "ripe_loader.h"

static ripe_library library;

static void close_library(void) { ripe_unload(&library); }

static void require(bool condition) {
  if (!condition) mexErrMsgIdAndTxt("ripe:bad_call", "the arguments do not fit ripe.h");
}

/* A call's arguments, which are read in order. */
typedef struct {
  const mxArray *list;
  size_t next;
  mxArray *outputs;
  size_t next_output;
  bool helmholtz, is_on_handle;
  double k_re, k_im;
  ripe_options options;
} call;

static const mxArray *next(call *c) {
  require(c->next < mxGetNumberOfElements(c->list));
  return mxGetCell(c->list, c->next++);
}

/* Lengths are doubles, so that products of counts cannot wrap. An empty array is NULL. */
static const void *contents(const mxArray *array, mxClassID type, double length) {
  require(array && mxGetClassID(array) == type && !mxIsComplex(array) && !mxIsSparse(array));
  if (mxIsEmpty(array)) return NULL;
  require((double)mxGetNumberOfElements(array) == length);
  return mxGetData(array);
}

static double scalar(const mxArray *array, mxClassID type) {
  require(contents(array, type, 1) != NULL);
  return mxGetScalar(array);
}

static int32_t integer(call *c) { return (int32_t)scalar(next(c), mxINT32_CLASS); }
static const double *reals(call *c, double n) { return contents(next(c), mxDOUBLE_CLASS, n); }
static const int32_t *indices(call *c, double n) { return contents(next(c), mxINT32_CLASS, n); }
static double doubles_in(const call *c, double entries) { return (1 + c->helmholtz) * entries; }

static void *slot(call *c, mxClassID type, double length) {
  const mxArray *given = next(c);
  require(given && mxIsCell(given) && mxGetNumberOfElements(given) / 2 == 1);
  double asked = scalar(mxGetCell(given, 1), mxDOUBLE_CLASS);
  require(asked == 0 || (asked == length && length > 0 && length < 0x1p53));
  mxArray *array = mxCreateNumericMatrix((mwSize)asked, 1, type, mxREAL);
  if (mxGetNumberOfElements(given) == 3 && asked > 0) {
    const void *first = contents(mxGetCell(given, 2), type, asked);
    require(first != NULL);
    memcpy(mxGetData(array), first, (size_t)asked * mxGetElementSize(array));
  }
  mxSetCell(c->outputs, c->next_output++, array);
  return asked == 0 ? NULL : mxGetData(array);
}

static double *output(call *c, double n) { return slot(c, mxDOUBLE_CLASS, doubles_in(c, n)); }
static int32_t *culprit(call *c) { return slot(c, mxINT32_CLASS, 2); }

static void read_outputs(call *c, double n, int count, double **outputs) {
  for (int i = 0; i < count; i++) outputs[i] = output(c, n);
}

static void read_k(call *c) {
  if (!c->helmholtz) return;
  c->k_re = scalar(next(c), mxDOUBLE_CLASS);
  c->k_im = scalar(next(c), mxDOUBLE_CLASS);
}

static void read_options(call *c) {
  const mxArray *given = next(c);
  require(given && mxIsStruct(given) && mxGetNumberOfElements(given) == 1);
#define FIELD(name, type) c->options.name = scalar(mxGetField(given, 0, #name), type)
  c->options.struct_size = sizeof c->options;
  FIELD(basis, mxINT32_CLASS);
  FIELD(tolerance, mxDOUBLE_CLASS);
  FIELD(on_surface_distance, mxDOUBLE_CLASS);
  FIELD(side, mxINT32_CLASS);
  FIELD(vector_path, mxINT32_CLASS);
  FIELD(index_base, mxINT32_CLASS);
  FIELD(threads, mxINT32_CLASS);
  FIELD(allow_degenerate, mxINT32_CLASS);
}

typedef struct {
  int32_t n;
  const double *xyz, *normals;
} points;

static points read_points(call *c, bool with_normals) {
  points p = {integer(c), NULL, NULL};
  p.xyz = reals(c, 3.0 * p.n);
  if (with_normals) p.normals = reals(c, 3.0 * p.n);
  return p;
}

typedef struct {
  const double *vertices;
  int32_t order;
  double n_shapes;
} triangle;

static triangle read_triangle(call *c) {
  triangle t = {reals(c, 9), 0, 0};
  t.order = integer(c);
  t.n_shapes = library.shape_count(t.order);
  return t;
}

static triangle read_triangle_and_k(call *c) {
  triangle t = read_triangle(c);
  read_k(c);
  return t;
}

/* The caller's arrays, or a handle. */
typedef struct {
  points nodes;
  int32_t n_elements, width, order, n_mapped;
  const int32_t *elements, *map;
  int64_t handle;
  double n_shapes, n_unknowns;
} mesh;

static void read_elements(call *c, mesh *m, bool with_width) {
  m->n_elements = integer(c);
  m->width = with_width ? integer(c) : 3;
  m->elements = indices(c, (double)m->width * m->n_elements);
  m->order = integer(c);
  m->n_shapes = library.shape_count(m->order);
}

static void read_map(call *c, mesh *m) {
  m->n_mapped = integer(c);
  m->map = indices(c, m->n_shapes * m->n_elements);
  m->n_unknowns = m->n_mapped ? m->n_mapped : m->n_shapes * m->n_elements;
}

static mesh read_handle(call *c) {
  const int64_t *handle = contents(next(c), mxINT64_CLASS, 1);
  int32_t sizes[3];
  require(handle && library.mesh_sizes(*handle, sizes) == RIPE_OK);
  return (mesh){.handle = *handle, .n_shapes = sizes[1], .n_unknowns = sizes[2]};
}

static mesh read_mesh(call *c, bool with_map) {
  mesh m = {.handle = 0};
  if (c->is_on_handle) {
    m = read_handle(c);
  } else {
    m.nodes = read_points(c, false);
    read_elements(c, &m, false);
  }
  read_k(c);
  if (with_map && !c->is_on_handle) read_map(c, &m);
  return m;
}

/* Calls either kernel's function. `head` expands to the arguments that come before k. */
#define EITHER(name, head, ...)                                                                    \
  (c->helmholtz ? library.helmholtz_##name(head, c->k_re, c->k_im, __VA_ARGS__)                    \
                : library.laplace_##name(head, __VA_ARGS__))
#define TRIANGLE t.vertices, t.order
#define OUTLINE vertices, n_vertices
#define CURVED nodes, n_nodes, n_shapes
#define ANY_ORDER OUTLINE, order
#define MAP m.n_mapped, m.map
#define MESH m.nodes.n, m.nodes.xyz, m.n_elements, m.elements, m.order
#define POINTS p.n, p.xyz, p.normals
#define FOUR out[0], out[1], out[2], out[3]

static int32_t all(call *c) {
  double *out[4];
  triangle t = read_triangle_and_k(c);
  points p = read_points(c, true);
  read_options(c);
  read_outputs(c, t.n_shapes * p.n, 4, out);
  return EITHER(all, TRIANGLE, POINTS, &c->options, FOUR);
}

static int32_t polynomials(call *c) {
  double *out[4];
  triangle t = read_triangle_and_k(c);
  int32_t n = integer(c);
  const double *coefficients = reals(c, t.n_shapes * n);
  points p = read_points(c, true);
  read_options(c);
  read_outputs(c, (double)n * p.n, 4, out);
  return EITHER(polynomials, TRIANGLE, n, coefficients, POINTS, &c->options, FOUR);
}

static int32_t gradients(call *c) {
  double *out[2];
  triangle t = read_triangle_and_k(c);
  points p = read_points(c, false);
  read_options(c);
  read_outputs(c, 3 * t.n_shapes * p.n, 2, out);
  return EITHER(gradients, TRIANGLE, p.n, p.xyz, &c->options, out[0], out[1]);
}

static int32_t curved(call *c) {
  double *out[4];
  const mxArray *given = next(c);
  int32_t n_nodes = integer(c), n_shapes = integer(c);
  const double *nodes = contents(given, mxDOUBLE_CLASS, 3.0 * n_nodes);
  read_k(c);
  points p = read_points(c, true);
  read_options(c);
  read_outputs(c, (double)n_shapes * p.n, 4, out);
  return EITHER(curved, CURVED, POINTS, &c->options, FOUR);
}

static int32_t polygon(call *c) {
  double *out[4];
  const mxArray *outline = next(c);
  int32_t n_vertices = integer(c);
  const double *vertices = contents(outline, mxDOUBLE_CLASS, 3.0 * n_vertices);
  read_k(c);
  points p = read_points(c, true);
  read_options(c);
  read_outputs(c, p.n, 4, out);
  return EITHER(polygon, OUTLINE, POINTS, &c->options, FOUR);
}

static int32_t with_gradients(call *c) {
  double *out[4];
  const mxArray *outline = next(c);
  int32_t n_vertices = integer(c);
  int32_t order = integer(c);
  const double *vertices = contents(outline, mxDOUBLE_CLASS, 3.0 * n_vertices);
  read_k(c);
  points p = read_points(c, false);
  read_options(c);
  read_outputs(c, (double)library.shape_count(order) * p.n, 2, out);
  read_outputs(c, 3.0 * library.shape_count(order) * p.n, 2, out + 2);
  return EITHER(with_gradients, ANY_ORDER, p.n, p.xyz, &c->options, FOUR);
}

typedef enum { POTENTIALS, SUM, GRADIENTS } block_kind;

static int32_t block(call *c, block_kind kind) {
  double *out[4];
  mesh m = read_mesh(c, true);
  points p = read_points(c, kind != GRADIENTS);
  int32_t n = integer(c);
  const int32_t *columns = indices(c, n);
  read_options(c);
  const double *weights = kind == SUM ? reals(c, doubles_in(c, 4)) : NULL;
  read_outputs(c, (double)p.n * n, kind == SUM ? 1 : 2, out);
  read_outputs(c, (kind == GRADIENTS ? 3.0 : 1.0) * p.n * n, kind == SUM ? 0 : 2, out + 2);
  require((!c->is_on_handle || integer(c) == RIPE_COLUMN_MAJOR) && integer(c) == p.n);
  int32_t *blamed = culprit(c);
#define COLUMNS n, columns, &c->options
#define LAYOUT RIPE_COLUMN_MAJOR, p.n, blamed
  if (kind == GRADIENTS) return EITHER(mesh_gradients, m.handle, p.n, p.xyz, COLUMNS, FOUR, LAYOUT);
  if (c->is_on_handle)
    return kind == SUM ? EITHER(mesh_sum, m.handle, POINTS, COLUMNS, weights, out[0], LAYOUT)
                       : EITHER(mesh_block, m.handle, POINTS, COLUMNS, FOUR, LAYOUT);
  return kind == SUM
             ? EITHER(assemble_sum, MESH, MAP, POINTS, COLUMNS, weights, out[0], p.n, blamed)
             : EITHER(assemble, MESH, MAP, POINTS, COLUMNS, FOUR, p.n, blamed);
}

static int32_t assemble(call *c) { return block(c, POTENTIALS); }
static int32_t assemble_sum(call *c) { return block(c, SUM); }
static int32_t assemble_gradients(call *c) { return block(c, GRADIENTS); }

static int32_t pairs(call *c) {
  double *out[4];
  mesh m = read_mesh(c, false);
  points p = read_points(c, true);
  int32_t n = integer(c);
  const int32_t *list = indices(c, 2.0 * n);
  read_options(c);
  read_outputs(c, m.n_shapes * n, 4, out);
  return c->is_on_handle
             ? EITHER(mesh_pairs, m.handle, POINTS, n, list, &c->options, FOUR, culprit(c))
             : EITHER(pairs, MESH, POINTS, n, list, &c->options, FOUR, culprit(c));
}

static int32_t field(call *c) {
  mesh m = read_mesh(c, true);
  const double *slp_density = reals(c, doubles_in(c, m.n_unknowns));
  const double *dlp_density = reals(c, doubles_in(c, m.n_unknowns));
  points p = read_points(c, false);
  read_options(c);
  double *potential = output(c, p.n);
  double *gradient = output(c, 3.0 * p.n);
#define REST slp_density, dlp_density, p.n, p.xyz, &c->options, potential, gradient, culprit(c)
  return c->is_on_handle ? EITHER(mesh_field, m.handle, REST) : EITHER(field, MESH, MAP, REST);
}

static int32_t collocation(call *c) {
  double *out[2];
  mesh m = read_mesh(c, true);
  read_options(c);
  read_outputs(c, 3 * m.n_unknowns, 2, out);
  return c->is_on_handle
             ? library.mesh_collocation(m.handle, &c->options, out[0], out[1], culprit(c))
             : library.collocation(MESH, MAP, &c->options, out[0], out[1], culprit(c));
}

#define TRIANGLES t.vertices, t.order, s.vertices, s.order
#define VERTICES test, trial
#define MESHES test.handle, trial.handle

/* The four operators with `n` entries each, and the gradient. */
static void read_five(call *c, double n, double **outputs) {
  read_outputs(c, n, 4, outputs);
  outputs[4] = output(c, 3 * n);
}

static int32_t galerkin(call *c) {
  double *out[5];
  triangle t = read_triangle(c);
  triangle s = read_triangle_and_k(c);
  read_options(c);
  read_five(c, t.n_shapes * s.n_shapes, out);
  return EITHER(galerkin, TRIANGLES, &c->options, FOUR, out[4]);
}

static int32_t rwg(call *c) {
  double *out[4];
  const double *test = reals(c, 9);
  const double *trial = reals(c, 9);
  read_k(c);
  read_options(c);
  read_outputs(c, 9, 4, out);
  return EITHER(rwg, VERTICES, &c->options, FOUR);
}

static int32_t galerkin_block(call *c, bool is_mass) {
  double *out[4];
  mesh test = read_handle(c);
  mesh trial = read_mesh(c, false);
  int32_t n_rows = integer(c);
  const int32_t *rows = indices(c, n_rows);
  int32_t n = integer(c);
  const int32_t *columns = indices(c, n);
  read_options(c);
  read_outputs(c, (double)n_rows * n, is_mass ? 1 : 4, out);
  require(integer(c) == RIPE_COLUMN_MAJOR && integer(c) == n_rows);
#define ROWS_LAYOUT RIPE_COLUMN_MAJOR, n_rows, culprit(c)
  return is_mass ? library.mesh_mass(MESHES, n_rows, rows, COLUMNS, out[0], ROWS_LAYOUT)
                 : EITHER(mesh_galerkin, MESHES, n_rows, rows, COLUMNS, FOUR, ROWS_LAYOUT);
}

static int32_t mesh_galerkin(call *c) { return galerkin_block(c, false); }
static int32_t mesh_mass(call *c) { return galerkin_block(c, true); }

static int32_t galerkin_pairs(call *c) {
  double *out[5];
  mesh test = read_handle(c);
  mesh trial = read_mesh(c, false);
  int32_t n = integer(c);
  const int32_t *list = indices(c, 2.0 * n);
  read_options(c);
  read_five(c, test.n_shapes * trial.n_shapes * n, out);
  return EITHER(mesh_galerkin_pairs, MESHES, n, list, &c->options, FOUR, out[4], culprit(c));
}

/* A curved mesh has the number of its shape functions for an order. */
static int32_t create(call *c, bool is_curved) {
  mesh m = {.nodes = read_points(c, false)};
  read_elements(c, &m, true);
  if (is_curved) m.n_shapes = m.order;
  read_map(c, &m);
  int32_t n_mirrors = integer(c);
  const double *mirrors = reals(c, 5.0 * n_mirrors);
  read_options(c);
  int64_t *handle = slot(c, mxINT64_CLASS, 1);
  return (is_curved ? library.mesh_create_curved : library.mesh_create)(
      m.nodes.n, m.nodes.xyz, m.n_elements, m.width, m.elements, m.order, MAP, n_mirrors, mirrors,
      &c->options, handle, culprit(c));
}

static int32_t mesh_create(call *c) { return create(c, false); }
static int32_t mesh_create_curved(call *c) { return create(c, true); }
static int32_t mesh_free(call *c) { return library.mesh_free(slot(c, mxINT64_CLASS, 1)); }

static int32_t mesh_sizes(call *c) {
  mesh m = read_mesh(c, false);
  return library.mesh_sizes(m.handle, slot(c, mxINT32_CLASS, 3));
}

static int32_t continuous_map(call *c) {
  mesh m = {.nodes = {integer(c), NULL, NULL}};
  read_elements(c, &m, true);
  int32_t leave_out = integer(c);
  read_options(c);
  int32_t *map = slot(c, mxINT32_CLASS, m.n_shapes * m.n_elements);
  int32_t *n_unknowns = slot(c, mxINT32_CLASS, 1);
  return library.continuous_map(m.nodes.n, m.n_elements, m.width, m.elements, m.order, leave_out,
                                &c->options, map, n_unknowns, culprit(c));
}

static int32_t shape_nodes(call *c) {
  int32_t order = integer(c);
  int32_t basis = integer(c);
  return library.shape_nodes(order, basis, output(c, 2 * library.shape_count(order)));
}

static int32_t shape_count(call *c) { return library.shape_count(integer(c)); }
static int32_t has_vector_path(call *c) { return library.has_vector_path(integer(c)); }

#define ONE(name) {"ripe_" #name, name, false, false}
#define TWINS(name, run, is_on_handle)                 \
  {"ripe_laplace_" #name, run, false, is_on_handle}, { \
    "ripe_helmholtz_" #name, run, true, is_on_handle   \
  }
#define BOTH(name) TWINS(name, name, false)
static const struct {
  const char *name;
  int32_t (*run)(call *);
  bool helmholtz, is_on_handle;
} functions[] = {BOTH(all),
                 BOTH(polynomials),
                 BOTH(gradients),
                 BOTH(with_gradients),
                 BOTH(polygon),
                 BOTH(curved),
                 BOTH(assemble),
                 BOTH(assemble_sum),
                 BOTH(pairs),
                 BOTH(field),
                 ONE(collocation),
                 TWINS(mesh_block, assemble, true),
                 TWINS(mesh_sum, assemble_sum, true),
                 TWINS(mesh_gradients, assemble_gradients, true),
                 TWINS(mesh_pairs, pairs, true),
                 TWINS(mesh_field, field, true),
                 BOTH(galerkin),
                 BOTH(rwg),
                 TWINS(mesh_galerkin, mesh_galerkin, true),
                 TWINS(mesh_galerkin_pairs, galerkin_pairs, true),
                 {"ripe_mesh_mass", mesh_mass, false, true},
                 {"ripe_mesh_collocation", collocation, false, true},
                 {"ripe_mesh_sizes", mesh_sizes, false, true},
                 ONE(mesh_create),
                 ONE(mesh_create_curved),
                 ONE(mesh_free),
                 ONE(continuous_map),
                 ONE(shape_nodes),
                 ONE(shape_count),
                 ONE(has_vector_path)};

static mxArray *dispatch(const char *name, call *c) {
  if (!strcmp(name, "ripe_version")) return mxCreateDoubleScalar(library.version());
  if (!strcmp(name, "ripe_status_message"))
    return mxCreateString(library.status_message(integer(c)));
  for (size_t i = 0; i < sizeof functions / sizeof *functions; i++) {
    if (strcmp(name, functions[i].name)) continue;
    c->helmholtz = functions[i].helmholtz;
    c->is_on_handle = functions[i].is_on_handle;
    return mxCreateDoubleScalar(functions[i].run(c));
  }
  require(false);
  return NULL;
}

static void open_library(const mxArray *file) {
  require(mxIsChar(file));
  char *path = mxArrayToString(file);
  close_library();
  int32_t status = ripe_load(&library, path);
  mxFree(path);
  if (status != RIPE_OK) {
    const char *id = status == RIPE_LOAD_WRONG_VERSION ? "ripe:wrong_version" : "ripe:not_found";
    mexErrMsgIdAndTxt(id, "%s", library.error);
  }
  mexAtExit(close_library);
}

void mexFunction(int nlhs, mxArray *plhs[], int nrhs, const mxArray *prhs[]) {
  char name[64];
  require(nrhs >= 1 && mxIsChar(prhs[0]) && mxGetString(prhs[0], name, sizeof name) == 0);
  if (!strcmp(name, "is_open")) {
    plhs[0] = mxCreateLogicalScalar(library.handle != NULL);
  } else if (!strcmp(name, "close")) {
    close_library();
  } else if (!strcmp(name, "open")) {
    require(nrhs == 2);
    open_library(prhs[1]);
  } else {
    require(library.handle && nrhs == 2 && nlhs == 2 && mxIsCell(prhs[1]));
    size_t n_slots = 0;
    for (size_t i = 0; i < mxGetNumberOfElements(prhs[1]); i++) {
      const mxArray *item = mxGetCell(prhs[1], i);
      n_slots += item && mxIsCell(item);
    }
    call c = {.list = prhs[1], .outputs = mxCreateCellMatrix(1, n_slots)};
    plhs[0] = dispatch(name, &c);
    plhs[1] = c.outputs;
  }
}
