function varargout = curved(nodes, n_shapes, points, varargin)
%CURVED The layer potentials of a curved triangle or quadrilateral.
%   [SLP, DLP] = RIPE.CURVED(NODES, N_SHAPES, POINTS)
%   [SLP, DLP, ADLP, HSP] = RIPE.CURVED(NODES, N_SHAPES, POINTS, NORMALS)
%   [...] = RIPE.CURVED(..., NAME, VALUE)
%
%   NODES has 3, 6 or 10 rows for a triangle, and 4, 8 or 9 for a quadrilateral, in Gmsh's order:
%   the corners, then along the sides, then the one inside. N_SHAPES names the shape functions in
%   the same way, or is 1 for a constant. Each output is n_points-by-N_SHAPES.
%
%   The other arguments and the options are those of RIPE.POTENTIALS. The basis is 'lagrange' or
%   'shifted'.
%
%   See also RIPE.POTENTIALS, RIPE.MESH.
    request = ripe.internal.parse(varargin, nargout, {'k', 'normals', 'basis'});
    element = ripe.internal.coordinates(nodes, 'nodes');
    n_shapes = ripe.internal.curved_shapes(n_shapes);
    [at, n_points] = ripe.internal.point_arguments(points, request);
    varargout = ripe.internal.compute('curved', request, [n_points, n_shapes], ...
        [element([2, 1]), {int32(n_shapes)}, request.k, at, {request.options}]);
end
