function [not_found, warnings] = loadlibrary(file, interface, varargin)
% Test double, for one library at a time. Its thunk is made by write_thunk_calls.
% With 'mfilename', it writes a prototype file and a file that stands for that one's thunk.
    options = struct(varargin{:});
    assert(all(ismember(fieldnames(options), {'alias', 'mfilename'})) && isvarname(options.alias));
    table = libraries();
    assert(table.Count == 0, 'loadlibrary: a library is loaded already');
    if is_function_handle(interface)
        header = interface();
    else
        assert(~isdeployed(), 'loadlibrary: deployed applications must use a prototype file');
        header = read_header(interface);
    end
    if isfield(options, 'mfilename')
        write_prototype(options.mfilename, header);
    end
    thunk(file);
    table(options.alias) = header;
    not_found = {};
    warnings = '';
end

function write_prototype(name, header)
    assert(isvarname(name) && numel(name) <= 63, 'loadlibrary: bad mfilename');
    save('-binary', 'thunk.data', 'header');
    file = fopen([name, '.m'], 'w');
    fprintf(file, ['function header = %s()\n', ...
        'load(fullfile(fileparts(mfilename("fullpath")), "thunk.data"));\nend\n'], name);
    fclose(file);
end
