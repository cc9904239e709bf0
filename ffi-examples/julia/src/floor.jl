# Error floors on AWGN, by importance sampling.

const FLOOR_FIGURES = (
    ebn0 = Raw.MMPEG_FLOOR_EBN0,
    fer = Raw.MMPEG_FLOOR_FER,
    fer_low = Raw.MMPEG_FLOOR_FER_LOW,
    fer_high = Raw.MMPEG_FLOOR_FER_HIGH,
    codeword_fer = Raw.MMPEG_FLOOR_CODEWORD_FER,
    waterfall_share = Raw.MMPEG_FLOOR_WATERFALL_SHARE,
    effective_failures = Raw.MMPEG_FLOOR_EFFECTIVE_FAILURES,
    seconds = Raw.MMPEG_FLOOR_SECONDS,
)
const FLOOR_COUNTS = (frames = Raw.MMPEG_FLOOR_FRAMES, failures = Raw.MMPEG_FLOOR_FAILURES)
const DOUBTS = (
    no_sets = Raw.MMPEG_DOUBT_NO_SETS,
    few_weights = Raw.MMPEG_DOUBT_FEW_WEIGHTS,
    waterfall = Raw.MMPEG_DOUBT_WATERFALL,
)

const FLOOR_OPTIONS = (
    time_per_point = (options, value::Real) -> Raw.mmpeg_floor_options_set_time_per_point(
        options,
        value,
    ),
    max_frames = (options, value::Real) -> Raw.mmpeg_floor_options_set_max_frames(
        options,
        raw_limit(value),
    ),
    seed = (options, value::Integer) -> Raw.mmpeg_floor_options_set_seed(options, value),
    threads = (options, value::Integer) -> Raw.mmpeg_floor_options_set_threads(
        options,
        value,
    ),
    shard = (options, value::Tuple{Integer, Integer}) -> Raw.mmpeg_floor_options_set_shard(
        options,
        zero_based(value)[1],
        value[2],
    ),
)

"`FloorEstimate(H, ebn0s; options...)` is [`estimate_floor`](@ref) before its [`run!`](@ref), for one task at a time."
struct FloorEstimate
    handle::Handle{Raw.mmpeg_floor}
end

function FloorEstimate(
    H::CodeLike,
    decibels::Union{Real, AbstractVector};
    progress::Any = nothing,
    settings...,
)
    options = owned(Raw.mmpeg_floor_options_new())
    others = apply_known!(options, FLOOR_OPTIONS, settings)
    Raw.mmpeg_floor_options_set_decoder(options, decoder_options(; others...))
    code, ebn0s, made = as_code(H), Float64[decibels...], Handle{Raw.mmpeg_floor}()
    monitored(progress) do callback, user, details
        Raw.mmpeg_floor_new(
            code.handle,
            options,
            ebn0s,
            length(ebn0s),
            callback,
            user,
            made,
            details,
        )
    end
    return FloorEstimate(made)
end

dimension(estimate::FloorEstimate) = Int(Raw.mmpeg_floor_dimension(estimate.handle))
rate(estimate::FloorEstimate) = Raw.mmpeg_floor_rate(estimate.handle)

function run!(estimate::FloorEstimate; progress::Any = nothing)
    monitored(progress) do callback, user, details
        Raw.mmpeg_floor_run(estimate.handle, callback, user, details)
    end
    return estimate
end

function causes_of(estimate::Handle, point::Integer)
    total = Raw.mmpeg_floor_cause_count(estimate, point)
    a, b = zeros(UInt32, total), zeros(UInt32, total)
    elementary, shares = zeros(UInt8, total), zeros(Float64, total)
    check(Raw.mmpeg_floor_causes(estimate, point, a, b, elementary, shares, total))
    return map(eachindex(a)) do i
        columns = fetched(UInt32, a[i]) do items, room
            Raw.mmpeg_floor_cause_columns(estimate, point, i - 1, items, room)
        end
        (
            a = Int(a[i]),
            b = Int(b[i]),
            elementary = elementary[i] == 1,
            share = shares[i],
            columns = one_based(columns),
        )
    end
end

doubt_names(bits::Integer) = Symbol[
    name_of(DOUBTS, 1 << place)
    for place in 0:31
    if isodd(bits >> place)
]

function points(estimate::FloorEstimate)
    total = Int(Raw.mmpeg_floor_point_count(estimate.handle))
    column(which) = fetched(Float64, total) do items, room
        Raw.mmpeg_floor_figures(estimate.handle, which, items, room)
    end
    doubts = fetched(UInt32, total) do items, room
        Raw.mmpeg_floor_doubts(estimate.handle, items, room)
    end
    return merge(
        map(column, FLOOR_FIGURES),
        map(which -> Int64.(column(which)), FLOOR_COUNTS),
        (
            doubts = doubt_names.(doubts),
            causes = [causes_of(estimate.handle, number - 1) for number in 1:total],
        ),
    )
end

"""
    estimate_floor(H, ebn0s; time_per_point = 10, max_frames = Inf, seed = 0, threads = 0, shard = (1, 1), progress)

Estimate error rates that are too low to simulate. It also takes the options of [`Decoder`](@ref).
With `max_frames` alone there is no time limit, and the seed fixes the result.

It gives vectors with an entry for each Eb/N0: `ebn0`, `fer`, `fer_low`, `fer_high`, `codeword_fer`,
`waterfall_share`, `effective_failures`, `seconds`, `frames`, `failures`, `doubts` and `causes`. A
doubt (`:no_sets`, `:few_weights`, `:waterfall`) is a reason not to trust the point, and gives a warning.
A cause is a class of sets: `a`, `b`, `elementary`, its `share` of the FER, and one set's `columns`.
"""
function estimate_floor(
    H::CodeLike,
    decibels::Union{Real, AbstractVector};
    progress::Any = nothing,
    settings...,
)
    table = points(run!(FloorEstimate(H, decibels; settings...); progress))
    for (name, doubt) in pairs(DOUBTS)
        ebn0 = table.ebn0[in.(name, table.doubts)]
        isempty(ebn0) || @warn respelt(copied(Raw.mmpeg_doubt_warning(doubt))) ebn0
    end
    return table
end
