! The built-in geometry: boxes centred on the origin.
module meshes
  use, intrinsic :: iso_fortran_env, only: dp => real64
  implicit none
  private
  public :: mesh, box, graded_cube, welded, SYMMETRIES

  integer, parameter :: SYMMETRIES = 48

  ! Triangles share no nodes until they are welded, which discontinuous elements do not need.
  type :: mesh
    real(dp), allocatable :: nodes(:, :)
    integer, allocatable :: elements(:, :)
  end type

contains

  ! Two triangles per cell, with outward normals.
  type(mesh) function box(lengths, cells)
    real(dp), intent(in) :: lengths(3)
    integer, intent(in) :: cells(3)
    real(dp), allocatable :: coordinates(:)
    real(dp) :: corners(3, 4)
    integer :: normal, a, b, i, j

    allocate (coordinates(0))
    do normal = 1, 3
      a = modulo(normal, 3) + 1
      b = modulo(a, 3) + 1
      do j = 0, cells(b) - 1
        do i = 0, cells(a) - 1
          corners(normal, :) = lengths(normal) / 2
          corners(a, :) = lengths(a) * (real([i, i + 1, i + 1, i], dp) / cells(a) - 0.5_dp)
          corners(b, :) = lengths(b) * (real([j, j, j + 1, j + 1], dp) / cells(b) - 0.5_dp)
          coordinates = [coordinates, corners(:, [1, 2, 3, 1, 3, 4]), &
              -corners(:, [3, 2, 1, 4, 3, 1])]
        end do
      end do
    end do
    box = from_coordinates(coordinates)
  end function

  ! The unit cube, in layers that shrink geometrically towards its edges. The elements are those of
  ! an eighth of one face, then their images under each of the other symmetries, in the same order.
  type(mesh) function graded_cube(layers)
    integer, intent(in) :: layers
    real(dp), parameter :: ratio = 0.3_dp
    integer, parameter :: permutations(3, 6) = &
        reshape([1, 2, 3, 2, 3, 1, 3, 1, 2, 2, 1, 3, 1, 3, 2, 3, 2, 1], [3, 6])
    real(dp), allocatable :: coordinates(:), eighth(:, :)
    real(dp) :: ticks(0:layers), corners(3, 4), signs(3)
    integer :: i, j, node

    ticks = [((1 - ratio**i) / 2, i = 0, layers - 1), 0.5_dp]
    allocate (coordinates(0))
    do i = 0, layers - 1
      do j = 0, i
        corners(1, :) = ticks([i, i + 1, i + 1, i])
        corners(2, :) = ticks([j, j, j + 1, j + 1])
        corners(3, :) = 0.5_dp
        coordinates = [coordinates, corners(:, [1, 2, 3])]
        if (j < i) coordinates = [coordinates, corners(:, [1, 3, 4])]
      end do
    end do
    eighth = reshape(coordinates, [3, size(coordinates) / 3])
    coordinates = [real(dp) ::]
    do i = 1, 6
      do j = 0, 7
        signs = merge(-1, 1, btest(j, [0, 1, 2]))
        coordinates = [coordinates, &
            (signs * eighth(permutations(:, i), node), node = 1, size(eighth, 2))]
      end do
    end do
    graded_cube = from_coordinates(coordinates)
  end function

  ! With one node for all that coincide but for rounding.
  type(mesh) function welded(loose)
    type(mesh), intent(in) :: loose
    integer :: numbers(size(loose%nodes, 2)), kept(size(loose%nodes, 2)), n, i, j
    real(dp) :: rounding
    rounding = 1e-12_dp * maxval(abs(loose%nodes))
    n = 0
    do i = 1, size(numbers)
      kept(n + 1) = i
      do j = 1, n + 1
        if (all(abs(loose%nodes(:, kept(j)) - loose%nodes(:, i)) <= rounding)) exit
      end do
      numbers(i) = j
      n = max(n, j)
    end do
    welded = mesh(loose%nodes(:, kept(:n)), &
        reshape(numbers([loose%elements]), shape(loose%elements)))
  end function

  type(mesh) function from_coordinates(coordinates)
    real(dp), intent(in) :: coordinates(:)
    integer :: nodes, i
    nodes = size(coordinates) / 3
    from_coordinates = mesh(reshape(coordinates, [3, nodes]), &
        reshape([(i, i = 1, nodes)], [3, nodes / 3]))
  end function

end module
