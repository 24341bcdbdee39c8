function [list, n_elements] = padded_elements(elements, widest)
% The C arguments n_elements, width and elements.
    width = size(elements, 2);
    if width < 3 || width > widest
        width = 3;
    end
    [flat, n_elements] = ripe.internal.indices(elements, 'elements', [NaN, width]);
    list = {ripe.internal.count(n_elements), int32(width), flat};
end
