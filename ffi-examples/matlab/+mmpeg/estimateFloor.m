function result = estimateFloor(varargin)
%MMPEG.ESTIMATEFLOOR Estimate error rates that are too low to simulate.
%   RESULT = mmpeg.estimateFloor(H, EBN0) uses importance sampling, with BPSK over AWGN. It takes
%   Eb/N0 in dB, and returns a struct of rows:
%       EbN0, FER, FERLow, FERHigh     the estimate and its 95% interval
%       Trusted, Doubts                whether to believe a point, and the reasons not to
%       CodewordFER, WaterfallShare    the FER from codewords, and the share not due to small sets
%       Causes                         each point's classes of sets: A, B, Elementary, Share, Columns
%       Frames, Failures, EffectiveFailures, Seconds
%   It also has the Dimension and Rate, and Complete, which is false if 'StopFcn' ended the run.
%
%   Options are those of mmpeg.decode, and these:
%       TimePerPoint   in seconds; 10 if there is no other limit
%       MaxFrames      the frames that end a point; RESULT then depends on no clock
%       Resume         a result file to go on from
%       Seed, Threads, Punctured, CirculantSize, Shard, ResultFile    as in mmpeg.simulate
%
%   See also mmpeg.simulate, mmpeg.readResults.
    result = mmpeg.internal.call('estimateFloor', varargin{:});
end
