function varargout = with_gradients(vertices, order, points, varargin)
%WITH_GRADIENTS The single and double layer with their gradients, in one pass.
%   [SLP, DLP, SLP_GRADIENT, DLP_GRADIENT] = RIPE.WITH_GRADIENTS(VERTICES, ORDER, POINTS)
%   [...] = RIPE.WITH_GRADIENTS(..., NAME, VALUE)
%
%   VERTICES is a triangle's, or at order 0 a polygon's. SLP and DLP are n_points-by-n_shapes, and
%   the gradients n_points-by-n_shapes-by-3. The options are those of RIPE.POTENTIALS; 'outputs'
%   takes 'slp', 'dlp', 'slp_gradient' and 'dlp_gradient'.
%
%   See also RIPE.GRADIENTS, RIPE.POLYGON.
    request = ripe.internal.parse(varargin, nargout, {'k', 'basis'}, ...
        {'slp', 'dlp', 'slp_gradient', 'dlp_gradient'});
    outline = ripe.internal.coordinates(vertices, 'vertices');
    [at, n_points] = ripe.internal.coordinates(points, 'points');
    shapes = [repmat([n_points, ripe.shape_count(order)], 4, 1), [1; 1; 3; 3]];
    varargout = ripe.internal.compute('with_gradients', request, shapes, [outline([2, 1]), ...
        {ripe.internal.integer(order, 'order')}, request.k, at, {request.options}]);
end
