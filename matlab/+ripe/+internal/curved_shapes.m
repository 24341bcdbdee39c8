function n_shapes = curved_shapes(n_shapes)
% A curved element's number of shape functions, checked enough to size its arrays.
    n_shapes = double(ripe.internal.integer(n_shapes, 'n_shapes'));
    if n_shapes < 1 || n_shapes > 10
        known = ripe.internal.constants();
        ripe.internal.raise(known.error.bad_node_count);
    end
end
