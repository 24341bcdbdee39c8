function [list, n_elements] = padded_elements(elements)
% The C arguments n_elements, width and elements.
    width = 3 + (size(elements, 2) == 4);
    [flat, n_elements] = ripe.internal.indices(elements, 'elements', [NaN, width]);
    list = {ripe.internal.count(n_elements), int32(width), flat};
end
