function build_prototype(folder)
%BUILD_PROTOTYPE Makes the files with which MATLAB loads RIPE without ripe.h or a C compiler.
%   RIPE.BUILD_PROTOTYPE() puts a prototype file and its thunk in the folder that holds +ripe.
%   RIPE.BUILD_PROTOTYPE(FOLDER) puts them in FOLDER with a copy of the library, and adds FOLDER to
%   the path. Later sessions need ADDPATH(FOLDER). For a compiled application, give mcc -a FOLDER.
%
%   It needs a C compiler itself. The files serve one version of RIPE, on one platform. Compiled
%   applications need them, and parallel workers should have them. Octave does not use them.
%
%   See also RIPE.UNLOAD, LOADLIBRARY.
    if exist('calllib') == 0 %#ok<EXIST> built in or a file
        error('ripe:build_failed', 'ripe: prototype files are for MATLAB; see ripe.build_gateway');
    end
    library = ripe.internal.locate('library');
    header = ripe.internal.locate('header');
    if nargin == 0
        folder = ripe.internal.locate('package');
    end
    ripe.unload();

    % loadlibrary writes into the current folder.
    start = pwd();
    tidy = onCleanup(@() cd(start));
    try
        [~, ~] = mkdir(folder);
        cd(folder);
        [~, ~] = loadlibrary(library, header, 'mfilename', ripe.internal.prototype_name(), ...
            'alias', 'libripe');
        unloadlibrary('libripe');
        [~, name, extension] = fileparts(library);
        if nargin > 0 && ~strcmp(library, fullfile(pwd(), [name, extension]))
            copyfile(library, [name, extension], 'f');
        end
    catch failure
        error('ripe:build_failed', 'ripe: cannot make a prototype in %s: %s', ...
            folder, failure.message);
    end
    folder = pwd();
    cd(start);
    addpath(folder);
end
