function [H, shifts, facts, summary] = search(varargin)
%MMPEG.SEARCH Build many codes and keep the best.
%   [H, SHIFTS, FACTS, SUMMARY] = mmpeg.search(N, M, DEGREES, ...) takes all the arguments of
%   mmpeg.construct, and returns its outputs for the winner. With 'EdgeTrials' it builds one code
%   for each seed. Without, it chooses its own effort and repairs what it builds.
%
%   Further options, with the default first:
%       Objective   'ace', 'local-girth', 'cycles', 'fer' or 'floor'
%       ForbidSets  rows of [A B]: no leafless trapping set may have up to A columns and B odd checks
%       Seeds       how many to try, from 'Seed' upwards; H then depends on no clock
%       TimeLimit   in seconds; 60 if there is no other limit
%       Threads     0 for one a core, or a number
%       MaxCycle    the longest cycles that are compared
%       Method      'automatic', 'construct', 'regrow', 'anneal' or 'outer-product'
%       Steps       the most steps of the method for each seed
%       Shard       [I K] tries every Kth seed, from the Ith. If none gives a code, H is [].
%       ResultFile  a JSON file for mmpeg.readResults, replaced every 10 s and at the end
%       StopFcn     ends the search, and keeps the best so far
%   Only with the objectives 'fer' and 'floor':
%       Finalists   8, or how many codes to simulate
%       EbN0        where to simulate them, in dB
%       NoiseSeed, FrameErrors, MaxFrames and the options of mmpeg.decode
%
%   SUMMARY has Ending, Measure, the numbers of Codes and Failures, Finalists (each with its H),
%   Groups (the Count of codes with each Score), and the Means and FreeShares of all codes.
%   Term K of a score is for cycles of length 2*K.
%
%   Example:
%       H = mmpeg.search(576, 288, 3, 'CirculantSize', 24, 'TimeLimit', 10);
%
%   See also mmpeg.construct, mmpeg.repair.
    outputs = cell(1, 4);
    [outputs{1:max(nargout, 1)}] = mmpeg.internal.call('search', varargin{:});
    [H, shifts, facts, summary] = outputs{:};
end
