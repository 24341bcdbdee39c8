! A plane wave meets a soft sphere, at ka = 1: flat against curved triangles, with the same
! quadratic unknowns. The scattered wave is a single layer that cancels the incident one at the
! nodes.
program sphere
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use burton_miller, only: relative_error
  use meshes, only: box, mesh, welded
  use plain_gauss, only: pi
  use ripe
  use support, only: check, require, zgesv
  implicit none
  complex(dp), parameter :: k = 1, i = (0, 1)
  real(dp), parameter :: radius = 3
  real(dp) :: probes(3, 13), errors(2), previous(2)
  integer :: level, n, p

  probes = radius * reshape([(sin(p * pi / 12), 0.0_dp, cos(p * pi / 12), p = 0, 12)], [3, 13])
  print '(/, a)', 'Scattering from a sphere: the relative error at three radii, against the series'
  print '(a)', '  unknowns            flat          curved'
  previous = 1
  do level = 0, 3
    call compare(welded(box([2.0_dp, 2.0_dp, 2.0_dp], [1, 1, 1] * 2**level)), n, errors)
    print '(i10, 2es16.1)', n, errors
    call require(all(errors < previous / [2, 8]), 'the field does not converge at its order')
    previous = errors
  end do

contains

  subroutine compare(cube, n, errors)
    type(mesh), intent(in) :: cube
    integer, intent(out) :: n
    real(dp), intent(out) :: errors(2)
    type(ripe_mesh) :: flat, curved
    real(dp), allocatable :: nodes(:, :)
    integer :: map(6, size(cube%elements, 2)), status

    call ripe_continuous_map(size(cube%nodes, 2), cube%elements, 2, map, n, status)
    call check(status)
    call ripe_mesh_create(on_sphere(cube%nodes), cube%elements, 2, flat, status, map=map)
    call check(status)
    allocate (nodes(3, n))
    call ripe_mesh_collocation(flat, status, points=nodes)
    call check(status)
    call ripe_mesh_create_curved(on_sphere(nodes), map, 6, curved, status, map=map)
    call check(status)
    errors = [relative_error(scattered(flat, n), series()), &
        relative_error(scattered(curved, n), series())]
    call ripe_mesh_free(flat, status)
    call ripe_mesh_free(curved, status)
  end subroutine

  function on_sphere(points)
    real(dp), intent(in) :: points(:, :)
    real(dp) :: on_sphere(3, size(points, 2))

    on_sphere = points / spread(norm2(points, 1), 1, 3)
  end function

  function scattered(body, n)
    type(ripe_mesh), intent(in) :: body
    integer, intent(in) :: n
    complex(dp) :: scattered(size(probes, 2)), density(n)
    complex(dp), allocatable :: slp(:, :)
    real(dp) :: points(3, n)
    integer :: pivots(n), status

    allocate (slp(n, n))
    call ripe_mesh_collocation(body, status, points=points)
    call check(status)
    call ripe_helmholtz_mesh_block(body, k, points, status, slp=slp)
    call check(status)
    density = -exp(i * k * points(3, :))
    call zgesv(n, 1, slp, n, pivots, density, n, status)
    call require(status == 0, 'the matrix is singular')
    call ripe_helmholtz_mesh_field(body, k, probes, status, slp_density=density, &
        potential=scattered)
    call check(status)
  end function

  ! The sum of -(2m + 1) i^m j_m(k) h_m(kr) P_m(cos theta) / h_m(k).
  function series()
    complex(dp) :: series(size(probes, 2))
    real(dp), dimension(size(probes, 2)) :: legendre, lower, higher
    integer :: m

    series = 0
    legendre = 1
    lower = 0
    do m = 0, 9
      series = series - (2 * m + 1) * i**m * real(hankel(m, k)) / hankel(m, k) * &
          hankel(m, k * radius) * legendre
      higher = ((2 * m + 1) * probes(3, :) / radius * legendre - m * lower) / (m + 1)
      lower = legendre
      legendre = higher
    end do
  end function

  ! The spherical one of the first kind.
  complex(dp) function hankel(order, x)
    integer, intent(in) :: order
    complex(dp), intent(in) :: x
    complex(dp) :: lower, higher
    integer :: m

    lower = exp(i * x) / x
    hankel = -i * lower
    do m = 0, order - 1
      higher = (2 * m + 1) / x * hankel - lower
      lower = hankel
      hankel = higher
    end do
  end function

end program
