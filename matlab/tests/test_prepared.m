function test_prepared()
% ripe.mesh, against the calls on arrays that test_mesh checks, and against Gauss's solid angle.
    for k = {[], 1.5 + 0.5i}
        check_methods(k{1});
    end
    check_panels();
    check_progress();
end

function check_methods(k)
    [nodes, elements] = tetrahedron();
    points = [2 2 1; -2 1 0; 0 -2 -1];
    normals = [0 0 1; 1 2 3; -1 0.5 0];
    [map, n_unknowns] = ripe.continuous_map(5, elements, 2);
    assert(n_unknowns, 10);
    assert(map(:, 1:3), elements);
    surface = {nodes, elements, 2};
    mesh = ripe.mesh(surface{:}, 'map', map);
    assert([mesh.n_elements, mesh.n_shapes, mesh.n_unknowns], [4, 6, 10]);
    assert(mesh.collocation(), ripe.collocation(surface{:}, 'map', map));

    [found, expected] = deal(cell(1, 4));
    [expected{:}] = ripe.assemble(surface{:}, points, normals, 'map', map, 'k', k);
    [slp, dlp, adlp, hsp] = expected{:};
    [found{:}] = mesh.assemble(points, normals, 'k', k);
    cellfun(@assert_close, found, expected);
    assert_close(mesh.assemble_sum([1 0 0 2i], points, normals, 'k', k, 'columns', [7 2]), ...
        slp(:, [7 2]) + 2i * hsp(:, [7 2]));
    assert_close(mesh.assemble_sum([0 3 1 0], points, normals, 'k', k), 3 * dlp + adlp);
    along = @(gradient) sum(gradient .* permute(normals, [1 3 2]), 3);
    [found{:}] = mesh.with_gradients(points, 'k', k);
    cellfun(@assert_close, [found(1:2), {along(found{3}), along(found{4})}], expected);
    [potential, slope] = mesh.field([], 1:10, points, 'k', k);
    assert_close([potential, sum(slope .* normals, 2)], [dlp * (1:10)', hsp * (1:10)']);

    [expected{:}] = ripe.potentials(nodes(elements(4, :), :), 2, points, normals, 'k', k);
    [found{:}] = mesh.pairs([1 4; 2 4; 3 4], points, normals, 'k', k);
    cellfun(@assert_close, found, expected);
    [found{:}] = ripe.with_gradients(nodes(elements(4, :), :), 2, points, 'k', k);
    cellfun(@assert_close, [found(1:2), {along(found{3}), along(found{4})}], expected);

    % It outlives the library, and is freed with its last variable.
    ripe.unload();
    assert_close(mesh.assemble(points, normals, 'k', k, 'outputs', 'adlp'), adlp);
    key = ripe.internal.handles('add', int64(0));
    assert(numel(ripe.internal.handles('find', key - 1)), 1);
    clear mesh
    assert(numel(ripe.internal.handles('find', key - 1)), 0);
end

function check_panels()
    % An eighth of a cube, whose top is two triangles.
    nodes = [1 0 0; 1 1 0; 1 1 1; 1 0 1; 0 1 0; 0 1 1; 0 0 1];
    elements = [1 2 3 4; 2 5 6 3; 4 3 6 NaN; 4 6 7 7];
    mesh = ripe.mesh(nodes, elements, 0, 'mirrors', [eye(3), zeros(3, 1), ones(3, 1)]);
    [~, dlp] = mesh.assemble([mesh.collocation(); 0 0 0.3]);
    assert(sum(dlp, 2), [-0.5; -0.5; -0.5; -0.5; -1], 1e-11);
    assert(size(mesh.assemble([])), [0, 4]);
    assert(ripe.continuous_map(7, elements(3:4, :), 2, 'leave_out', true), ...
        [0 0 0 0 0 1; 0 0 0 1 0 0]);
    assert_error(@() ripe.mesh(nodes, elements, 1), 'ripe:bad_order', 'element 1');
    assert_error(@() ripe.mesh(nodes, [1 2 3 4.5], 0), 'ripe:bad_index', 'element 1');
    assert_error(@() ripe.mesh(nodes, elements, 0, 'mirrors', [0 0 1 0 2]), ...
        'ripe:bad_option', 'mirror 1');
end

function check_progress()
    [nodes, elements] = tetrahedron();
    mesh = ripe.mesh(nodes, elements, 0);
    points = (1:300)' * [1 2 3];
    printed = evalc('slp = mesh.assemble(points, ''progress'', @(x) fprintf(''%.2f '', x) > 0);');
    assert(printed, '0.00 0.43 0.85 1.00 ');
    assert_close(slp, mesh.assemble(points));
    assert_error(@() mesh.field(1:4, [], points, 'progress', @(x) x < 0.5), ...
        'ripe:cancelled', 'cancel');
    points(200, 1) = NaN;
    assert_error(@() mesh.assemble(points, 'progress', @(x) true), 'ripe:not_finite', 'point 200');
end
