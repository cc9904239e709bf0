function found = distance(varargin)
%MMPEG.DISTANCE Bound the minimum distance.
%   FOUND = mmpeg.distance(H) returns a struct. Punctured columns add nothing to a weight.
%       Lower, Upper             the proved bound, and the lightest word found or Inf
%       Multiplicity, Codeword   the words of weight Upper that were found, and the columns of one
%       Weights, Counts, Exact   the lightest weights; where Exact is true, no word is missing
%       Cancelled                true if 'StopFcn' ended the search
%
%   Options, with the default first:
%       TimeLimit       10, in seconds
%       Stopping        false, or true to seek stopping sets in place of codewords
%       Weights         1, or how many of the lightest weights to count exactly
%       Seed, Threads   as in mmpeg.search
%   'CirculantSize' and 'Punctured' are as in mmpeg.analyze.
%
%   See also mmpeg.lightWord, mmpeg.trappingSets.
    found = mmpeg.internal.call('distance', varargin{:});
end
