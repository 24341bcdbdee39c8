function varargout = rwg(test, trial, varargin)
%RWG The double integrals of two triangles' RWG functions, for the method of moments.
%   [VECTOR, SCALAR, CURL, N_CROSS_CURL] = RIPE.RWG(TEST, TRIAL)
%   [...] = RIPE.RWG(..., NAME, VALUE)
%
%   Function i of a triangle of area A is l_i (x - v_i) / (2 A), where l_i is the length of the edge
%   opposite vertex v_i. Each output is 3-by-3, with a row per function f of TEST and a column per
%   function g of TRIAL. The integrands are:
%
%   VECTOR        G f . g
%   SCALAR        G div f div g
%   CURL          f . (grad G x g)
%   N_CROSS_CURL  f . (n_p x (grad G x g))
%
%   The options are those of RIPE.GALERKIN, but for 'basis'. 'outputs' takes these four names.
%
%   See also RIPE.GALERKIN.
    request = ripe.internal.parse(varargin, nargout, {'k'}, ...
        {'vector', 'scalar', 'curl', 'n_cross_curl'});
    first = ripe.internal.triangle_arguments(test, 1);
    second = ripe.internal.triangle_arguments(trial, 1);
    results = ripe.internal.compute('rwg', request, [3, 3], ...
        [first(1), second(1), request.k, {request.options}]);
    varargout = cellfun(@(x) ripe.internal.swapped(x, 1), results, 'UniformOutput', false);
end
