/*
 * Green's identity at every face centroid of a closed mesh, by each way of integrating over it.
 * For a field u with normal derivative q,  slp q - dlp u = u / 2  and  adlp q - hsp u = q / 2.
 * `green FILE.stl` uses that mesh instead of generated ones, and prints the errors.
 */
#include "mesh.h"

static const double ALLOWED[2] = {1e-9, 1e-6};
/* Interpolating the plane wave at this order costs under a hundredth of what is allowed. */
enum { WAVE_ORDER = 8, ROWS_AT_ONCE = 64 };
static const double DIRECTION[3] = {2.0 / 7, -3.0 / 7, 6.0 / 7};

/* A linear field, or a plane wave. Its gradient is `slope` times DIRECTION. */
static double complex field_at(const call *c, const double *point, double complex *slope) {
  double complex ik = I * c->k_re - c->k_im, along = dot(DIRECTION, point);
  *slope = c->helmholtz ? ik * cexp(ik * along) : 1;
  return c->helmholtz ? cexp(ik * along) : 0.4 + along;
}

static void set_entry(const call *c, double *array, int index, double complex value) {
  array[index << c->helmholtz] = creal(value);
  if (c->helmholtz) array[2 * index + 1] = cimag(value);
}

/* The densities are q and -u, and the points are the centroids. */
static call problem_on(call c, bool helmholtz) {
  c.helmholtz = helmholtz;
  c.k_re = 0.5;
  c.k_im = 0.1;
  c.order = helmholtz ? WAVE_ORDER : 1;
  c.n_points = c.n_elements;
  int shapes = shape_count(c.order);
  double *uv = NEW(double, 2 * shapes);
  CHECK_EQUAL(ripe_shape_nodes(c.order, RIPE_BASIS_LAGRANGE, uv), RIPE_OK);
  c.points = NEW(double, 3 * c.n_points);
  c.normals = NEW(double, 3 * c.n_points);
  for (int i = 0; i < 2; i++) c.densities[i] = NEW(double, 2 * unknown_count(&c));
  for (int element = 0; element < c.n_elements; element++) {
    double vertices[9], node[3], *normal = c.normals + 3 * element;
    element_vertices(&c, element, vertices);
    unit_normal(vertices, normal);
    place(vertices, 1.0 / 3, 1.0 / 3, 0, c.points + 3 * element);
    for (int shape = 0; shape < shapes; shape++) {
      place(vertices, uv[2 * shape], uv[2 * shape + 1], 0, node);
      double complex slope, u = field_at(&c, node, &slope);
      set_entry(&c, c.densities[0], element * shapes + shape, slope * dot(DIRECTION, normal));
      set_entry(&c, c.densities[1], element * shapes + shape, -u);
    }
  }
  return c;
}

/* The two left-hand sides at one point. */
typedef double complex sides[2];

static void add_term(const call *c, size_t index, int unknown, sides sum) {
  for (int potential = SLP; potential <= HSP; potential++)
    sum[potential / 2] +=
        result(c, potential, index) * entry(c, c->densities[potential % 2], unknown);
}

static void by_batches(call c, sides *sums) {
  int shapes = shape_count(c.order);
  for (int element = 0; element < c.n_elements; element++) {
    call batch = element_call(c, element);
    CHECK_EQUAL(run(&batch), RIPE_OK);
    for (int i = 0; i < shapes * c.n_points; i++)
      add_term(&batch, i, element * shapes + i % shapes, sums[i / shapes]);
  }
}

static void by_assemble(call c, sides *sums) {
  c.function = ASSEMBLE;
  c.leading_dimension = c.n_points;
  c.n_columns = unknown_count(&c);
  CHECK_EQUAL(run(&c), RIPE_OK);
  for (int i = 0; i < c.n_columns * c.n_points; i++)
    add_term(&c, i, i / c.n_points, sums[i % c.n_points]);
}

static void by_pairs(call c, sides *sums) {
  c.function = PAIRS;
  c.n_pairs = c.n_points * c.n_elements;
  c.pairs = NEW(int32_t, 2 * c.n_pairs);
  for (int i = 0; i < c.n_pairs; i++) {
    c.pairs[2 * i] = i / c.n_elements;
    c.pairs[2 * i + 1] = i % c.n_elements;
  }
  CHECK_EQUAL(run(&c), RIPE_OK);
  int unknowns = unknown_count(&c);
  for (int i = 0; i < unknowns * c.n_points; i++) add_term(&c, i, i % unknowns, sums[i / unknowns]);
}

static void by_field(call c, sides *sums) {
  c.function = FIELD;
  CHECK_EQUAL(run(&c), RIPE_OK);
  for (int i = 0; i < c.n_points; i++) sums[i][0] = result(&c, 0, i);
  for (int i = 0; i < 3 * c.n_points; i++) sums[i / 3][1] += result(&c, 1, i) * c.normals[i];
}

static const struct route {
  const char *name;
  void (*integrate)(call, sides *);
} ROUTES[] = {{"batches", by_batches}, {"assemble", by_assemble}, {"pairs", by_pairs},
              {"field", by_field}};

/* The right-hand sides are `share` of u and of its derivative along the normals. */
static void check_identity(call c, struct route route, double share, double worst[2]) {
  sides *sums = NEW(sides, c.n_points);
  for (int first = 0; first < c.n_points; first += ROWS_AT_ONCE) {
    call rows = c;
    rows.n_points = c.n_points - first < ROWS_AT_ONCE ? c.n_points - first : ROWS_AT_ONCE;
    rows.points += 3 * first;
    rows.normals += 3 * first;
    route.integrate(rows, sums + first);
  }
  for (int i = 0; i < c.n_points; i++) {
    double complex slope, u = field_at(&c, c.points + 3 * i, &slope);
    sides expected = {share * u, share * slope * dot(DIRECTION, c.normals + 3 * i)};
    for (int side = 0; side < 2; side++) {
      CHECK_NEAR(sums[i][side], expected[side], ALLOWED[side]);
      worst[side] = fmax(worst[side], cabs(sums[i][side] - expected[side]));
    }
  }
}

static call with_room_for_rows(call c) {
  for (int i = 0; i < 4; i++) c.out[i] = NEW(double, (size_t)2 * ROWS_AT_ONCE * unknown_count(&c));
  return c;
}

static void check_mesh(const char *name, call mesh, bool prints) {
  for (int helmholtz = 0; helmholtz < 2; helmholtz++) {
    call c = with_room_for_rows(problem_on(mesh, helmholtz));
    if (helmholtz) c.n_points = workload(c.n_points, 2);
    for (int i = 0; i < COUNT(ROUTES); i++) {
      const char *kernel = helmholtz ? "Helmholtz" : "Laplace";
      double worst[2] = {0};
      describe("%s, %s, %s", name, kernel, ROUTES[i].name);
      check_identity(c, ROUTES[i], 0.5, worst);
      if (prints)
        printf("%-9s %-8s identity %.1e, derivative %.1e\n", kernel, ROUTES[i].name, worst[0],
               worst[1]);
    }
  }
}

/* On a convex mesh, the field is u inside and 0 outside, right up to the surface. */
static void check_inside_and_outside(call mesh, bool helmholtz) {
  const double heights[] = {0, 1e-11, 1e-5, 0.05};
  call c = with_room_for_rows(problem_on(mesh, helmholtz));
  double *centroids = c.points, worst[2] = {0};
  c.points = NEW(double, 3 * c.n_points);
  for (int side = RIPE_SIDE_BACK; side <= RIPE_SIDE_FRONT; side += 2)
    for (int h = 0; h < COUNT(heights); h++) {
      describe("helmholtz %d, side %d, height %g", helmholtz, side, heights[h]);
      for (int i = 0; i < 3 * c.n_points; i++)
        c.points[i] = centroids[i] + side * heights[h] * c.normals[i];
      c.options.side = heights[h] == 0 ? side : RIPE_SIDE_DIRECT;
      for (int i = 0; i < COUNT(ROUTES); i++)
        check_identity(c, ROUTES[i], side == RIPE_SIDE_BACK, worst);
    }
}

int main(int argc, char **argv) {
  if (argc > 1) {
    check_mesh(argv[1], read_stl(argv[1]), true);
    return finish();
  }
  /* Needles and caps, with aspect ratios up to 4,000 and 10,000. */
  const double cuts[] = {0, 2e-4, 0.7, 0.703, 1}, corners[] = {0, 1};
  call slivers = is_slowed() ? box_mesh(corners, 2) : box_mesh(cuts, COUNT(cuts));
  check_mesh("slivers", with_caps(slivers, 3, 3e-4), false);
  check_mesh("round", round_mesh(workload(3, 1)), false);
  for (int helmholtz = 0; helmholtz < workload(2, 1); helmholtz++)
    check_inside_and_outside(box_mesh(corners, 2), helmholtz);
  return finish();
}
