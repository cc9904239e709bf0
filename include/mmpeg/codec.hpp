// The encoder and the decoders. Each byte holds one bit.
#ifndef MMPEG_CODEC_HPP
#define MMPEG_CODEC_HPP

#include "code.hpp"
#include "options.hpp"
#include "progress.hpp"

namespace mmpeg {
inline namespace MMPEG_MODE {

/// A systematic encoder for a matrix of any shape and rank.
class Encoder : public detail::Handle<mmpeg_encoder, mmpeg_encoder_free> {
public:
    using Handle::Handle;

    static Result<Encoder> create(const Code &code, const Progress &progress = {}) {
        return detail::make_slowly<Encoder>(progress, mmpeg_encoder_new, code.get());
    }

    uint32_t n() const noexcept { return mmpeg_encoder_n(get()); }
    /// The information bits of a codeword (k).
    uint32_t dimension() const noexcept { return mmpeg_encoder_dimension(get()); }
    /// The k columns that carry them.
    std::vector<uint32_t> information_positions() const {
        return detail::list(mmpeg_encoder_information_positions, get(), dimension());
    }

    Result<void> encode(Span<const uint8_t> information, Span<uint8_t> codeword) const {
        return detail::call([&](auto error) {
            return mmpeg_encoder_encode(get(), information.data(), information.size(),
                                        codeword.data(), codeword.size(), error);
        });
    }
    Result<std::vector<uint8_t>> encode(Span<const uint8_t> information) const {
        std::vector<uint8_t> codeword(n());
        Error error = encode(information, codeword).error();
        return detail::result(detail::moved(error), detail::moved(codeword));
    }

    /// The k by n generator matrix. Row i is the codeword of information bit i alone.
    Result<Code> generator(const Progress &progress = {}) const {
        return detail::make_slowly<Code>(progress, mmpeg_encoder_generator, get());
    }

    // These two make test vectors, which are the same on every platform.
    Result<std::vector<uint8_t>> random_information(uint64_t seed, uint64_t frame) const {
        std::vector<uint8_t> bits(dimension());
        Error error(mmpeg_encoder_random_information(get(), seed, frame, bits.data(), bits.size()));
        return detail::result(detail::moved(error), detail::moved(bits));
    }
    /// The LLRs that a receiver gets with BPSK over AWGN, at `ebn0` dB. Punctured columns get 0.
    Result<std::vector<float>> transmit(Span<const uint8_t> codeword, double ebn0, uint64_t seed,
                                        uint64_t frame) const {
        std::vector<float> llrs(n());
        Error failure = detail::call([&](auto error) {
            return mmpeg_encoder_transmit(get(), codeword.data(), codeword.size(), ebn0, seed,
                                          frame, llrs.data(), llrs.size(), error);
        });
        return detail::result(detail::moved(failure), detail::moved(llrs));
    }
};

/// The k by n generator matrix of `code`.
inline Result<Code> generator(const Code &code, const Progress &progress = {}) {
    Result<Encoder> encoder = Encoder::create(code, progress);
    if (!encoder) return detail::moved(encoder).error();
    return encoder->generator(progress);
}

/// A copy whose last m columns are invertible; `column_permutation` gives their order. Dependent
/// rows give Status::unsatisfied, unless they may be dropped.
inline Result<Code> with_invertible_parity(const Code &code, bool drop_dependent_rows = false,
                                           const Progress &progress = {}) {
    return detail::make_slowly<Code>(progress, mmpeg_code_with_invertible_parity, code.get(),
                                     drop_dependent_rows);
}

enum class DecoderAlgorithm : int32_t {
    sum_product = MMPEG_DECODER_SUM_PRODUCT,
    normalized_min_sum = MMPEG_DECODER_NORMALIZED_MIN_SUM,
    offset_min_sum = MMPEG_DECODER_OFFSET_MIN_SUM,
};

/// By default, sum-product with at most 100 iterations.
class DecoderOptions
    : public detail::Options<DecoderOptions, mmpeg_decoder_options, mmpeg_decoder_options_new,
                             mmpeg_decoder_options_free> {
public:
    DecoderOptions &algorithm(DecoderAlgorithm value) noexcept {
        return set(mmpeg_decoder_options_set_algorithm, int32_t(value));
    }
    DecoderOptions &max_iterations(uint32_t count) noexcept {
        return set(mmpeg_decoder_options_set_max_iterations, count);
    }
    DecoderOptions &scale(double factor) noexcept {
        return set(mmpeg_decoder_options_set_scale, factor);
    }
    DecoderOptions &offset(double llr) noexcept {
        return set(mmpeg_decoder_options_set_offset, llr);
    }
    /// Runs min-sum in fixed point.
    DecoderOptions &bits(uint32_t width) noexcept {
        return set(mmpeg_decoder_options_set_bits, width);
    }
    DecoderOptions &posterior_bits(uint32_t width) noexcept {
        return set(mmpeg_decoder_options_set_posterior_bits, width);
    }
    DecoderOptions &llr_step(double llr) noexcept {
        return set(mmpeg_decoder_options_set_llr_step, llr);
    }
};

/// `bits` and `posteriors` hold n values a frame, and the others one.
struct Decoded {
    std::vector<uint8_t> bits;
    std::vector<float> posteriors;
    std::vector<uint32_t> iterations;
    std::vector<uint8_t> converged;
};

/// A decoder and its working memory, for one thread at a time.
class Decoder : public detail::Handle<mmpeg_decoder, mmpeg_decoder_free> {
public:
    Decoder() noexcept = default;
    /// Takes over a C decoder for a code of `n` columns.
    Decoder(mmpeg_decoder *raw, uint32_t n) noexcept : Handle(raw), n_(n) {}

    static Result<Decoder> create(const Code &code,
                                  const DecoderOptions &options = DecoderOptions()) {
        if (options.get() == nullptr) return detail::lost_options();
        mmpeg_decoder *raw = nullptr;
        Error failure = detail::call(
            [&](auto error) { return mmpeg_decoder_new(code.get(), options.get(), &raw, error); });
        return detail::result(detail::moved(failure), Decoder(raw, code.n()));
    }

    /// Decodes frames of n LLRs that follow one another. A positive LLR favours 0. Up to 64 frames
    /// take the time of one.
    Result<Decoded> decode(Span<const float> llrs, const Progress &progress = {}) {
        Decoded decoded;
        Error error = decode_into(llrs, decoded, progress).error();
        return detail::result(detail::moved(error), detail::moved(decoded));
    }

    /// As `decode`, but reuses the memory of `out`.
    Result<void> decode_into(Span<const float> llrs, Decoded &out, const Progress &progress = {}) {
        const size_t frames = n_ == 0 ? 0 : llrs.size() / n_;
        out.bits.resize(llrs.size());
        out.posteriors.resize(llrs.size());
        out.iterations.resize(frames);
        out.converged.resize(frames);
        return detail::call(progress, [&](auto callback, auto user, auto error) {
            return mmpeg_decoder_decode(get(), llrs.data(), llrs.size(), callback, user,
                                        out.bits.data(), out.posteriors.data(), llrs.size(),
                                        out.iterations.data(), out.converged.data(), frames, error);
        });
    }

    /// The channel values that a fixed-point decoder makes of these LLRs, in units of its LLR step.
    Result<std::vector<int16_t>> quantize(Span<const float> llrs) const {
        std::vector<int16_t> values(llrs.size());
        Error failure = detail::call([&](auto error) {
            return mmpeg_decoder_quantize(get(), llrs.data(), llrs.size(), values.data(),
                                          values.size(), error);
        });
        return detail::result(detail::moved(failure), detail::moved(values));
    }

private:
    uint32_t n_ = 0;
};

}  // namespace MMPEG_MODE
}  // namespace mmpeg

#endif
