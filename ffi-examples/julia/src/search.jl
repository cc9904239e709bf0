# The best of many codes, and the repair of a given one.

const OBJECTIVES = (
    ace = Raw.MMPEG_OBJECTIVE_ACE,
    local_girth = Raw.MMPEG_OBJECTIVE_LOCAL_GIRTH,
    cycles = Raw.MMPEG_OBJECTIVE_CYCLES,
    fer = Raw.MMPEG_OBJECTIVE_FER,
    floor = Raw.MMPEG_OBJECTIVE_FLOOR,
)
const METHODS = (
    automatic = Raw.MMPEG_METHOD_AUTOMATIC,
    construct = Raw.MMPEG_METHOD_CONSTRUCT,
    regrow = Raw.MMPEG_METHOD_REGROW,
    anneal = Raw.MMPEG_METHOD_ANNEAL,
    outer_product = Raw.MMPEG_METHOD_OUTER_PRODUCT,
)
const ENDINGS = (
    complete = Raw.MMPEG_ENDING_COMPLETE,
    time_limit = Raw.MMPEG_ENDING_TIME_LIMIT,
    cancelled = Raw.MMPEG_ENDING_CANCELLED,
)

set_forbid_sets(options::Handle, bound::Tuple{Integer, Integer}) = set_forbid_sets(
    options,
    [bound],
)
function set_forbid_sets(options::Handle, bounds::AbstractVector{<:Tuple{Integer, Integer}})
    max_sizes, max_odd_checks = UInt32[a for (a, _) in bounds],
        UInt32[b for (_, b) in bounds]
    return Raw.mmpeg_search_options_set_forbid_sets(
        options,
        max_sizes,
        max_odd_checks,
        length(bounds),
    )
end

const SEARCH_OPTIONS = (
    objective = (options, value::Symbol) -> Raw.mmpeg_search_options_set_objective(
        options,
        value_of(OBJECTIVES, value),
    ),
    seeds = (options, value::Real) -> Raw.mmpeg_search_options_set_seeds(
        options,
        raw_limit(value),
    ),
    time_limit = (options, value::Real) -> Raw.mmpeg_search_options_set_time_limit(
        options,
        value,
    ),
    threads = (options, value::Integer) -> Raw.mmpeg_search_options_set_threads(
        options,
        value,
    ),
    max_cycle = (options, value::Integer) -> Raw.mmpeg_search_options_set_max_cycle_length(
        options,
        value,
    ),
    method = (options, value::Symbol) -> Raw.mmpeg_search_options_set_method(
        options,
        value_of(METHODS, value),
    ),
    steps = (options, value::Real) -> Raw.mmpeg_search_options_set_steps(options, value),
    shard = (options, value::Tuple{Integer, Integer}) -> Raw.mmpeg_search_options_set_shard(
        options,
        zero_based(value)[1],
        value[2],
    ),
    result_file = (
        options,
        value::AbstractString,
    ) -> Raw.mmpeg_search_options_set_result_file(options, value),
    finalists = (options, value::Integer) -> Raw.mmpeg_search_options_set_finalists(
        options,
        value,
    ),
    ebn0 = (options, value::Real) -> Raw.mmpeg_search_options_set_ebn0(options, value),
    simulation = (options, value::NamedTuple) -> Raw.mmpeg_search_options_set_simulation(
        options,
        simulation_options(; value...),
    ),
    forbid_sets = set_forbid_sets,
)

"The request and the search's options, from one list of keywords."
function search_handles(shape...; settings...)
    options = owned(Raw.mmpeg_search_options_new())
    others = apply_known!(options, SEARCH_OPTIONS, settings)
    return request(shape...; others...), options
end

"What made a code, from the C call `body(seed, edge_trials, method, steps)`."
function trial(body::Function)
    seed, edge_trials, method, steps = Ref{UInt64}(0),
        Ref{UInt32}(0),
        Ref{Int32}(0),
        Ref{UInt64}(0)
    check(body(seed, edge_trials, method, steps))
    return (
        seed = seed[],
        edge_trials = Int(edge_trials[]),
        method = name_of(METHODS, method[]),
        steps = Int64(steps[]),
    )
end

measure_of(result::Handle) = name_of(OBJECTIVES, Raw.mmpeg_search_result_measure(result))

function score_of(body::Function, result::Handle)
    terms = fetched(body, UInt64, Raw.mmpeg_search_result_term_count(result))
    return measure_of(result) === :ace ? or_infinite.(terms) : Float64.(terms)
end

function floor_of(result::Handle, index::Integer)
    ebn0, predicted, fer, fer_low, fer_high = Ref(0.0),
        Ref(0.0),
        Ref(0.0),
        Ref(0.0),
        Ref(0.0)
    check(Raw.mmpeg_search_result_floor(
        result,
        index,
        ebn0,
        predicted,
        fer,
        fer_low,
        fer_high,
    ))
    figures = (; ebn0, predicted, fer, fer_low, fer_high)
    return all(figure -> isnan(figure[]), figures) ?
        nothing :
        map(figure -> known(figure[]), figures)
end

function finalist_of(result::Handle, index::Integer)
    ebn0, fer_low, fer_high = Ref(0.0), Ref(0.0), Ref(0.0)
    frames, frame_errors = Ref{UInt64}(0), Ref{UInt64}(0)
    check(Raw.mmpeg_search_result_fer(
        result,
        index,
        ebn0,
        frames,
        frame_errors,
        fer_low,
        fer_high,
    ))
    made = trial() do seed, edge_trials, method, steps
        Raw.mmpeg_search_result_trial(result, index, seed, edge_trials, method, steps)
    end
    return merge(
        made,
        (
            code = new_code(
                (out, details) -> Raw.mmpeg_search_result_code(result, index, out, details),
            ),
            score = score_of(
                (items, room) -> Raw.mmpeg_search_result_score(result, index, items, room),
                result,
            ),
            ebn0 = ebn0[],
            frames = Int64(frames[]),
            frame_errors = Int64(frame_errors[]),
            fer_low = fer_low[],
            fer_high = fer_high[],
            floor = floor_of(result, index),
        ),
    )
end

function group_of(result::Handle, index::Integer, codes::Integer)
    made = trial() do seed, edge_trials, method, steps
        Raw.mmpeg_search_result_group_trial(result, index, seed, edge_trials, method, steps)
    end
    score = score_of(result) do items, room
        Raw.mmpeg_search_result_group_score(result, index, items, room)
    end
    return merge(made, (score = score, count = Int64(codes)))
end

function findings(result::Handle)
    finalists = [
        finalist_of(result, number - 1)
        for number in 1:Int(Raw.mmpeg_search_result_finalist_count(result))
    ]
    counts = zeros(UInt64, Raw.mmpeg_search_result_group_count(result))
    check(Raw.mmpeg_search_result_group_counts(result, counts, length(counts)))
    total = Raw.mmpeg_search_result_term_count(result)
    return (
        H = isempty(finalists) ? nothing : sparse(finalists[1].code),
        finalists = finalists,
        groups = [
            group_of(result, number - 1, counts[number])
            for number in eachindex(counts)
        ],
        ending = name_of(ENDINGS, Raw.mmpeg_search_result_ending(result)),
        measure = measure_of(result),
        codes = Int64(Raw.mmpeg_search_result_code_count(result)),
        failures = Int64(Raw.mmpeg_search_result_failure_count(result)),
        means = fetched(
            (items, room) -> Raw.mmpeg_search_result_means(result, items, room),
            Float64,
            total,
        ),
        free_shares = fetched(
            (items, room) -> Raw.mmpeg_search_result_free_shares(result, items, room),
            Float64,
            total,
        ),
        code = isempty(finalists) ? nothing : finalists[1].code,
    )
end

function finish_search(result::Handle, settings::Any)
    confirm_saved(get(settings, :result_file, nothing)) do made, details
        Raw.mmpeg_results_from_search(result, made, details)
    end
    found = findings(result)
    isnothing(found.code) || warn_of_light_word(found.code)
    return found
end

"""
    search(n, m, degrees; options...) -> (; H, finalists, groups, ending, ..., code)

Build many codes and keep the best, as the matrix `H` and as a `code`, which also has its circulants
and puncturing. It takes the arguments of [`construct`](@ref), and `objective` (`:ace`, `:local_girth`,
`:cycles`, `:fer`, `:floor`), `seeds`, `time_limit`, `threads`, `max_cycle`, `method` (`:automatic`,
`:construct`, `:regrow`, `:anneal`, `:outer_product`), `steps` and `shard`. `forbid_sets`, a tuple
`(a, b)` or a vector of them, forbids the leafless trapping sets up to those sizes.

For `:fer` and `:floor` there are `finalists`, `ebn0` and `simulation`, a named tuple of the options of
[`simulate`](@ref). Under `:floor`, a finalist's `floor` has `ebn0`, `predicted`, `fer`, `fer_low` and
`fer_high`. If `progress` cancels, it returns the best so far. `result_file` names a file for
[`read_results`](@ref), which is replaced every 10 seconds and at the end.
"""
function search(shape...; progress::Any = nothing, settings...)
    params, options = search_handles(shape...; settings...)
    log_remarks(params)
    result = Handle{Raw.mmpeg_search_result}()
    monitored(progress, REQUEST_SPELLINGS) do callback, user, details
        Raw.mmpeg_search(params, options, callback, user, result, details)
    end
    return finish_search(result, settings)
end

"As [`search`](@ref), but start from `H`, keep the weight of each row and column, and never do worse."
function repair(H::CodeLike; progress::Any = nothing, settings...)
    params, options = search_handles(; settings...)
    code, result = as_code(H), Handle{Raw.mmpeg_search_result}()
    monitored(progress, REQUEST_SPELLINGS) do callback, user, details
        Raw.mmpeg_repair(code.handle, params, options, callback, user, result, details)
    end
    return finish_search(result, settings)
end
