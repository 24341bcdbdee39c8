function [map, n_unknowns] = map_arguments(n_elements, n_shapes, request)
% The C arguments n_unknowns and map.
    if isempty(request.map) && isempty(request.n_unknowns)
        n_unknowns = n_elements * n_shapes;
        map = {int32(0), int32([])};
        return
    end
    flat = ripe.internal.indices(request.map, 'map', [n_elements, n_shapes]);
    if isempty(request.n_unknowns)
        n_unknowns = max(double(max(flat)), 1);
    else
        n_unknowns = double(ripe.internal.integer(request.n_unknowns, 'n_unknowns'));
    end
    % To the library 0 means no map, and with it other lengths of the arrays.
    if n_unknowns < 1 || n_unknowns == intmax('int32')
        error('ripe:bad_size', 'ripe: n_unknowns must be from 1 to 2^31 - 2');
    end
    map = {int32(n_unknowns), flat};
end
