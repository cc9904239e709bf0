function found = trappingSets(varargin)
%MMPEG.TRAPPINGSETS Count elementary trapping sets.
%   FOUND = mmpeg.trappingSets(H, A, B) counts the connected sets of up to A columns and up to B
%   odd checks, and returns a struct:
%       A, B, Elementary, Leafless   rows, with an entry for each class that has a set
%       Sets                         with 'List', each set's A, B, Leafless and Columns
%       Complete, CompleteToSize     whether it finished, and the largest A that it finished
%       Cancelled                    true if 'StopFcn' ended the count
%
%   Options:
%       List            true returns every set
%       TimeLimit       in seconds; by default there is none
%       CirculantSize   the side of the blocks of H, which makes the count much faster
%       Threads         0 for one a core, or a number
%
%   See also mmpeg.estimateFloor, mmpeg.distance.
    found = mmpeg.internal.call('trappingSets', varargin{:});
end
