function varargout = collocation(nodes, elements, order, varargin)
%COLLOCATION The collocation point and unit normal of each unknown of a mesh.
%   [POINTS, NORMALS] = RIPE.COLLOCATION(NODES, ELEMENTS, ORDER)
%   [...] = RIPE.COLLOCATION(..., NAME, VALUE)
%
%   Each output is n_unknowns-by-3. The points are the nodes of the basis, which is 'lagrange' or
%   'shifted'. An unknown's point is its node on the last element that has it. Its normal is the
%   mean of those of its elements at that place, weighted by their angles there; or zero where
%   they cancel. An unknown that no element has gets zeros.
%
%   HSP diverges at the nodes of 'lagrange' above order 0, and its finite part there depends on
%   the unit of length. For an equation with HSP, use order 0 or 'shifted'.
%
%   The arguments and the options, but for 'k' and 'columns', are those of RIPE.ASSEMBLE;
%   'outputs' takes 'points' and 'normals'.
%
%   See also RIPE.ASSEMBLE, RIPE.SHAPE_NODES.
    request = ripe.internal.parse(varargin, nargout, {'basis', 'mesh', 'map'}, ...
        {'points', 'normals'});
    [surface, map, n_unknowns] = ripe.internal.mesh_arguments(nodes, elements, order, request);
    varargout = ripe.internal.compute('collocation', request, [n_unknowns, 3], ...
        [surface, map, {request.options}]);
end
