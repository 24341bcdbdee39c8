function results = compute(family, request, shapes, list)
% Calls ripe_<kernel>_<family> and returns the outputs asked for.
% LIST has the arguments before the outputs. SHAPES is every output's size, or has a row for each.
    if any(strcmp(family, {'collocation', 'mesh_collocation', 'mesh_mass'}))
        name = ['ripe_', family];
    elseif isempty(request.k)
        name = ['ripe_laplace_', family];
    else
        name = ['ripe_helmholtz_', family];
    end
    has_layout = any(strcmp(family, ...
        {'mesh_block', 'mesh_sum', 'mesh_gradients', 'mesh_galerkin', 'mesh_mass'}));
    is_matrix = has_layout || strncmp(family, 'assemble', 8);
    list = [list, output_slots(request, shapes)];
    if has_layout
        known = ripe.internal.constants();
        list{end + 1} = int32(known.column.major);
    end
    if is_matrix
        list{end + 1} = ripe.internal.count(shapes(1));
    end
    if request.on_mesh
        list{end + 1} = {'int32', 2};
    end
    [status, flat] = ripe.internal.invoke(name, list);
    if status ~= 0 && request.on_mesh
        ripe.internal.raise(status, flat{end}, request.skipped);
    elseif status ~= 0
        ripe.internal.raise(status);
    end

    results = cell(size(request.outputs));
    for i = 1:numel(results)
        output = request.outputs(i);
        shape = shapes(min(output, size(shapes, 1)), :);
        if isempty(request.k)
            results{i} = arranged(flat{output}, shape, is_matrix);
        else
            results{i} = complex(arranged(flat{output}(1:2:end), shape, is_matrix), ...
                                 arranged(flat{output}(2:2:end), shape, is_matrix));
        end
    end
end

function slots = output_slots(request, shapes)
    lengths = zeros(1, request.n_outputs);
    sizes = prod(shapes, 2) * (1 + ~isempty(request.k));
    lengths(request.outputs) = sizes(min(request.outputs, numel(sizes)));
    slots = arrayfun(@(n) {'double', n}, lengths, 'UniformOutput', false);
end

function array = arranged(flat, shape, is_matrix)
    % The library's matrices have a row per point already; its other arrays have the point last.
    if is_matrix
        array = reshape(flat, shape);
    else
        array = permute(reshape(flat, shape(end:-1:1)), numel(shape):-1:1);
    end
end
