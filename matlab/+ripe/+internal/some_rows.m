function list = some_rows(list, rows)
% The C arguments n_rows and rows, for these of the listed ones. All of them stay as they were
% given, so that the library can tell a symmetric block.
    if numel(rows) == list{1}
        return
    elseif isempty(list{2})
        list = {ripe.internal.count(numel(rows)), int32(rows(:))};
    else
        list = {ripe.internal.count(numel(rows)), list{2}(rows)};
    end
end
