function [surface, map, n_unknowns, n_shapes] = mesh_arguments(nodes, elements, order, request)
% SURFACE has the C arguments from n_nodes to order; MAP has n_unknowns and map.
    n_shapes = ripe.shape_count(order);
    [elements, n_elements] = ripe.internal.indices(elements, 'elements', [NaN, 3]);
    surface = [ripe.internal.coordinates(nodes, 'nodes'), ...
               {ripe.internal.count(n_elements), elements, ripe.internal.integer(order, 'order')}];
    [map, n_unknowns] = ripe.internal.map_arguments(n_elements, n_shapes, request);
end
