# The result files of searches and simulations, as the command line writes them.

const RUN_KINDS = (
    simulation = Raw.MMPEG_RESULTS_SIMULATION,
    search = Raw.MMPEG_RESULTS_SEARCH,
)
const TEXT_FORMS = (json = Raw.MMPEG_TEXT_JSON, csv = Raw.MMPEG_TEXT_CSV)

"""
    Results(simulation; name = "H")

The content of a result file: its `kind` (`:simulation` or `:search`), and its `shard`, which is
`nothing` for merged shards that no single run would have given.
"""
struct Results
    handle::Handle{Raw.mmpeg_results}
    kind::Symbol
    shard::Union{Nothing, Tuple{Int, Int}}
end

function new_results(body::Function)
    made = Handle{Raw.mmpeg_results}()
    checked(details -> body(made, details))
    index, total = Raw.mmpeg_results_shard_index(made), Raw.mmpeg_results_shard_count(made)
    kind = name_of(RUN_KINDS, Raw.mmpeg_results_kind(made))
    return Results(made, kind, total == 0 ? nothing : (Int(index) + 1, Int(total)))
end

Results(simulation::Simulation; name::AbstractString = "H") = new_results() do made, details
    Raw.mmpeg_results_from_simulation(simulation.handle, name, made, details)
end

"""
    read_results(path_or_io)
    read_results(paths; allow_missing = false)

Read [`Results`](@ref) as they are, or merge a vector of the shards of one run. Give them to
[`curves`](@ref) for a simulation, or to [`findings`](@ref) for a search.
"""
read_results(source::Union{AbstractString, IO}) = new_results() do made, details
    source isa IO || return Raw.mmpeg_results_read_file(source, made, details)
    bytes = read(source)
    Raw.mmpeg_results_read_memory(bytes, length(bytes), made, details)
end

function read_results(sources::AbstractVector; allow_missing::Bool = false)
    shards = [read_results(source).handle for source in sources]
    parts = Ptr{Raw.mmpeg_results}[shard.pointer for shard in shards]
    merged = new_results() do made, details
        GC.@preserve shards Raw.mmpeg_results_merge(
            parts,
            length(parts),
            allow_missing,
            made,
            details,
        )
    end
    GC.@preserve merged begin
        warning = Raw.mmpeg_results_warning(merged.handle)
        warning == C_NULL || @warn respelt(copied(warning))
    end
    return merged
end

"""
    write_results(path, results)
    write_results(io, results; format = :json)

Write [`Results`](@ref) as JSON, or a simulation's table if the path ends in `.csv` or `format` is `:csv`.
"""
write_results(path::AbstractString, results::Results) = checked() do details
    Raw.mmpeg_results_write_file(results.handle, path, details)
end

function write_results(io::IO, results::Results; format::Symbol = :json)
    form, needed = value_of(TEXT_FORMS, format), Ref{Csize_t}(0)
    fill_buffer(bytes, room) = checked() do details
        Raw.mmpeg_results_write_memory(results.handle, form, bytes, room, needed, details)
    end
    fill_buffer(C_NULL, 0)
    buffer = zeros(UInt8, needed[])
    fill_buffer(buffer, length(buffer))
    write(io, buffer)
    return nothing
end

function curve_of(results::Handle, curve::Integer)
    fingerprint, n, k, code_rate = Ref{UInt64}(0), Ref{UInt32}(0), Ref{UInt32}(0), Ref(0.0)
    check(Raw.mmpeg_results_curve_code(results, curve, fingerprint, n, k, code_rate))
    name = fetched_text(Raw.mmpeg_results_curve_name_size(results, curve)) do items, room
        Raw.mmpeg_results_curve_name(results, curve, items, room)
    end
    total = Raw.mmpeg_results_point_count(results)
    complete = fetched(UInt8, total) do items, room
        Raw.mmpeg_results_completeness(results, curve, items, room)
    end
    table = point_table(
        (which, items, room) -> Raw.mmpeg_results_statistics(
            results,
            curve,
            which,
            items,
            room,
        ),
        (which, items, room) -> Raw.mmpeg_results_counts(
            results,
            curve,
            which,
            items,
            room,
        ),
        total,
    )
    return (
        name = name,
        hash = fingerprint[],
        n = Int(n[]),
        dimension = Int(k[]),
        rate = code_rate[],
        points = table,
        complete = complete .== 1,
    )
end

"For each code of a stored simulation: `name`, `hash`, `n`, `dimension`, `rate`, `points`, and which are `complete`."
curves(results::Results) = [
    curve_of(results.handle, number - 1)
    for number in 1:Int(Raw.mmpeg_results_curve_count(results.handle))
]

"A stored search, as [`search`](@ref) gives it."
function findings(results::Results)
    result = Handle{Raw.mmpeg_search_result}()
    checked(details -> Raw.mmpeg_results_search(results.handle, result, details))
    return findings(result)
end

"Take the counts of a stored run of the same code, decoder, seed and shard, for [`run!`](@ref) to go on from."
function resume!(simulation::Simulation, results::Results)
    checked(
        details -> Raw.mmpeg_simulation_resume(simulation.handle, results.handle, details),
    )
    return simulation
end

"A search keeps quiet if it cannot write its result file, so write it again and warn of a failure."
function confirm_saved(result::Handle, path::Any)
    isnothing(path) && return nothing
    try
        write_results(
            path,
            new_results(
                (made, details) -> Raw.mmpeg_results_from_search(result, made, details),
            ),
        )
    catch failure
        failure isa MMPEGError || rethrow()
        @warn "the result is not saved: $(failure.message)"
    end
    return nothing
end
