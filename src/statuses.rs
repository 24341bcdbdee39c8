// Each error's status number, name and message. Numbers are never reused. `error.rs` makes the
// enum from this table, and `build.rs` the header's constants.
errors! {
    1 NullPointer "a required array is NULL",
    2 NegativeCount "a count is negative",
    3 NotFinite "an input is NaN or infinite",
    4 BadOrder "the order is outside 0 to 20, or 0 to 5 for Galerkin, or not 0 on a polygon",
    5 Degenerate "an element has no area: its vertices coincide or lie on a line",
    6 TooThin "an element's aspect ratio is above 1e11, or 1e4 if it is curved",
    7 OptionsSize "options.struct_size is invalid: set it to sizeof(ripe_options)",
    8 BadOption "an option has a value that is unknown, or that this call does not take",
    9 NewerOption "an option is set that this version of the library does not have",
    10 OutOfRange "a coordinate is above 1e150, an element below 1e-150, or a normal above 1e100",
    11 TooFar "a point is more than 1e50 edges or 1e12 / |k| away from an element",
    12 WavenumberTooLarge "|k| times an element's longest edge is above 128, or 1e9 if Im k >= |k| / 4",
    13 Overflow "a result would overflow, or come close to it",
    14 BadIndex "an index is outside its array",
    15 BadSize "an array or its leading dimension is too small",
    16 BadPolygon "a polygon crosses or touches itself, is far from planar, or lacks 3 to 1024 vertices; or a Galerkin call has other elements than flat triangles",
    17 Misaligned "an array is not aligned for its type",
    18 NoVectorPath "this processor lacks the requested vector instructions",
    19 OutOfMemory "working memory could not be allocated",
    20 Cancelled "the progress callback cancelled the call",
    21 Internal "a bug in the library stopped the call: please report it",
    // Programs of the first release may count on 22 being unknown.
    23 BadNodeCount "a curved element does not have 3, 6, 10, 4, 8 or 9 nodes, or n_shapes does not fit it",
    24 Folded "a curved element folds over",
}
