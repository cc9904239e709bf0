# The encoder, the decoders and their test vectors.

"`Encoder(H; progress)` is a systematic encoder for a matrix of any shape and rank."
struct Encoder
    handle::Handle{Raw.mmpeg_encoder}
end

function Encoder(H::CodeLike; progress::Any = nothing)
    code, made = as_code(H), Handle{Raw.mmpeg_encoder}()
    monitored(progress) do callback, user, details
        Raw.mmpeg_encoder_new(code.handle, callback, user, made, details)
    end
    return Encoder(made)
end

"The information bits in a codeword of an `Encoder`, a `Simulation` or a `FloorEstimate`."
dimension(encoder::Encoder) = Int(Raw.mmpeg_encoder_dimension(encoder.handle))

"The columns that carry the information."
function information_positions(encoder::Encoder)
    places = zeros(UInt32, dimension(encoder))
    check(Raw.mmpeg_encoder_information_positions(encoder.handle, places, length(places)))
    return one_based(places)
end

"The codeword, a `BitVector`, that holds `bits` at the information positions."
function encode(encoder::Encoder, bits::AbstractVector)
    information, codeword = collect(UInt8, bits),
        zeros(UInt8, Raw.mmpeg_encoder_n(encoder.handle))
    checked() do details
        Raw.mmpeg_encoder_encode(
            encoder.handle,
            information,
            length(information),
            codeword,
            length(codeword),
            details,
        )
    end
    return codeword .== 1
end

"""
    random_information(encoder; seed = 0, frame = 1)

Random bits for [`encode`](@ref), the same on every platform.
"""
function random_information(encoder::Encoder; seed::Integer = 0, frame::Integer = 1)
    bits = fetched(UInt8, dimension(encoder)) do items, room
        Raw.mmpeg_encoder_random_information(
            encoder.handle,
            seed,
            raw_frame(frame),
            items,
            room,
        )
    end
    return bits .== 1
end

raw_frame(frame::Integer) = frame >= 1 ?
    UInt64(frame - 1) :
    throw(ArgumentError("frames start at 1"))

"""
    transmit(encoder, codeword, ebn0; seed = 0, frame = 1)

The LLRs of BPSK over AWGN, with the noise of that frame of [`simulate`](@ref). A punctured column gets 0.
"""
function transmit(
    encoder::Encoder,
    word::AbstractVector,
    ebn0::Real;
    seed::Integer = 0,
    frame::Integer = 1,
)
    codeword, llrs = collect(UInt8, word),
        zeros(Float32, Raw.mmpeg_encoder_n(encoder.handle))
    checked() do details
        Raw.mmpeg_encoder_transmit(
            encoder.handle,
            codeword,
            length(codeword),
            ebn0,
            seed,
            raw_frame(frame),
            llrs,
            length(llrs),
            details,
        )
    end
    return llrs
end

"""
    generator(H_or_encoder; progress)

The k by n generator matrix. Row i is the codeword of information bit i alone.
"""
function generator(encoder::Encoder; progress::Any = nothing)
    made = Handle{Raw.mmpeg_code}()
    monitored(progress) do callback, user, details
        Raw.mmpeg_encoder_generator(encoder.handle, callback, user, made, details)
    end
    return sparse(Code(made))
end
generator(H::CodeLike; progress::Any = nothing) = generator(Encoder(H; progress); progress)

"""
    with_invertible_parity(H; drop_dependent_rows = false, progress)

A [`Code`](@ref) whose columns are reordered so that the last m are invertible; see
[`column_permutation`](@ref). Puncturing follows the columns. The circulants stay if moving whole
blocks is enough. Dependent rows are an error unless they may be dropped.
"""
function with_invertible_parity(
    H::CodeLike;
    drop_dependent_rows::Bool = false,
    progress::Any = nothing,
)
    code, made = as_code(H), Handle{Raw.mmpeg_code}()
    monitored(progress) do callback, user, details
        Raw.mmpeg_code_with_invertible_parity(
            code.handle,
            drop_dependent_rows,
            callback,
            user,
            made,
            details,
        )
    end
    return Code(made)
end

const DECODERS = (
    sum_product = Raw.MMPEG_DECODER_SUM_PRODUCT,
    normalized_min_sum = Raw.MMPEG_DECODER_NORMALIZED_MIN_SUM,
    offset_min_sum = Raw.MMPEG_DECODER_OFFSET_MIN_SUM,
)

const DECODER_OPTIONS = (
    decoder = (options, value::Symbol) -> Raw.mmpeg_decoder_options_set_algorithm(
        options,
        value_of(DECODERS, value),
    ),
    max_iterations = (
        options,
        value::Integer,
    ) -> Raw.mmpeg_decoder_options_set_max_iterations(options, value),
    scale = (options, value::Real) -> Raw.mmpeg_decoder_options_set_scale(options, value),
    offset = (options, value::Real) -> Raw.mmpeg_decoder_options_set_offset(options, value),
    bits = (options, value::Integer) -> Raw.mmpeg_decoder_options_set_bits(options, value),
    posterior_bits = (
        options,
        value::Integer,
    ) -> Raw.mmpeg_decoder_options_set_posterior_bits(options, value),
    llr_step = (options, value::Real) -> Raw.mmpeg_decoder_options_set_llr_step(
        options,
        value,
    ),
)

decoder_options(; settings...) = apply!(
    owned(Raw.mmpeg_decoder_options_new()),
    DECODER_OPTIONS,
    settings,
)

"""
    Decoder(H; decoder = :sum_product, max_iterations, scale, offset, bits, posterior_bits, llr_step)

A decoder, for one task at a time. The others are `:normalized_min_sum` and `:offset_min_sum`, which
`bits` runs in fixed point.
"""
struct Decoder
    handle::Handle{Raw.mmpeg_decoder}
    n::Int
end

function Decoder(H::CodeLike; settings...)
    code, options, made = as_code(H),
        decoder_options(; settings...),
        Handle{Raw.mmpeg_decoder}()
    checked(details -> Raw.mmpeg_decoder_new(code.handle, options, made, details))
    return Decoder(made, size(code, 2))
end

"""
    decode(decoder, llrs; progress) -> (; bits, posteriors, iterations, converged)

Decode one frame, or each column of a matrix. A positive LLR favours 0. `bits` and `posteriors` have
the shape of `llrs`, and the others are vectors with an entry for each frame.
"""
function decode(
    decoder::Decoder,
    received::AbstractVecOrMat{<:Real};
    progress::Any = nothing,
)
    size(received, 1) == decoder.n ||
        throw(DimensionMismatch("a frame has $(decoder.n) LLRs"))
    llrs, frames = Array{Float32}(received), size(received, 2)
    bits, posteriors = zeros(UInt8, size(llrs)), zeros(Float32, size(llrs))
    iterations, converged = zeros(UInt32, frames), zeros(UInt8, frames)
    monitored(progress) do callback, user, details
        Raw.mmpeg_decoder_decode(
            decoder.handle,
            llrs,
            length(llrs),
            callback,
            user,
            bits,
            posteriors,
            length(bits),
            iterations,
            converged,
            frames,
            details,
        )
    end
    return (
        bits = bits .== 1,
        posteriors = posteriors,
        iterations = Int.(iterations),
        converged = converged .== 1,
    )
end

"The channel values that a fixed-point decoder makes of LLRs, in units of its `llr_step`."
function quantize(decoder::Decoder, received::AbstractArray{<:Real})
    llrs, levels = Array{Float32}(received), zeros(Int16, size(received))
    checked() do details
        Raw.mmpeg_decoder_quantize(
            decoder.handle,
            llrs,
            length(llrs),
            levels,
            length(levels),
            details,
        )
    end
    return levels
end
