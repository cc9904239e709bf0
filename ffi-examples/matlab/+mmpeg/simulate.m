function result = simulate(varargin)
%MMPEG.SIMULATE Measure error rates on AWGN, the BSC or the BEC.
%   RESULT = mmpeg.simulate(H, EBN0) takes Eb/N0 in dB, and returns a struct of rows:
%       EbN0, EsN0, Probability, FER, BER, MeanIterations
%       FERLow, FERHigh, BERLow, BERHigh    95% confidence intervals
%       Frames, FrameErrors, UndetectedErrors, BitErrors, SquaredBitErrors, Iterations
%   It also has the Dimension, Rate and Channel, and Complete, which is false after 'StopFcn'.
%
%   Options are those of mmpeg.decode, and these, with the default first:
%       Channel       'awgn'; or 'bsc' or 'bec', for which EBN0 holds probabilities
%       EsN0          false, or true if EBN0 holds Es/N0
%       FrameErrors   100, the errors that end a point; or Inf
%       MaxFrames     Inf, the frames that end a point
%       Seed          0, which selects the noise
%       Threads       0 for one a core; the counts do not depend on it
%       Punctured     the columns that are not sent
%       Shard         [I K] decodes every Kth frame, from the Ith, for mmpeg.mergeShards
%       Resume        an earlier RESULT or result file to go on from, with the same seed and decoder
%       ResultFile    a file to replace at the end, for mmpeg.readResults; or a table, if it is .csv
%
%   Example:
%       result = mmpeg.simulate(H, 1:0.5:2.5, 'MaxFrames', 1e5);
%       semilogy(result.EbN0, result.FER);
    result = mmpeg.internal.call('simulate', varargin{:});
end
