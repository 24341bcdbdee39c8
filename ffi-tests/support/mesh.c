#include "mesh.h"

static call empty_mesh(int most_vertices, int most_elements) {
  return (call){.vertices = NEW(double, 3 * most_vertices),
                .elements = NEW(int32_t, 3 * most_elements),
                .options = DEFAULT_OPTIONS};
}

/* The index of a point in a list, to which it is added if new. */
static int32_t find_or_add(double *list, int32_t *count, const double *point) {
  for (int32_t i = 0; i < *count; i++) {
    const double *other = list + 3 * i;
    double gap[3] = {point[0] - other[0], point[1] - other[1], point[2] - other[2]};
    if (dot(gap, gap) < 1e-24) return i;
  }
  memcpy(list + 3 * *count, point, 3 * sizeof(double));
  return (*count)++;
}

static void add_element(call *mesh, int32_t a, int32_t b, int32_t c) {
  memcpy(mesh->elements + 3 * mesh->n_elements++, (int32_t[]){a, b, c}, 3 * sizeof(int32_t));
}

static int32_t box_node(call *mesh, int face, double s, double t) {
  static const double SKEW[3][3] = {{0.61, -0.23, 0.17}, {0.29, 0.53, -0.11}, {-0.07, 0.19, 0.47}};
  int axis = face / 2, far = face % 2;
  double cube[3];
  cube[axis] = far - 0.5;
  cube[(axis + 1) % 3] = (far ? s : t) - 0.5;
  cube[(axis + 2) % 3] = (far ? t : s) - 0.5;
  double node[3] = {dot(SKEW[0], cube), dot(SKEW[1], cube), dot(SKEW[2], cube)};
  return find_or_add(mesh->vertices, &mesh->n_vertices, node);
}

call box_mesh(const double *cuts, int n_cuts) {
  call mesh = empty_mesh(6 * n_cuts * n_cuts, 12 * n_cuts * n_cuts);
  for (int face = 0; face < 6; face++)
    for (int i = 0; i + 1 < n_cuts; i++)
      for (int j = 0; j + 1 < n_cuts; j++) {
        int32_t ring[4];
        for (int corner = 0; corner < 4; corner++)
          ring[corner] =
              box_node(&mesh, face, cuts[i + (corner + 1) / 2 % 2], cuts[j + corner / 2]);
        add_element(&mesh, ring[0], ring[1], ring[2]);
        add_element(&mesh, ring[0], ring[2], ring[3]);
      }
  return mesh;
}

call round_mesh(int cells) {
  double *cuts = NEW(double, cells + 1);
  for (int i = 0; i <= cells; i++) cuts[i] = (double)i / cells;
  call mesh = box_mesh(cuts, cells + 1);
  for (int i = 0; i < mesh.n_vertices; i++) {
    double *node = mesh.vertices + 3 * i;
    double stretch = (0.45 + 0.1 * node[0] - 0.07 * node[2]) / sqrt(dot(node, node));
    for (int axis = 0; axis < 3; axis++) node[axis] *= stretch;
  }
  return mesh;
}

call with_caps(call mesh, int step, double fraction) {
  call split = empty_mesh(mesh.n_vertices + mesh.n_elements, 3 * mesh.n_elements);
  memcpy(split.vertices, mesh.vertices, 3 * sizeof(double) * mesh.n_vertices);
  split.n_vertices = mesh.n_vertices;
  for (int element = 0; element < mesh.n_elements; element++) {
    const int32_t *nodes = mesh.elements + 3 * element;
    double vertices[9], normal[3];
    element_vertices(&mesh, element, vertices);
    /* A sliver is thin enough as it is. */
    if (element % step || unit_normal(vertices, normal) < 0.01) {
      add_element(&split, nodes[0], nodes[1], nodes[2]);
      continue;
    }
    int32_t inner = split.n_vertices++;
    place(vertices, 0.4, fraction, 0, split.vertices + 3 * inner);
    for (int i = 0; i < 3; i++) add_element(&split, nodes[i], nodes[(i + 1) % 3], inner);
  }
  return split;
}

call torus_mesh(int around, int across, double grading) {
  call mesh = empty_mesh(around * across, 2 * around * across);
  for (int n = 0; n < around * across; n++) {
    int i = n / across, j = n % across, next = (i + 1) % around * across, up = (j + 1) % across;
    double a = 2 * PI * pow((double)i / around, grading), b = 2 * PI * j / across;
    double radius = 1 + 0.4 * cos(b), node[3] = {radius * cos(a), radius * sin(a), 0.4 * sin(b)};
    memcpy(mesh.vertices + 3 * mesh.n_vertices++, node, sizeof node);
    add_element(&mesh, n, next + j, next + up);
    add_element(&mesh, n, next + up, n - j + up);
  }
  return mesh;
}

void turn(double *vectors, int count) {
  static const double ROWS[3][3] = {{0.36, 0.48, -0.8}, {-0.8, 0.6, 0}, {0.48, 0.64, 0.6}};
  for (double *v = vectors; v < vectors + 3 * count; v += 3)
    memcpy(v, (double[]){dot(ROWS[0], v), dot(ROWS[1], v), dot(ROWS[2], v)}, 3 * sizeof *v);
}

static void normalise(call *mesh) {
  double low[3] = {INFINITY, INFINITY, INFINITY}, high[3] = {-INFINITY, -INFINITY, -INFINITY};
  for (int i = 0; i < 3 * mesh->n_vertices; i++) {
    low[i % 3] = fmin(low[i % 3], mesh->vertices[i]);
    high[i % 3] = fmax(high[i % 3], mesh->vertices[i]);
  }
  double size = fmax(high[0] - low[0], fmax(high[1] - low[1], high[2] - low[2]));
  for (int i = 0; i < 3 * mesh->n_vertices; i++)
    mesh->vertices[i] = (mesh->vertices[i] - (low[i % 3] + high[i % 3]) / 2) / size;
}

static void read_or_exit(FILE *file, void *into, size_t bytes) {
  if (!CHECK(file && fread(into, bytes, 1, file) == 1)) exit(finish());
}

call read_stl(const char *path) {
  describe("reading %s", path);
  FILE *file = fopen(path, "rb");
  struct { char title[80]; int32_t count; } header;
  read_or_exit(file, &header, sizeof header);
  if (!CHECK(header.count > 0 && header.count < 1000000)) exit(finish());
  call mesh = empty_mesh(3 * header.count, header.count);
  while (mesh.n_elements < header.count) {
    struct { float normal[3], vertices[9]; uint16_t attribute; } facet;
    read_or_exit(file, &facet, 50);
    for (int i = 0; i < 9; i++) mesh.vertices[3 * mesh.n_vertices + i] = facet.vertices[i];
    add_element(&mesh, mesh.n_vertices, mesh.n_vertices + 1, mesh.n_vertices + 2);
    mesh.n_vertices += 3;
  }
  fclose(file);
  normalise(&mesh);
  return mesh;
}

call with_continuous_map(call mesh) {
  int shapes = shape_count(mesh.order);
  double *uv = NEW(double, 2 * shapes), *nodes = NEW(double, 3 * shapes * mesh.n_elements);
  CHECK_EQUAL(ripe_shape_nodes(mesh.order, RIPE_BASIS_LAGRANGE, uv), RIPE_OK);
  mesh.map = NEW(int32_t, shapes * mesh.n_elements);
  mesh.n_unknowns = 0;
  for (int i = 0; i < shapes * mesh.n_elements; i++) {
    double vertices[9], node[3];
    element_vertices(&mesh, i / shapes, vertices);
    place(vertices, uv[2 * (i % shapes)], uv[2 * (i % shapes) + 1], 0, node);
    mesh.map[i] = find_or_add(nodes, &mesh.n_unknowns, node);
  }
  return mesh;
}

static int32_t *plus_one(const int32_t *indices, int count) {
  int32_t *copy = indices ? COPY(indices, count) : NULL;
  for (int i = 0; copy && i < count; i++) copy[i]++;
  return copy;
}

call one_based(call c) {
  c.options.index_base = 1;
  c.elements = plus_one(c.elements, (3 + c.is_padded) * c.n_elements);
  c.map = plus_one(c.map, shape_count(c.order) * c.n_elements);
  c.columns = plus_one(c.columns, c.n_columns);
  c.pairs = plus_one(c.pairs, 2 * c.n_pairs);
  return c;
}

void element_vertices(const call *mesh, int element, double vertices[9]) {
  for (int i = 0; i < 9; i++)
    vertices[i] = mesh->vertices[3 * mesh->elements[3 * element + i / 3] + i % 3];
}

int unknown_of(const call *mesh, int element, int shape) {
  int position = element * shape_count(mesh->order) + shape;
  return mesh->n_unknowns ? mesh->map[position] : position;
}

call element_call(call mesh, int element) {
  double *vertices = NEW(double, 9);
  element_vertices(&mesh, element, vertices);
  mesh.function = ALL;
  mesh.vertices = vertices;
  mesh.n_vertices = 3;
  return mesh;
}
