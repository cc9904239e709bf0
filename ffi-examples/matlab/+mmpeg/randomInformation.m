function bits = randomInformation(varargin)
%MMPEG.RANDOMINFORMATION Information bits for test vectors.
%   BITS = mmpeg.randomInformation(H, F) returns K-by-F bits for mmpeg.encode. With the same 'Seed',
%   which is 0 by default, they are those of the command mmpeg encode, on every platform.
%
%   See also mmpeg.encode, mmpeg.transmit.
    bits = mmpeg.internal.call('randomInformation', varargin{:});
end
