function [flat, n_rows] = indices(values, name, shape)
% A matrix of indices as int32, row after row.
    values = ripe.internal.matrix(values, name, shape).';
    n_rows = size(values, 2);
    % NaN becomes 0, which is padding. What int32 would round becomes -2, which the library refuses,
    % naming the culprit.
    flat = int32(values(:));
    flat(double(flat) ~= values(:) & ~isnan(values(:))) = -2;
end
