# Error rates by Monte Carlo.

# In the order of their values, which mmpeg_simulation_add_counts needs.
const COUNTS = (
    frames = Raw.MMPEG_COUNT_FRAMES,
    frame_errors = Raw.MMPEG_COUNT_FRAME_ERRORS,
    undetected_errors = Raw.MMPEG_COUNT_UNDETECTED_ERRORS,
    bit_errors = Raw.MMPEG_COUNT_BIT_ERRORS,
    squared_bit_errors = Raw.MMPEG_COUNT_SQUARED_BIT_ERRORS,
    iterations = Raw.MMPEG_COUNT_ITERATIONS,
)
# The measures of noise. Those that do not apply to a run are NaN, and left out of its points.
const LEVELS = (
    ebn0 = Raw.MMPEG_STATISTIC_EBN0,
    esn0 = Raw.MMPEG_STATISTIC_ESN0,
    probability = Raw.MMPEG_STATISTIC_PROBABILITY,
)
const STATISTICS = (
    fer = Raw.MMPEG_STATISTIC_FER,
    fer_low = Raw.MMPEG_STATISTIC_FER_LOW,
    fer_high = Raw.MMPEG_STATISTIC_FER_HIGH,
    ber = Raw.MMPEG_STATISTIC_BER,
    ber_low = Raw.MMPEG_STATISTIC_BER_LOW,
    ber_high = Raw.MMPEG_STATISTIC_BER_HIGH,
    mean_iterations = Raw.MMPEG_STATISTIC_MEAN_ITERATIONS,
)

const SIMULATION_OPTIONS = (
    frame_errors = (options, value::Real) -> Raw.mmpeg_simulation_options_set_frame_errors(
        options,
        raw_limit(value),
    ),
    max_frames = (options, value::Real) -> Raw.mmpeg_simulation_options_set_max_frames(
        options,
        raw_limit(value),
    ),
    seed = (options, value::Integer) -> Raw.mmpeg_simulation_options_set_seed(
        options,
        value,
    ),
    threads = (options, value::Integer) -> Raw.mmpeg_simulation_options_set_threads(
        options,
        value,
    ),
    shard = (
        options,
        value::Tuple{Integer, Integer},
    ) -> Raw.mmpeg_simulation_options_set_shard(options, zero_based(value)[1], value[2]),
    channel = (options, value::Symbol) -> Raw.mmpeg_simulation_options_set_channel(
        options,
        value_of(CHANNELS, value),
    ),
    esn0 = (options, value::Bool) -> Raw.mmpeg_simulation_options_set_esn0(options, value),
)

function simulation_options(; settings...)
    options = owned(Raw.mmpeg_simulation_options_new())
    others = apply_known!(options, SIMULATION_OPTIONS, settings)
    Raw.mmpeg_simulation_options_set_decoder(options, decoder_options(; others...))
    return options
end

"`Simulation(H, ebn0s; options...)` is [`simulate`](@ref) before its [`run!`](@ref), for one task at a time."
struct Simulation
    handle::Handle{Raw.mmpeg_simulation}
end

function Simulation(
    H::CodeLike,
    levels::Union{Real, AbstractVector};
    progress::Any = nothing,
    settings...,
)
    code, options, made = as_code(H),
        simulation_options(; settings...),
        Handle{Raw.mmpeg_simulation}()
    ebn0s = Float64[levels...]
    monitored(progress) do callback, user, details
        Raw.mmpeg_simulation_new(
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
    return Simulation(made)
end

dimension(simulation::Simulation) = Int(Raw.mmpeg_simulation_dimension(simulation.handle))

"The information bits for each bit that is sent."
rate(simulation::Simulation) = Raw.mmpeg_simulation_rate(simulation.handle)

"Decode until each point has its `frame_errors` or `max_frames`. After a cancellation or Ctrl-C the counts stay, and the next run goes on."
function run!(simulation::Simulation; progress::Any = nothing)
    monitored(progress) do callback, user, details
        Raw.mmpeg_simulation_run(simulation.handle, callback, user, details)
    end
    return simulation
end

"Reads `total` points through two C calls of the form `(which, items, capacity)`."
function point_table(statistic::Function, count::Function, total::Integer)
    column(getter, which, element) = fetched(
        (items, room) -> getter(which, items, room),
        element,
        total,
    )
    levels = map(which -> column(statistic, which, Float64), LEVELS)
    return merge(
        (; (name => level for (name, level) in pairs(levels) if !any(isnan, level))...),
        map(which -> column(statistic, which, Float64), STATISTICS),
        map(which -> Int64.(column(count, which, UInt64)), COUNTS),
    )
end

"A named tuple of vectors, such as `ebn0`, `fer`, `fer_low`, `fer_high`, `ber` and `frames`."
points(simulation::Simulation) = point_table(
    (which, items, room) -> Raw.mmpeg_simulation_statistics(
        simulation.handle,
        which,
        items,
        room,
    ),
    (which, items, room) -> Raw.mmpeg_simulation_counts(
        simulation.handle,
        which,
        items,
        room,
    ),
    Raw.mmpeg_simulation_point_count(simulation.handle),
)

"Add the [`points`](@ref) of a run with the same code, channel, decoder and seed, to resume it or to sum shards."
function add_counts!(simulation::Simulation, earlier::NamedTuple)
    own = points(simulation)
    name = haskey(own, :ebn0) ? :ebn0 : :probability
    get(earlier, name, nothing) == own[name] ||
        throw(ArgumentError("the values of `$name` differ"))
    for number in eachindex(own.frames)
        counts = UInt64[earlier[counted][number] for counted in keys(COUNTS)]
        checked() do details
            Raw.mmpeg_simulation_add_counts(
                simulation.handle,
                number - 1,
                counts,
                length(counts),
                details,
            )
        end
    end
    return simulation
end

"""
    simulate(H, ebn0s; frame_errors = 100, max_frames = Inf, seed = 0, threads = 0, shard = (1, 1), progress)

The [`points`](@ref) at each Eb/N0, in dB. It also takes the options of [`Decoder`](@ref).
With `esn0` set to `true` the values are Es/N0, and the points have both. With a `channel` of `:bsc`
or `:bec`, not `:awgn`, they are probabilities, and the points have `probability` in place of `ebn0`.
"""
simulate(
    H::CodeLike,
    levels::Union{Real, AbstractVector};
    progress::Any = nothing,
    settings...,
) = points(run!(Simulation(H, levels; settings...); progress = progress))
