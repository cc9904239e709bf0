function test_thresholds()
% The thresholds of the (3, 6) ensemble are published: sigma 0.8809, and erasure rate 0.4294.
    found = mmpeg.threshold('Degrees', 3, 'Rate', 1/2);
    assert(abs(found.Noise - 0.8809) < 1e-3 && abs(found.EbN0 - 1.10) < 0.02);
    same(found.Method, 'degrees');
    erasures = @(varargin) getfield(mmpeg.threshold(varargin{:}, 'Channel', 'bec'), 'Noise');
    H = mmpeg.construct(48, 24, 3, 'CheckDegrees', 'concentrated');
    assert(all(abs([erasures('Degrees', 3, 'CheckDegrees', 6), erasures('Protograph', [3 3]), erasures(H)] ...
                   - 0.4294) < 1e-3));
    fails('mmpeg:usage', 'Degrees', @mmpeg.threshold, 'Rate', 1/2);
    fails('mmpeg:invalidParameter', 'Rate', @mmpeg.threshold, 'Degrees', 3, 'Rate', 1);

    best = mmpeg.optimizeDegrees('Rate', 1/2, 'MaxDegree', 4, 'Channel', 'bec');
    assert(best.Threshold.Noise > 0.44 && max(best.Degrees(:, 1)) <= 4);
    again = erasures('Degrees', best.Degrees, 'CheckDegrees', best.CheckDegrees, 'Perspective', 'edge');
    assert(abs(again - best.Threshold.Noise) < 1e-3);
end
