function name = prototype_name()
% One folder may serve several platforms, and an upgrade must not take an earlier version's file.
    name = ['ripe_prototype_10100_', regexprep(computer('arch'), '\W', '_')];
end
