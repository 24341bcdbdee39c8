function list = densities(slp_density, dlp_density, n_unknowns, request)
% The C arguments for the two densities of a field. An empty one is NULL.
    flat = @(values, name) ...
        ripe.internal.entries(values, name, n_unknowns * ~isempty(values), request);
    list = {flat(slp_density, 'slp_density'), flat(dlp_density, 'dlp_density')};
end
