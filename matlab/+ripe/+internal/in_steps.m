function results = in_steps(n, kind, request, step)
% Joins the results of STEP(request, rows) over N points, pairs or rows, as KIND says. With a
% progress function there are several steps, and it is called between them.
    if isempty(request.progress)
        results = step(request, 1:n);
        return
    elseif ~isa(request.progress, 'function_handle')
        error('ripe:bad_type', 'ripe: progress must be a function handle');
    end
    MOST_STEPS = 50;
    FEWEST_ROWS = 128;
    rows = max(ceil(n / MOST_STEPS), FEWEST_ROWS);
    parts = {};
    for first = 0:rows:max(n - 1, 0)
        if ~request.progress(first / max(n, 1))
            known = ripe.internal.constants();
            ripe.internal.raise(known.error.cancelled);
        end
        request.skipped.(kind) = first;
        parts(end + 1, :) = step(request, first + 1:min(first + rows, n)); %#ok<AGROW> at most 50
    end
    [~] = request.progress(1);
    results = arrayfun(@(i) cat(1, parts{:, i}), 1:size(parts, 2), 'UniformOutput', false);
end
