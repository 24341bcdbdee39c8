function link = back_end()
% How to reach the library: by loadlibrary where there is one, else by the MEX gateway.
    if exist('calllib') ~= 0 %#ok<EXIST> built in or a file
        link.is_open = @() libisloaded('libripe');
        link.open = @load_with_loadlibrary;
        link.call = @through_calllib;
        link.close = @() unloadlibrary('libripe');
    else
        link.is_open = @() exist('ripe_gateway', 'file') == 3 && ripe_gateway('is_open');
        link.open = @load_with_gateway;
        link.call = @(name, list) ripe_gateway(name, list);
        link.close = @() ripe_gateway('close');
    end
end

function load_with_loadlibrary(library)
    prototype = ripe.internal.prototype_name();
    if ~isempty(which(prototype))
        interface = str2func(prototype);
    elseif isdeployed()
        error('ripe:no_prototype', ...
            'ripe: a compiled application needs the folder of ripe.build_prototype(folder)');
    else
        interface = ripe.internal.locate('header');
    end
    % With outputs, loadlibrary returns its remarks on the system's headers instead of warning.
    [~, ~] = loadlibrary(library, interface, 'alias', 'libripe');
end

function load_with_gateway(library)
    if exist('ripe_gateway', 'file') ~= 3
        error('ripe:no_gateway', 'ripe: Octave needs the gateway: run ripe.build_gateway() once');
    end
    ripe_gateway('open', library);
end

function [result, outputs] = through_calllib(name, list)
    % Outputs are pointer objects, so calllib is not asked to copy back every array it was given.
    slots = find(cellfun(@iscell, list));
    for i = slots
        slot = list{i};
        list{i} = zeros(slot{2}, 1, slot{1});
        if numel(slot) > 2
            list{i}(:) = slot{3};
        end
    end
    is_null = cellfun(@isempty, list);
    outputs = cell(size(slots));
    for i = find(is_null)
        list{i} = libpointer([class(list{i}), 'Ptr']);
    end
    filled = ~is_null(slots);
    for i = slots(filled)
        list{i} = libpointer([class(list{i}), 'Ptr'], list{i});
    end
    result = calllib('libripe', name, list{:});
    for i = find(filled)
        pointer = list{slots(i)};
        outputs{i} = pointer.Value;
    end
end
