# The encoder and the decoders.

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

"The information bits in a codeword of an `Encoder` or a `Simulation`."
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
