function varargout = polygon(vertices, points, varargin)
%POLYGON The layer potentials of density 1 on a flat polygon, convex or not.
%   [SLP, DLP] = RIPE.POLYGON(VERTICES, POINTS)
%   [SLP, DLP, ADLP, HSP] = RIPE.POLYGON(VERTICES, POINTS, NORMALS)
%   [...] = RIPE.POLYGON(..., NAME, VALUE)
%
%   VERTICES has 3 to 1024 rows; n_q follows them by the right-hand rule. A slightly warped
%   polygon is projected on its mean plane. Each output is n_points-by-1.
%
%   A point between that plane and the height of the farthest vertex counts as on the polygon, so
%   that its own centre gets the self term. Pass 'side', 'off' with the centres of other panels.
%
%   The other arguments and the options, but for 'basis', are those of RIPE.POTENTIALS.
%
%   See also RIPE.POTENTIALS.
    request = ripe.internal.parse(varargin, nargout, {'k', 'normals'});
    outline = ripe.internal.coordinates(vertices, 'vertices');
    [at, n_points] = ripe.internal.point_arguments(points, request);
    varargout = ripe.internal.compute('polygon', request, [n_points, 1], ...
        [outline([2, 1]), request.k, at, {request.options}]);
end
