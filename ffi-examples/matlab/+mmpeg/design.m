function [code, report] = design(varargin)
%MMPEG.DESIGN Design a code from its length and dimension.
%   CODE = mmpeg.design(LENGTH, DIMENSION) designs a quasi-cyclic code that sends LENGTH bits for
%   DIMENSION bits of information. CODE is a struct of H, Shifts, N, M, Edges, CirculantSize,
%   Punctured and Hash. Every function takes it in place of H, and then knows the punctured columns.
%   The same arguments need not give the same code again, so keep it with mmpeg.write.
%
%   [CODE, REPORT] = mmpeg.design(...) also returns a struct, with NaN for what was not reached:
%       Ending, Candidates
%       ExpectedEbN0, ThresholdEbN0    where it should reach the target, and the base graph's limit
%       DistanceLower, DistanceUpper
%       EbN0, Frames, FrameErrors, FER, FERLow, FERHigh    on noise that did not choose the code
%       FloorEbN0, FloorFER, FloorFERLow, FloorFERHigh, FloorTrusted    as in mmpeg.estimateFloor
%
%   Options are those of mmpeg.decode, and these, with the default first:
%       TargetFer         1e-5, the frame error rate at which the least Eb/N0 is sought
%       TimeLimit         120, in seconds
%       CirculantSize     the side of the blocks, if it is not to be chosen
%       MaxEdges, MaxColumnWeight, MaxRowWeight    limits on H
%       MaxPunctured      the most block columns that are not sent
%       Parity            a form of the last M columns, as in mmpeg.construct
%       Seed, Threads, Shard, ResultFile    as in mmpeg.search
%       StopFcn           ends the design, and keeps the best so far
%
%   Example:
%       code = mmpeg.design(128, 64, 'TimeLimit', 10);
%       result = mmpeg.simulate(code, 2:4);
%
%   See also mmpeg.simulate, mmpeg.estimateFloor, mmpeg.write.
    outputs = cell(1, 2);
    [outputs{1:max(nargout, 1)}] = mmpeg.internal.call('design', varargin{:});
    [code, report] = outputs{:};
end
