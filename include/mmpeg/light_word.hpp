// A quick look for a codeword so light that it spoils the code.
#ifndef MMPEG_LIGHT_WORD_HPP
#define MMPEG_LIGHT_WORD_HPP

#include "code.hpp"

namespace mmpeg {
inline namespace MMPEG_MODE {

/// Such a codeword, if one was found. It never changes.
class LightWord : public detail::Handle<mmpeg_light_word, mmpeg_light_word_free> {
public:
    using Handle::Handle;

    /// False proves nothing: `distance` gives bounds.
    bool found() const noexcept { return get() != nullptr; }
    /// The number of its columns that are not punctured.
    uint32_t weight() const noexcept { return mmpeg_light_word_weight(get()); }
    /// The number of all its columns.
    size_t column_count() const noexcept { return mmpeg_light_word_columns_size(get()); }
    /// Fills the caller's array, in rising order.
    Result<void> columns(Span<uint32_t> columns) const noexcept {
        return Error(mmpeg_light_word_columns(get(), columns.data(), columns.size()));
    }

#if defined(MMPEG_HAS_STDLIB)
    std::vector<uint32_t> columns() const {
        return detail::list(mmpeg_light_word_columns, get(), column_count());
    }
    /// Names the word and the cure.
    std::string warning() const {
        return detail::text(mmpeg_light_word_warning, get(), mmpeg_light_word_warning_size(get()));
    }
#endif
};

/// Looks for a codeword of weight at most log2(m) - 2, or 2. The work is linear in the edges.
inline Result<LightWord> light_word(const Code &code) {
    return detail::make<LightWord>(
        [&](auto word, auto error) { return mmpeg_code_light_word(code.get(), word, error); });
}

}  // namespace MMPEG_MODE
}  // namespace mmpeg

#endif
