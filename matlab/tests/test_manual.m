function test_manual()
% The manual's examples print what the manual says.
    assert(evalc(snippet('matlab', 2)), snippet('text', 1));
    assert(evalc(snippet('matlab', 3)), snippet('text', 2));
end
