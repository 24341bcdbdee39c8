function pointer = libpointer(type, value)
% Test double. Stricter than MATLAB's: it converts nothing.
    assert(any(strcmp(type, {'doublePtr', 'int32Ptr', 'int64Ptr'})), ...
        'libpointer: unknown type %s', type);
    pointer = lib.pointer();
    pointer.DataType = type;
    if nargin > 1
        assert(strcmp([class(value), 'Ptr'], type), 'libpointer: %s for %s', class(value), type);
        pointer.Value = value;
    end
end
