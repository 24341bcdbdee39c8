function array = swapped(array, first)
% Exchanges dimension FIRST with the next. A complex array stays so, even with no imaginary part.
    order = 1:4;
    order(first + [0, 1]) = first + [1, 0];
    if isreal(array)
        array = permute(array, order);
    else
        array = complex(permute(real(array), order), permute(imag(array), order));
    end
end
