% mmpeg: designs binary LDPC codes.
%
% Design
%   construct            - Build an LDPC parity-check matrix by progressive edge growth.
%   search               - Build many codes and keep the best.
%   repair               - Improve a matrix, keeping the weight of every row and column.
%   peakMemory           - Bound the memory that a construction needs.
%
% Measures
%   analyze              - Take every measure of a parity-check matrix.
%   girth                - The length of the shortest cycle.
%   localGirths          - The length of the shortest cycle through each column.
%   aceSpectrum          - The least ACE among the cycles of each length.
%   cycleCounts          - Count the simple cycles of each length.
%   rank                 - The rank over GF(2).
%   isParityInvertible   - Whether the last M columns are invertible over GF(2).
%   compareAceSpectra    - Say which of two ACE spectra is better.
%   compareLocalGirths   - Say which of two codes has the better local girths.
%   matrixHash           - A fingerprint of a matrix.
%
% Forms and files
%   expand               - Make a quasi-cyclic matrix from its shift table.
%   shiftTable           - Recover the shift table of a quasi-cyclic matrix.
%   read                 - Read a matrix file.
%   write                - Write a matrix file.
%   fromText             - Read a matrix from a file's content.
%   toText               - Return the content of a matrix file.
%   readResults          - Read a result file, or merge the files of a run's shards.
%
% Coding
%   encode               - Encode information bits.
%   informationPositions - The columns that carry the information.
%   decode               - Decode frames by belief propagation or min-sum.
%   simulate             - Measure error rates with BPSK over AWGN.
%   mergeShards          - Sum the shards of a simulation.
%
% The package
%   version              - The version of the library.
%   build                - Compile the MEX file.
