function found = optimizeDegrees(varargin)
%MMPEG.OPTIMIZEDEGREES Find the degrees with the best threshold.
%   FOUND = mmpeg.optimizeDegrees(...) returns a struct:
%       Degrees, CheckDegrees         rows of [degree fraction], for 'Perspective', 'edge'
%       DegreeText, CheckDegreeText   the same as text
%       Threshold                     as from mmpeg.threshold
%       Complete                      false if the time limit or 'StopFcn' cut the work short
%
%   Options, with the default first:
%       Rate           1/2
%       MaxDegree      8, the largest degree of a column
%       MaxDegreeTwo   the largest fraction of the columns that may have degree 2
%       Channel        'awgn', 'bsc' or 'bec'
%       TimeLimit      60, in seconds
%
%   Example:
%       found = mmpeg.optimizeDegrees('Rate', 1/2, 'MaxDegree', 6);
%       H = mmpeg.construct(2000, 1000, found.Degrees, 'Perspective', 'edge');
    found = mmpeg.internal.call('optimizeDegrees', varargin{:});
end
