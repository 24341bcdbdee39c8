function test_options()
% Each option for one element has its effect, and the queries answer.
    vertices = [0 0 0; 2 0 0; 0 2 0];
    point = [0.4 0.7 2];
    reference = quadrature(vertices, 2, 0, point, [0 0 1]);
    slp = @(varargin) ripe.slp(vertices, 2, point, varargin{:});

    uv = [0 0; 2 0; 0 2; 1 0; 1 1; 0 1] / 2;
    shifted = (6 * uv + 1) / 9;
    assert_close(ripe.shape_nodes(2), uv, eps);
    assert_close(ripe.shape_nodes(2, 'basis', 'shifted'), shifted, eps);
    assert_close(ripe.shape_nodes(0), [1 1] / 3, eps);
    assert_close(slp(), reference{1} / monomials(uv, 2));
    assert_close(slp('Basis', 'Shifted'), reference{1} / monomials(shifted, 2));
    assert_close(slp('basis', 'cartesian'), reference{1} .* [1 2 2 4 4 4]);
    assert_close(slp('basis', 'dubiner')(1), sqrt(2) * reference{1}(1));

    assert_close(slp('tolerance', 1e-3), slp(), 1e-3);
    distant = @(varargin) ripe.slp(vertices, 2, [9 8 7], 'k', 1, varargin{:});
    assert(~isequal(distant('tolerance', 1e-3), distant()));

    dlp = @(height, varargin) ripe.dlp(vertices, 0, [0.5 0.5 height], varargin{:});
    assert([dlp(0), dlp(0, 'side', 'direct'), dlp(0, 'side', 'front'), dlp(0, 'side', 'back')], ...
        [0, 0, 0.5, -0.5], 1e-12);
    assert([dlp(1e-8), dlp(1e-8, 'on_surface_distance', 1e-7)], [0.5, 0], 1e-7);
    assert(dlp(1e-8, 'on_surface_distance', 1e-7, 'side', 'off'), 0.5, 1e-7);

    assert(ripe.has_vector_path('best') && ripe.has_vector_path('portable'));
    assert(~(ripe.has_vector_path('avx2') && ripe.has_vector_path('neon')));
    for name = {'best', 'portable', 'avx2', 'avx512', 'neon'}
        if ripe.has_vector_path(name{1})
            assert_close(slp('vector_path', name{1}, 'basis', 'monomial'), reference{1});
        else
            assert_error(@() slp('vector_path', name{1}), 'ripe:no_vector_path', 'processor');
        end
    end

    assert(arrayfun(@(order) ripe.shape_count(order), 0:20), cumsum(1:21));
    assert(ripe.status_message(0), 'success');
end
