function known = constants()
% The constants of ripe.h, which loadlibrary does not keep: RIPE_SIDE_BACK is side.back.
    persistent table
    if isempty(table)
        table.basis = numbered(0, {'lagrange', 'shifted', 'monomial', 'cartesian', 'dubiner'});
        table.side = numbered(-1, {'back', 'direct', 'front'});
        table.side.off = 3;
        table.vector = numbered(0, {'best', 'portable', 'avx2', 'avx512', 'neon'});
        table.culprit = numbered(0, {'none', 'element', 'point', 'pair', 'column', 'mirror', ...
            'test_element', 'row'});
        table.column.major = 0;
        table.row.major = 1;
        table.error = numbered(1, {'null_pointer', 'negative_count', 'not_finite', 'bad_order', ...
            'degenerate', 'too_thin', 'options_size', 'bad_option', 'newer_option', ...
            'out_of_range', 'too_far', 'wavenumber_too_large', 'overflow', 'bad_index', ...
            'bad_size', 'bad_polygon', 'misaligned', 'no_vector_path', 'out_of_memory', ...
            'cancelled', 'internal'});
        table.error.bad_node_count = 23;
        table.error.folded = 24;
    end
    known = table;
end

function group = numbered(first, names)
    group = cell2struct(num2cell(first + (0:numel(names) - 1)), names, 2);
end
