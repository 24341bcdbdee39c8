function [result, outputs] = invoke(name, list)
% Calls a function of ripe.h, loading the library if need be.
% LIST has its arguments, each of the exact class, with an empty array for NULL. An output is a
% slot {class, length}, which is NULL if the length is 0; a third item is its value beforehand.
% OUTPUTS has a flat array for each slot.
    link = ripe.internal.back_end();
    if ~link.is_open()
        library = ripe.internal.locate('library');
        link.open(library);
        [found, ~] = link.call('ripe_version', {});
        % Another major version could take other arguments.
        if floor(found / 10000) ~= 1
            link.close();
            error('ripe:wrong_version', 'ripe: %s has version %d; this package is for 1.x', ...
                library, found);
        end
    end
    [result, outputs] = link.call(name, list);
end
