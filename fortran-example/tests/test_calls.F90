! Every integrating call of the module against plain quadrature, with sections and wrong shapes.
program test_calls
  use fixture
  use ripe
  implicit none
  call set_up()

#define KERNEL(name) ripe_laplace_/**/name
#define K_
#define ENTRY real(dp)
#define EXPECTED laplace
#include "element_calls.inc"
#include "mesh_calls.inc"
#include "prepared_calls.inc"
#include "galerkin_calls.inc"
#include "curved_calls.inc"

#undef KERNEL
#undef K_
#undef ENTRY
#undef EXPECTED

#define KERNEL(name) ripe_helmholtz_/**/name
#define K_ k,
#define ENTRY complex(dp)
#define EXPECTED helmholtz
#include "element_calls.inc"
#include "mesh_calls.inc"
#include "prepared_calls.inc"
#include "galerkin_calls.inc"
#include "curved_calls.inc"
end program
