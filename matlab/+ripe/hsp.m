function values = hsp(vertices, order, points, normals, varargin)
%HSP The hypersingular potential over a triangle: the derivative of dlp along NORMALS.
%   VALUES = RIPE.HSP(VERTICES, ORDER, POINTS, NORMALS) is n_points-by-n_shapes.
%   VALUES = RIPE.HSP(..., 'k', K) is the same for Helmholtz, and complex.
%
%   On an edge or a vertex it diverges, and its finite part depends on the unit of length.
%
%   The arguments and the other options, but for 'outputs', are those of RIPE.POTENTIALS.
%
%   See also RIPE.POTENTIALS.
    values = ripe.internal.one_potential(4, vertices, order, points, [{normals}, varargin]);
end
