! The cube's acoustics on any number of MPI ranks. Each prepares the mesh for itself, and assembles
! its own block-cyclic share of the matrix with no communication. ScaLAPACK solves.
! Usage: acoustics_mpi [CELLS [ORDER [serial]]]
! With "serial", rank 0 also solves alone, and compares.
program acoustics_mpi
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use burton_miller
  use mpi_f08
  use support, only: argument, require
  implicit none
  integer, parameter :: block_size = 48
  external :: blacs_get, blacs_gridinit, blacs_gridinfo, blacs_gridexit, descinit, pzgesv
  type(problem) :: p
  complex(dp), allocatable :: matrix(:, :), rhs(:), u(:)
  integer, allocatable :: rows(:), columns(:), pivots(:)
  integer :: cells, order, n, rank, ranks, grid(2), my_row, my_column, context, info
  integer :: matrix_layout(9), rhs_layout(9), leading
  real(dp) :: difference
  character(:), allocatable :: settings

  call MPI_Init()
  call MPI_Comm_rank(MPI_COMM_WORLD, rank)
  call MPI_Comm_size(MPI_COMM_WORLD, ranks)
  grid = 0
  call MPI_Dims_create(ranks, 2, grid)
  call blacs_get(-1, 0, context)
  call blacs_gridinit(context, 'Row-major', grid(1), grid(2))
  call blacs_gridinfo(context, grid(1), grid(2), my_row, my_column)

  settings = argument(1, '5') // ' ' // argument(2, '2')
  read (settings, *, iostat=info) cells, order
  call require(info == 0, 'usage: acoustics_mpi [CELLS [ORDER [serial]]]')
  call require(cells > 0, 'CELLS must be positive')
  p = radiating_cube(order, cells)
  n = p%unknowns
  rows = share(my_row, grid(1))
  columns = share(my_column, grid(2))
  allocate (matrix(size(rows), size(columns)), rhs(size(rows)), pivots(size(rows) + block_size))
  call build_block(p, assemble, rows, columns, matrix, rhs)
  u = sum_over_ranks(rhs)
  rhs = u(rows)

  leading = max(1, size(rows))
  call descinit(matrix_layout, n, n, block_size, block_size, 0, 0, context, leading, info)
  call descinit(rhs_layout, n, 1, block_size, block_size, 0, 0, context, leading, info)
  call pzgesv(n, 1, matrix, 1, 1, matrix_layout, pivots, rhs, 1, 1, rhs_layout, info)
  call require(info == 0, 'the matrix is singular')
  if (my_column /= 0) rhs = 0  ! The solution is in the grid's first column.
  u = sum_over_ranks(rhs)
  call blacs_gridexit(context)
  call MPI_Finalize()

  if (rank == 0) then
    print '(2x, 3(i0, a), es8.1)', n, ' unknowns on ', grid(1), ' x ', grid(2), &
        ' ranks: relative error', relative_error(u, p%exact_u)
    if (argument(3, '') == 'serial') then
      difference = relative_error(u, solve(p, assemble))
      print '(a, es8.1)', '  relative difference from the serial answer', difference
      call require(difference <= 1e-10_dp, 'the answers differ')
    end if
  end if
  call free_problem(p)

contains

  ! The rows or columns that fall to one of the grid's rows or columns.
  function share(mine, parts)
    integer, intent(in) :: mine, parts
    integer, allocatable :: share(:)
    integer :: every(n), i
    every = [(i, i = 1, n)]
    share = pack(every, modulo((every - 1) / block_size, parts) == mine)
  end function

  ! The whole vector, from each rank's contribution to its own rows.
  function sum_over_ranks(part) result(whole)
    complex(dp), intent(in) :: part(:)
    complex(dp) :: whole(n)
    whole = 0
    whole(rows) = part
    call MPI_Allreduce(MPI_IN_PLACE, whole, n, MPI_DOUBLE_COMPLEX, MPI_SUM, MPI_COMM_WORLD)
  end function

end program
