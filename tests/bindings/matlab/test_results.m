function test_results()
    H = commandLine('construct -n 48 -m 24 --degrees 3');
    run = @(varargin) mmpeg.simulate(H, [1 2], 'FrameErrors', Inf, 'MaxFrames', 60, varargin{:});
    whole = rmfield(run(), {'Punctured', 'Setup'});
    run('Shard', [1 2], 'ResultFile', 'first.json');
    [status, printed] = system(['mmpeg simulate command.mtx --ebn0 1,2 --frame-errors 0 --max-frames 60 ' ...
                                '--shard 1/2 -o second.json 2>&1']);
    assert(status == 0, '%s', printed);
    same(rmfield(mmpeg.readResults({'second.json', 'first.json'}, 'ResultFile', 'all.json'), 'Name'), whole);
    same(rmfield(mmpeg.readResults('all.json'), 'Name'), whole);
    second = mmpeg.readResults('second.json');
    same(second.Shard, [2 2]);
    fails('mmpeg:format', '''AllowMissing''', @mmpeg.readResults, {'first.json'});
    assert(~isempty(strfind(evalc('half = mmpeg.readResults({''first.json''}, ''AllowMissing'', true);'), 'warning')));
    assert(~half.Complete);
    resumed = run('Resume', 'all.json', 'MaxFrames', 10);
    same(resumed.Frames, [60 60]);
    fails('mmpeg:format', 'seed', run, 'Resume', 'all.json', 'Seed', 1);
    % A result that cannot be saved is still returned.
    assert(~isempty(strfind(evalc('kept = run(''ResultFile'', ''no/such.json'');'), 'warning')));
    same(kept.Frames, [60 60]);

    search = @(varargin) mmpeg.search(48, 24, 3, 'EdgeTrials', 1, 'Seeds', 4, varargin{:});
    search('Shard', [1 2], 'ResultFile', 'a.json');
    search('Shard', [2 2], 'ResultFile', 'b.json');
    [best, ~, ~, summary] = mmpeg.readResults({'a.json', 'b.json'});
    same({best, summary.Codes}, {search(), 4});
    fails('mmpeg:format', '.', @mmpeg.readResults, 'command.mtx');
    fails('mmpeg:invalidType', 'FILES', @mmpeg.readResults, {1});
end
