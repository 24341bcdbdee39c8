function varargout = field(nodes, elements, order, slp_density, dlp_density, points, varargin)
%FIELD The single layer of one density plus the double layer of another, with no matrix.
%   [POTENTIAL, GRADIENT] = RIPE.FIELD(NODES, ELEMENTS, ORDER, SLP_DENSITY, DLP_DENSITY, POINTS)
%   [...] = RIPE.FIELD(..., NAME, VALUE)
%
%   A density is a vector with a real or complex value per unknown, or [] for zeros. POTENTIAL
%   is n_points-by-1 and GRADIENT is n_points-by-3.
%
%   The other arguments and the options, but for 'columns', are those of RIPE.ASSEMBLE;
%   'outputs' takes 'potential' and 'gradient'.
%
%   See also RIPE.ASSEMBLE.
    request = ripe.internal.parse(varargin, nargout, {'k', 'basis', 'mesh', 'map'}, ...
        {'potential', 'gradient'});
    request = ripe.internal.complex_if_needed(request, {slp_density, dlp_density});
    [surface, map, n_unknowns] = ripe.internal.mesh_arguments(nodes, elements, order, request);
    densities = ripe.internal.densities(slp_density, dlp_density, n_unknowns, request);
    [at, n_points] = ripe.internal.coordinates(points, 'points');
    varargout = ripe.internal.compute('field', request, [n_points, 1; n_points, 3], ...
        [surface, request.k, map, densities, at, {request.options}]);
end
