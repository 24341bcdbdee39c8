function [list, n_columns] = column_arguments(n_unknowns, request)
% The C arguments n_columns and columns.
    wanted = request.columns;
    if ischar(wanted) && strcmp(wanted, ':')
        [wanted, n_columns] = deal(int32([]), n_unknowns);
    else
        if isnumeric(wanted) && isvector(wanted)
            wanted = wanted(:);
        end
        [wanted, n_columns] = ripe.internal.indices(wanted, 'columns', [NaN, 1]);
    end
    list = {ripe.internal.count(n_columns), wanted};
end
