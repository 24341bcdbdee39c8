function [request, list] = weight_arguments(weights, request)
% The C argument weights, and the request that they call for.
    request = ripe.internal.complex_if_needed(request, {weights});
    list = {ripe.internal.entries(weights, 'weights', 4, request)};
    request.needs_normals = any(weights(3:4) ~= 0);
end
