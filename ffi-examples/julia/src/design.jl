# From a length and a dimension to a code.

const DESIGN_OPTIONS = (
    circulant_size = (
        options,
        value::Integer,
    ) -> Raw.mmpeg_design_options_set_circulant_size(options, value),
    max_edges = (options, value::Integer) -> Raw.mmpeg_design_options_set_max_edges(
        options,
        value,
    ),
    max_punctured = (options, value::Integer) -> Raw.mmpeg_design_options_set_max_punctured(
        options,
        value,
    ),
    max_column_weight = (
        options,
        value::Integer,
    ) -> Raw.mmpeg_design_options_set_max_column_weight(options, value),
    max_row_weight = (
        options,
        value::Integer,
    ) -> Raw.mmpeg_design_options_set_max_row_weight(options, value),
    parity = (options, value::Symbol) -> Raw.mmpeg_design_options_set_parity(
        options,
        value_of(PARITIES, value),
    ),
    target_fer = (options, value::Real) -> Raw.mmpeg_design_options_set_target_fer(
        options,
        value,
    ),
    time_limit = (options, value::Real) -> Raw.mmpeg_design_options_set_time_limit(
        options,
        value,
    ),
    seed = (options, value::Integer) -> Raw.mmpeg_design_options_set_seed(options, value),
    threads = (options, value::Integer) -> Raw.mmpeg_design_options_set_threads(
        options,
        value,
    ),
    shard = (options, value::Tuple{Integer, Integer}) -> Raw.mmpeg_design_options_set_shard(
        options,
        zero_based(value)[1],
        value[2],
    ),
    result_file = (
        options,
        value::AbstractString,
    ) -> Raw.mmpeg_design_options_set_result_file(options, value),
)

const DESIGN_FIGURES = (
    expected_ebn0 = Raw.MMPEG_DESIGN_EXPECTED_EBN0,
    threshold_ebn0 = Raw.MMPEG_DESIGN_THRESHOLD_EBN0,
    ebn0 = Raw.MMPEG_DESIGN_EBN0,
    fer = Raw.MMPEG_DESIGN_FER,
    fer_low = Raw.MMPEG_DESIGN_FER_LOW,
    fer_high = Raw.MMPEG_DESIGN_FER_HIGH,
    floor_ebn0 = Raw.MMPEG_DESIGN_FLOOR_EBN0,
    floor_fer = Raw.MMPEG_DESIGN_FLOOR_FER,
    floor_fer_low = Raw.MMPEG_DESIGN_FLOOR_FER_LOW,
    floor_fer_high = Raw.MMPEG_DESIGN_FLOOR_FER_HIGH,
)
const DESIGN_COUNTS = (
    candidates = Raw.MMPEG_DESIGN_CANDIDATES,
    frames = Raw.MMPEG_DESIGN_FRAMES,
    frame_errors = Raw.MMPEG_DESIGN_FRAME_ERRORS,
    distance_lower = Raw.MMPEG_DESIGN_DISTANCE_LOWER,
    distance_upper = Raw.MMPEG_DESIGN_DISTANCE_UPPER,
)

function design_of(result::Handle)
    function figure(convert_to, which)
        value = Ref(0.0)
        check(Raw.mmpeg_design_result_figure(result, which, value))
        return isfinite(value[]) ? convert_to(value[]) : known(value[])
    end
    return merge(
        (
            code = new_code(
                (made, details) -> Raw.mmpeg_design_result_code(result, made, details),
            ),
            ending = name_of(ENDINGS, Raw.mmpeg_design_result_ending(result)),
        ),
        map(which -> figure(Int64, which), DESIGN_COUNTS),
        map(which -> figure(Float64, which), DESIGN_FIGURES),
        (floor_trusted = figure(Bool, Raw.MMPEG_DESIGN_FLOOR_TRUSTED),),
    )
end

"""
    design(length, dimension; options...) -> (; code, ending, ...)

Design a quasi-cyclic [`Code`](@ref) that sends `length` bits for `dimension` bits of information. Pass
on the `code` itself: `sparse(code)` lacks its punctured columns. The clock steers the design, so the
same options need not give the same code again.

The options are `target_fer` (1e-5), `time_limit` (120 seconds), `circulant_size`, `max_edges`,
`max_punctured` (block columns), `max_column_weight`, `max_row_weight`, `parity`, `seed`, `threads`,
those of [`Decoder`](@ref), and `shard`, `result_file` and `progress` as in [`search`](@ref).

A figure of the result is `missing` if the design stopped before it:
- `candidates`, the base graphs that were lifted, and `threshold_ebn0` of the one chosen;
- `expected_ebn0` at the target, which comes from the simulations that chose the code, and so flatters;
- `distance_lower`, which is proved, and `distance_upper`;
- `ebn0`, `frames`, `frame_errors`, `fer`, `fer_low` and `fer_high`, of a simulation on fresh noise;
- `floor_ebn0`, `floor_fer`, `floor_fer_low`, `floor_fer_high` and `floor_trusted`.
"""
function design(sent::Integer, dimension::Integer; progress::Any = nothing, settings...)
    options = owned(Raw.mmpeg_design_options_new())
    others = apply_known!(options, DESIGN_OPTIONS, settings)
    Raw.mmpeg_design_options_set_decoder(options, decoder_options(; others...))
    result = Handle{Raw.mmpeg_design_result}()
    monitored(progress) do callback, user, details
        Raw.mmpeg_design(sent, dimension, options, callback, user, result, details)
    end
    confirm_saved(get(settings, :result_file, nothing)) do made, details
        Raw.mmpeg_results_from_design(result, made, details)
    end
    return design_of(result)
end
