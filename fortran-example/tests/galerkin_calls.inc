! Galerkin's method, with the same macros as element_calls.inc. A tiny test triangle stands for its
! centroid, where the reference has the potentials.
block
  real(dp), parameter :: side = 2.0_dp**(-22), area = side**2 / 2
  ENTRY :: pair(1, 3, 4), gradient(3, 1, 3), listed(3, 1, 3, 2), big(4, 7), rwg(3, 3, 2)
  type(ripe_mesh) :: test, trial
  real(dp) :: tiny(3, 3), mass(5, 2)
  integer :: culprit(2), e, i

  tiny = spread(points(:, 2), 2, 3) + side * reshape([-1, -1, 0, 2, -1, 0, -1, 2, 0], [3, 3])
  call KERNEL(galerkin)(tiny, 0, vertices, 1, K_ status, slp=pair(:, :, 1), dlp=pair(:, :, 2), &
      gradient=gradient)
  call expect_values('galerkin', [pair(:, :, :2), transpose(gradient(:, 1, :))] / (9 * area), &
      [EXPECTED(:, 2, 1, [1, 2, 5, 6, 7])])
  call KERNEL(galerkin)(tiny, 1, vertices, 1, K_ status, slp=pair(:, :, 1))
  call expect_status('too few rows', RIPE_ERROR_BAD_SIZE)
  call KERNEL(galerkin)(tiny, 0, vertices, -1, K_ status, slp=pair(:, :, 1))
  call expect_status('a trial order', RIPE_ERROR_BAD_ORDER)

  ! The divergence of an RWG function is its edge over the area.
  call KERNEL(galerkin)(vertices, 0, vertices, 0, K_ status, slp=pair(:, :1, 1))
  call KERNEL(rwg)(vertices, vertices, K_ status, vector=rwg(:, :, 1), scalar=rwg(:, :, 2))
  call expect_values('rwg', rwg(3:, 3, 2), pair(:, 1, 1) * 4 / &
      (sum(vertices(:, 3)**2) - sum(vertices(:, 2) * vertices(:, 3))**2 / sum(vertices(:, 2)**2)))

  call ripe_mesh_create(tiny, reshape([1, 2, 3], [3, 1]), 0, test, status)
  call ripe_mesh_create(nodes, elements, 1, trial, status, map=elements)
  big = 7
  call KERNEL(mesh_galerkin)(test, trial, K_ status, rows=[1, 1], columns=[5, 4], dlp=big(2:3, 3:4))
  call expect_values('mesh_galerkin', [big(2:3, 3:4)] / (9 * area), &
      [((EXPECTED(3, 2, e, 2), i = 1, 2), e = 3, 2, -1)])
  call require(count(abs(big - 7) > 0) == 4, 'outside the section')
  call KERNEL(mesh_galerkin)(trial, test, K_ status, adlp=big(:1, :5), layout=RIPE_ROW_MAJOR)
  call expect_values('row-major', big(1, 5:5) / (9 * area), EXPECTED(3:, 2, 3, 2))
  call KERNEL(mesh_galerkin)(trial, test, K_ status, rows=[6], slp=big(:1, :1), culprit=culprit)
  call require(status == RIPE_ERROR_BAD_INDEX .and. all(culprit == [1, RIPE_CULPRIT_ROW]), 'a row')
  call KERNEL(mesh_galerkin_pairs)(test, trial, K_ reshape([1, 3, 1, 2], [2, 2]), status, &
      gradient=listed)
  call expect_values('mesh_galerkin_pairs', [listed(2, :, :, :)] / (9 * area), &
      [EXPECTED(:, 2, [3, 2], 6)])
  call ripe_mesh_mass(test, test, mass(:1, :1), status)
  call expect_values('mesh_mass', mass(:1, 1), [9 * area])
  call ripe_mesh_free(test, status)
  call ripe_mesh_mass(trial, test, mass, status)
  call expect_status('a freed trial mesh', RIPE_ERROR_NULL_POINTER)
  call ripe_mesh_free(trial, status)
end block
