function [G, positions] = generator(varargin)
%MMPEG.GENERATOR The generator matrix.
%   [G, POSITIONS] = mmpeg.generator(H) returns a sparse K-by-N matrix, for which G(:, POSITIONS) is
%   the identity. Row I is the codeword that mmpeg.encode gives for information bit I alone.
%
%   See also mmpeg.encode, mmpeg.withInvertibleParity.
    outputs = cell(1, 2);
    [outputs{1:max(nargout, 1)}] = mmpeg.internal.call('generator', varargin{:});
    [G, positions] = outputs{:};
end
