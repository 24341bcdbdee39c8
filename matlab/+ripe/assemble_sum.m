function total = assemble_sum(nodes, elements, order, weights, points, varargin)
%ASSEMBLE_SUM One dense matrix that is a weighted sum of the four, such as Burton and Miller's.
%   TOTAL = RIPE.ASSEMBLE_SUM(NODES, ELEMENTS, ORDER, WEIGHTS, POINTS)
%   TOTAL = RIPE.ASSEMBLE_SUM(NODES, ELEMENTS, ORDER, WEIGHTS, POINTS, NORMALS)
%   TOTAL = RIPE.ASSEMBLE_SUM(..., NAME, VALUE)
%
%   WEIGHTS has four numbers, real or complex, for slp, dlp, adlp and hsp. One that is 0 costs
%   nothing, and NORMALS are needed only for the last two.
%
%   With HSP in the sum, the points must be inside faces, not on nodes: see RIPE.COLLOCATION.
%
%   The other arguments and the options, but for 'outputs', are those of RIPE.ASSEMBLE.
%
%   See also RIPE.ASSEMBLE.
    request = ripe.internal.parse(varargin, 1, ...
        {'k', 'normals', 'basis', 'mesh', 'map', 'columns'}, {'total'});
    [request, weights] = ripe.internal.weight_arguments(weights, request);
    [block, shape] = ripe.internal.block_arguments(nodes, elements, order, points, request);
    results = ripe.internal.compute('assemble_sum', request, shape, [block, weights]);
    total = results{1};
end
