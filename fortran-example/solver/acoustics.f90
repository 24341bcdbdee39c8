! Radiation from the unit cube at its first irregular frequency, against the exact field.
! Usage: acoustics [VTK_FILE]
program acoustics
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use burton_miller
  use support, only: argument, require, show_progress
  use vtk, only: write_vtk
  implicit none
  real(dp), parameter :: distances(*) = [1e0_dp, 1e-2_dp, 1e-4_dp, 1e-6_dp, 1e-8_dp]
  real(dp), parameter :: allowed_errors(0:3) = [1e-1_dp, 5e-2_dp, 5e-3_dp, 1e-3_dp]
  type(problem) :: p
  complex(dp), allocatable :: u(:)
  real(dp) :: errors(0:size(distances))
  integer :: order

  print '(/, a)', 'Burton-Miller on the cube at k = pi sqrt(3): relative error of the pressure'
  print '(a, t39, a, 5es9.0)', '  order  unknowns  at distance:', '0', distances
  do order = 0, 3
    p = radiating_cube(order, cells=5)
    call solve_and_report()
    call require(all(errors <= allowed_errors(order)), 'the pressure is off')
    if (order == 3) call write_vtk(argument(1, 'cube.vtk'), p, u)
    call free_problem(p)
  end do

  print '(a)', '  Without the hypersingular term, the equation is singular at this frequency:'
  p = radiating_cube(2, cells=5)
  p%coupling = 0
  call solve_and_report()
  call require(errors(0) > allowed_errors(2), 'the frequency is not irregular')
  call free_problem(p)
  print '(2a)', '  Wrote the solution of order 3 to ', argument(1, 'cube.vtk')

contains

  subroutine solve_and_report()
    integer, parameter :: step = 7  ! Shares no factor with the number of nodes in an element.
    real(dp) :: points(3, (p%unknowns - 1) / step + 1)
    integer :: i
    write (*, '(i7, i10, 1x)', advance='no') p%order, p%unknowns
    u = solve(p, assemble, show_progress)
    errors(0) = relative_error(u, p%exact_u)
    do i = 1, size(distances)
      points = p%points(:, ::step) + distances(i) * p%normals(:, ::step)
      errors(i) = relative_error(field(p, u, points), exact_field(p, points))
    end do
    print '(6es9.1)', errors
  end subroutine

end program
