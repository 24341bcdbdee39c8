function unload()
%UNLOAD Unloads the library, so that its file can be replaced.
%   RIPE.UNLOAD() is never required, and the next call loads the library again. A RIPE.MESH
%   is then prepared again.
%
%   The library is sought in PREFIX/lib, or bin on Windows, if this package is installed in
%   PREFIX/share/ripe/matlab; in target/release if it is in a checkout; and then beside the
%   prototype file. The environment variables RIPE_LIBRARY and RIPE_HEADER give the full paths of a
%   library and a ripe.h in other places.
    link = ripe.internal.back_end();
    if link.is_open()
        ripe.internal.handles('free');
        link.close();
    end
end
