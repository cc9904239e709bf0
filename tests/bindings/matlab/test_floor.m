function test_floor()
    hamming = [1 0 1 0 1 0 1; 0 1 1 0 0 1 1; 0 0 0 1 1 1 1];
    found = mmpeg.distance(hamming, 'Weights', 2);
    same({found.Lower, found.Upper, found.Weights(1:2), found.Counts(1:2), found.Exact(1:2)}, ...
         {3, 3, [3 4], [7 7], [true true]});
    assert(~any(mod(sum(hamming(:, found.Codeword), 2), 2)));
    [columns, weight] = mmpeg.lightWord([hamming hamming(:, 7)]);
    same({columns, weight}, {[7 8], 2});
    same(size(mmpeg.lightWord(hamming)), [1 0]);

    % With girth 6 and degree 3, each cycle of length 6 is a (3, 3) set or a lighter one.
    H = mmpeg.construct(96, 48, 3);
    sets = mmpeg.trappingSets(H, 3, 3, 'List', true);
    cycles = mmpeg.cycleCounts(H, 6);
    assert(sets.Complete && cycles(2) == 0 && cycles(3) > 0);
    same({sum(sets.Leafless(sets.A == 3)), numel(sets.Sets)}, {cycles(3), sum(sets.Elementary)});
    clean = mmpeg.search(200, 100, 3, 'Seeds', 1, 'ForbidSets', [3 3]);
    sets = mmpeg.trappingSets(clean, 3, 3);
    same(sum(sets.Leafless), 0);

    warning('off', 'mmpeg:doubt', 'local');
    estimate = @(varargin) mmpeg.estimateFloor(H, [6 7], 'MaxFrames', 256, varargin{:});
    result = estimate('ResultFile', 'floor.json');
    assert(result.Complete && all(result.FERLow <= result.FER & result.FER <= result.FERHigh));
    assert(result.FER(2) < result.FER(1) && result.FER(1) < 1e-3 && ~isempty(result.Causes{1}));
    stored = mmpeg.readResults('floor.json');
    resumed = estimate('Resume', 'floor.json');
    same({stored.FER, resumed.FER, resumed.Frames}, {result.FER, result.FER, result.Frames});
end
