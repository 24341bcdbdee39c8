! Burton and Miller's equation by Galerkin's method, with continuous linear elements: radiation from
! a cube at its first irregular frequency. The cube is given in metres, and then in millimetres.
!
! The equation is that of burton_miller.f90, tested by the same continuous functions:
!   (dlp + coupling hsp) u = (slp + coupling adlp) q,  in the limit from inside.
! q jumps at the cube's edges, so it has a discontinuous space of its own.
program galerkin
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use burton_miller, only: relative_error
  use meshes, only: box, mesh, welded
  use plain_gauss, only: kernels, pi
  use ripe
  use support, only: check, require, zgesv
  implicit none
  complex(dp), allocatable :: in_metres(:), in_millimetres(:), exact(:)
  real(dp) :: errors(0:3), difference
  integer :: level

  print '(/, a)', 'Galerkin Burton-Miller on the cube at k = pi sqrt(3), continuous linear elements'
  print '(a)', '  unknowns  relative error  metres against millimetres'
  errors(0) = 1
  do level = 1, 3
    call solve(2**level, 1e3_dp, in_millimetres, exact)
    call solve(2**level, 1e0_dp, in_metres, exact)
    errors(level) = relative_error(in_metres, exact)
    difference = relative_error(in_millimetres, in_metres)
    print '(i10, es16.1, es28.1)', size(exact), errors(level), difference
    call require(difference < 1e-9_dp, 'the answer depends on the unit')
    call require(errors(level) < errors(level - 1) / 2, 'the pressure does not converge')
  end do

contains

  ! The pressure at the nodes of a cube with this edge, and the exact one: that of a source inside.
  subroutine solve(cells, edge, u, expected)
    integer, intent(in) :: cells
    real(dp), intent(in) :: edge
    complex(dp), allocatable, intent(out) :: u(:), expected(:)
    type(ripe_options), parameter :: inside = ripe_options(side=RIPE_SIDE_BACK, tolerance=1e-10_dp)
    type(mesh) :: body
    type(ripe_mesh) :: continuous, discontinuous
    real(dp), allocatable :: points(:, :), normals(:, :)
    complex(dp), allocatable :: slp(:, :), dlp(:, :), adlp(:, :), hsp(:, :), q(:), matrix(:, :)
    integer, allocatable :: pivots(:)
    complex(dp) :: k, coupling, at_point(4)
    integer :: i, n, m, status

    body = welded(box([edge, edge, edge], [cells, cells, cells]))
    k = pi * sqrt(3.0_dp) / edge
    coupling = (0, 1) / k
    n = size(body%nodes, 2)
    m = size(body%elements)
    allocate (points(3, m), normals(3, m), q(m), expected(n), pivots(n))
    allocate (slp(n, m), adlp(n, m), dlp(n, n), hsp(n, n))
    call ripe_mesh_create(body%nodes, body%elements, 1, continuous, status, map=body%elements)
    call check(status)
    call ripe_mesh_create(body%nodes, body%elements, 1, discontinuous, status)
    call check(status)

    call ripe_mesh_collocation(discontinuous, status, points=points, normals=normals)
    call check(status)
    do i = 1, m
      at_point = edge * kernels(k, edge * [0.1_dp, 0.05_dp, -0.02_dp], normals(:, i), &
          points(:, i), normals(:, i))
      expected(body%elements(modulo(i - 1, 3) + 1, (i + 2) / 3)) = at_point(1)
      q(i) = at_point(2)
    end do

    call ripe_helmholtz_mesh_galerkin(continuous, continuous, k, status, options=inside, &
        dlp=dlp, hsp=hsp)
    call check(status)
    call ripe_helmholtz_mesh_galerkin(continuous, discontinuous, k, status, options=inside, &
        slp=slp, adlp=adlp)
    call check(status)
    call ripe_mesh_free(continuous, status)
    call ripe_mesh_free(discontinuous, status)

    matrix = dlp + coupling * hsp
    u = matmul(slp, q) + coupling * matmul(adlp, q)
    call zgesv(n, 1, matrix, n, pivots, u, n, status)
    call require(status == 0, 'the matrix is singular')
  end subroutine

end program
