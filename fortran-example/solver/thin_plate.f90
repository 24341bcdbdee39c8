! The Burton-Miller solver on ever thinner plates, with the library and with plain Gauss quadrature.
module gauss_assembly
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use burton_miller, only: assemble, problem
  use plain_gauss, only: gauss_potentials
  use ripe, only: ripe_progress, ripe_shape_count
  use shapes, only: shape_values
  implicit none
  private
  public :: assemble_by_gauss, rule

  real(dp), allocatable :: rule(:, :)

contains

  ! As assemble, for the whole matrix. Only an element's own points still go to the library.
  subroutine assemble_by_gauss(p, weights, rows, columns, block, progress)
    type(problem), intent(in) :: p
    complex(dp), intent(in) :: weights(4)
    integer, intent(in) :: rows(:), columns(:)
    complex(dp), intent(inout) :: block(:, :)
    procedure(ripe_progress), optional :: progress
    real(dp) :: values(ripe_shape_count(p%order), size(rule, 2))
    integer :: element, first, last, row

    values = shape_values(p%order, rule(:2, :))
    do element = 1, size(p%body%elements, 2)
      last = element * size(values, 1)
      first = last - size(values, 1) + 1
      do row = 1, size(rows)
        if (first <= row .and. row <= last) cycle
        block(row, first:last) = matmul(gauss_potentials( &
            p%body%nodes(:, p%body%elements(:, element)), p%k, p%points(:, row), &
            p%normals(:, row), rule, values), weights)
      end do
      call assemble(p, weights, rows(first:last), columns(first:last), &
          block(first:last, first:last), progress)
    end do
  end subroutine

end module

program thin_plate
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use burton_miller
  use gauss_assembly, only: assemble_by_gauss, rule
  use meshes, only: box
  use plain_gauss, only: triangle_rule
  use support, only: require, show_progress
  implicit none
  integer, parameter :: cells = 4, order = 1, rule_sizes(2) = [6, 20]
  real(dp), parameter :: thicknesses(*) = [1e0_dp, 1e-1_dp, 1e-3_dp], allowed_error = 1e-2_dp
  type(problem) :: p
  real(dp) :: with_library, with_gauss(2)
  integer :: i, j

  print '(/, a, i0, a)', 'A thin plate, order ', order, ': relative error of the surface pressure'
  print '(a, t53, a, 2(3x, "Gauss ", i3))', '  thickness / element size', 'RIPE', rule_sizes**2
  do i = 1, size(thicknesses)
    p = new_problem(box([1.0_dp, 1.0_dp, thicknesses(i) / cells], [cells, cells, 1]), order, &
        k=2.0_dp, source=[0.3_dp, 0.4_dp, 2.0_dp])
    write (*, '(es26.0, 1x)', advance='no') thicknesses(i)
    with_library = relative_error(solve(p, assemble, show_progress), p%exact_u)
    do j = 1, 2
      rule = triangle_rule(rule_sizes(j))
      with_gauss(j) = relative_error(solve(p, assemble_by_gauss), p%exact_u)
    end do
    call free_problem(p)
    print '(es9.1, 2es12.1)', with_library, with_gauss
    call require(with_library <= allowed_error, 'the pressure is off')
    if (i == 1) call require(with_gauss(2) <= allowed_error, 'Gauss is off even on a thick plate')
  end do
  call require(all(with_gauss > 100 * with_library), 'Gauss keeps up on the thinnest plate')

end program
