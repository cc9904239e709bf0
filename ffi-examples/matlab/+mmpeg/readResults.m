function varargout = readResults(files, varargin)
%MMPEG.READRESULTS Read a result file, or merge the files of a run's shards.
%   RESULT = mmpeg.readResults(FILES) reads a simulation. FILES is one name, which is read as it
%   is, or a cell array or string array of the shards to merge. RESULT has an element for each
%   code. It is as from mmpeg.simulate, with Name in place of Punctured and Setup. To resume the
%   run, give the file's name as 'Resume'.
%
%   [H, SHIFTS, FACTS, SUMMARY] = mmpeg.readResults(FILES) reads a search, as mmpeg.search gives it.
%
%   A floor estimate is read as a simulation is, and [CODE, REPORT] = mmpeg.readResults(FILES)
%   reads a design.
%
%   Options:
%       AllowMissing   true merges the shards, with a warning, even if others are missing
%       ResultFile     a file to write them to: JSON, or CSV if its name ends in .csv
%
%   See also mmpeg.simulate, mmpeg.search.
    if nargin == 0
        error('mmpeg:usage', 'mmpeg.readResults: FILES is missing');
    elseif isa(files, 'string') && ~isscalar(files)
        files = cellstr(files);
    end
    [varargout{1:max(nargout, 1)}] = mmpeg.internal.call('readResults', files, varargin{:});
end
