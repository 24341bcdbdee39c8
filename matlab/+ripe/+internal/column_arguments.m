function [list, n] = column_arguments(n_unknowns, request, name)
% The C arguments n_columns and columns; or n_rows and rows, if NAME is 'rows'.
    if nargin < 3
        name = 'columns';
    end
    wanted = request.(name);
    if ischar(wanted) && strcmp(wanted, ':')
        [wanted, n] = deal(int32([]), n_unknowns);
    else
        if isnumeric(wanted) && isvector(wanted)
            wanted = wanted(:);
        end
        [wanted, n] = ripe.internal.indices(wanted, name, [NaN, 1]);
    end
    list = {ripe.internal.count(n), wanted};
end
