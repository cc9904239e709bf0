function facts = analyze(varargin)
%MMPEG.ANALYZE Take every measure of a parity-check matrix.
%   FACTS = mmpeg.analyze(H) takes a full or sparse matrix of 0 and 1, and returns a struct:
%       N, M, Edges, CirculantSize, Punctured, Hash
%       Rank, Dimension, Rate, TransmittedRate, ParityInvertible
%       Girth, LocalGirths                 Inf where there is no cycle
%       CycleCounts, AceSpectrum, AceCycles    entry K is for cycles of length 2*K
%       VariableDegrees, CheckDegrees, LocalGirthDistribution    rows of [value count]
%       EmptyRows, WeightOneRows, EmptyColumns
%       RepeatedColumns                    rows of [column earlierEqualColumn]
%       EvenColumnWeights                  if true, one row is redundant
%       LightWord                          as from mmpeg.lightWord
%       LeftOut                            why any measure is NaN, empty or short
%
%   Options:
%       MaxCycle        the longest cycles to count, whatever the work
%       WorkLimit       the most steps for each measure, or Inf; by default a second or two
%       CirculantSize   checks that H is made of circulants, and uses that for speed
%       Punctured       the columns that are not sent
%   'ProgressFcn' and 'StopFcn' are as in mmpeg.construct.
    facts = mmpeg.internal.call('analyze', varargin{:});
end
