function [columns, weight] = lightWord(varargin)
%MMPEG.LIGHTWORD Look quickly for a codeword so light that it spoils the code.
%   [COLUMNS, WEIGHT] = mmpeg.lightWord(H) looks for a weight of at most log2(M) - 2, or 2. If it
%   finds none, COLUMNS is empty and WEIGHT is NaN, which proves nothing. 'Punctured' columns add
%   nothing to WEIGHT.
%
%   See also mmpeg.distance.
    outputs = cell(1, 2);
    [outputs{1:max(nargout, 1)}] = mmpeg.internal.call('lightWord', varargin{:});
    [columns, weight] = outputs{:};
end
