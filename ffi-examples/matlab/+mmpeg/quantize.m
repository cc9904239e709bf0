function values = quantize(varargin)
%MMPEG.QUANTIZE The channel values of a fixed-point decoder.
%   VALUES = mmpeg.quantize(H, LLRS, ...) takes the options of mmpeg.decode, which must include
%   'Bits', and returns the whole numbers that the decoder starts from, in units of 'LlrStep'.
%
%   See also mmpeg.transmit, mmpeg.decode.
    values = mmpeg.internal.call('quantize', varargin{:});
end
