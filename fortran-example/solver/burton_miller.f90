! Exterior acoustics by collocation, with the normal derivative q given and the pressure u unknown.
!
! Outside the body u = incident + dlp(u) - slp(q), and inside it the same sum is 0. Burton and
! Miller's equation is that sum plus i / k times its normal derivative, in the limit from inside:
!   (dlp + coupling hsp) u = (slp + coupling adlp) q - (incident + coupling d(incident)/dn)
! RIPE_SIDE_BACK takes the limit, so no jump term appears here.
!
! The exact solution is the field of a point source. One inside the body radiates through q. One
! outside is the incident field, and its q makes the body scatter nothing.
module burton_miller
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use meshes, only: box, mesh
  use plain_gauss, only: kernels, pi
  use ripe
  use support, only: check, require, zgesv
  implicit none
  private
  public :: problem, new_problem, radiating_cube, free_problem
  public :: assemble, build_block, solve, field, exact_field, relative_error

  type :: problem
    type(mesh) :: body
    type(ripe_mesh) :: prepared
    integer :: order, unknowns
    complex(dp) :: k, coupling
    real(dp) :: source(3)
    real(dp), allocatable :: points(:, :), normals(:, :)
    complex(dp), allocatable :: exact_u(:), q(:)
    logical :: source_is_outside
  end type

  ! Shifted nodes lie inside their elements, where hsp is defined for a discontinuous density.
  type(ripe_options), parameter :: options = &
      ripe_options(basis=RIPE_BASIS_SHIFTED, side=RIPE_SIDE_BACK, tolerance=1e-10_dp)

contains

  function new_problem(body, order, k, source) result(p)
    type(mesh), intent(in) :: body
    integer, intent(in) :: order
    real(dp), intent(in) :: k, source(3)
    type(problem) :: p
    type(ripe_mesh) :: prepared
    complex(dp) :: at_point(4)
    integer :: i, n, status

    n = ripe_shape_count(order) * size(body%elements, 2)
    call ripe_mesh_create(body%nodes, body%elements, order, prepared, status, options=options)
    call check(status)
    p = problem(body, prepared, order, n, k, (0, 1) / k, source, &
        source_is_outside=any(abs(source) > maxval(body%nodes, dim=2)))
    allocate (p%points(3, n), p%normals(3, n), p%exact_u(n), p%q(n))
    call ripe_mesh_collocation(p%prepared, status, points=p%points, normals=p%normals)
    call check(status)
    do i = 1, n
      at_point = kernels(p%k, source, p%normals(:, i), p%points(:, i), p%normals(:, i))
      p%exact_u(i) = at_point(1)
      p%q(i) = at_point(2)
    end do
  end function

  subroutine free_problem(p)
    type(problem), intent(inout) :: p
    integer :: status
    call ripe_mesh_free(p%prepared, status)
    call check(status)
  end subroutine

  ! The unit cube around a source, at the lowest resonance of its interior.
  type(problem) function radiating_cube(order, cells)
    integer, intent(in) :: order, cells
    radiating_cube = new_problem(box([1, 1, 1] * 1.0_dp, [cells, cells, cells]), order, &
        k=pi * sqrt(3.0_dp), source=[0.1_dp, 0.05_dp, -0.02_dp])
  end function

  ! The listed rows and columns of the weighted sum of slp, dlp, adlp and hsp.
  subroutine assemble(p, weights, rows, columns, block, progress)
    type(problem), intent(in) :: p
    complex(dp), intent(in) :: weights(4)
    integer, intent(in) :: rows(:), columns(:)
    complex(dp), intent(inout) :: block(:, :)
    procedure(ripe_progress), optional :: progress
    integer :: status
    call ripe_helmholtz_mesh_sum(p%prepared, p%k, p%points(:, rows), weights, block, status, &
        normals=p%normals(:, rows), columns=columns, options=options, progress=progress)
    call check(status)
  end subroutine

  ! A block of the matrix, and what its columns add to the right-hand side of its rows.
  subroutine build_block(p, assembler, rows, columns, block, rhs, progress)
    type(problem), intent(in) :: p
    procedure(assemble) :: assembler
    integer, intent(in) :: rows(:), columns(:)
    complex(dp), intent(out) :: block(:, :), rhs(:)
    procedure(ripe_progress), optional :: progress
    complex(dp), parameter :: zero = 0, one = 1
    complex(dp) :: q(size(columns))

    q = p%q(columns)
    call assembler(p, [one, zero, p%coupling, zero], rows, columns, block, progress)
    rhs = matmul(block, q)
    if (p%source_is_outside .and. any(columns == 1)) then
      rhs = rhs - (p%exact_u(rows) + p%coupling * p%q(rows))
    end if
    call assembler(p, [zero, one, zero, p%coupling], rows, columns, block, progress)
  end subroutine

  function solve(p, assembler, progress) result(u)
    type(problem), intent(in) :: p
    procedure(assemble) :: assembler
    procedure(ripe_progress), optional :: progress
    complex(dp), allocatable :: u(:), matrix(:, :)
    integer :: every(p%unknowns), pivots(p%unknowns), n, i, info

    n = p%unknowns
    every = [(i, i = 1, n)]
    allocate (matrix(n, n), u(n))
    call build_block(p, assembler, every, every, matrix, u, progress)
    call zgesv(n, 1, matrix, n, pivots, u, n, info)
    call require(info == 0, 'the matrix is singular')
  end function

  ! The pressure at points outside the body, however close.
  function field(p, u, points)
    type(problem), intent(in) :: p
    complex(dp), intent(in) :: u(:)
    real(dp), intent(in) :: points(:, :)
    complex(dp) :: field(size(points, 2))
    integer :: status
    call ripe_helmholtz_mesh_field(p%prepared, p%k, points, status, slp_density=-p%q, &
        dlp_density=u, options=options, potential=field)
    call check(status)
    if (p%source_is_outside) field = field + exact_field(p, points)
  end function

  function exact_field(p, points)
    type(problem), intent(in) :: p
    real(dp), intent(in) :: points(:, :)
    complex(dp) :: exact_field(size(points, 2))
    real(dp) :: r(size(points, 2))
    r = norm2(points - spread(p%source, 2, size(r)), dim=1)
    exact_field = exp((0, 1) * p%k * r) / (4 * pi * r)
  end function

  real(dp) function relative_error(computed, exact)
    complex(dp), intent(in) :: computed(:), exact(:)
    relative_error = norm2(abs(computed - exact)) / norm2(abs(exact))
  end function

end module
