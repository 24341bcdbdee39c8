function varargout = galerkin(test, test_order, trial, trial_order, varargin)
%GALERKIN The double integrals over a test and a trial triangle, however the two meet.
%   [SLP, DLP, ADLP, HSP, GRADIENT] = RIPE.GALERKIN(TEST, TEST_ORDER, TRIAL, TRIAL_ORDER)
%   [...] = RIPE.GALERKIN(..., NAME, VALUE)
%
%   TEST and TRIAL are 3-by-3, a row per vertex, and the orders are 0 to 5. Each output has a row
%   per test shape function M and a column per trial shape function N, and GRADIENT has 3 pages.
%
%   SLP is the integral of G M N, and GRADIENT that of M N times the gradient of G at the test
%   point. DLP is -n_q . GRADIENT, and ADLP is n_p . GRADIENT. HSP is Maue's form, the integral of G
%   (k^2 (n_p . n_q) M N - curl M . curl N): it is the hypersingular operator only when summed over
%   continuous shape functions.
%
%   The options are those of RIPE.POTENTIALS; 'outputs' takes 'gradient' too.
%
%   See also RIPE.RWG, RIPE.MESH.
    request = ripe.internal.parse(varargin, nargout, {'k', 'basis'}, ...
        {'slp', 'dlp', 'adlp', 'hsp', 'gradient'});
    [first, rows] = ripe.internal.triangle_arguments(test, test_order);
    [second, columns] = ripe.internal.triangle_arguments(trial, trial_order);
    shapes = [repmat([columns, rows], 5, 1), [1; 1; 1; 1; 3]];
    results = ripe.internal.compute('galerkin', request, shapes, ...
        [first, second, request.k, {request.options}]);
    varargout = cellfun(@(x) ripe.internal.swapped(x, 1), results, 'UniformOutput', false);
end
