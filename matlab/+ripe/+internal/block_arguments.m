function [list, shape] = block_arguments(nodes, elements, order, points, request)
% The C arguments of an assembly, up to options, and the size of its matrices.
    [surface, map, n_unknowns] = ripe.internal.mesh_arguments(nodes, elements, order, request);
    [at, n_points] = ripe.internal.point_arguments(points, request);
    [columns, n_columns] = ripe.internal.column_arguments(n_unknowns, request);
    list = [surface, request.k, map, at, columns, {request.options}];
    shape = [n_points, n_columns];
end
