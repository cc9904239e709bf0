// Arguments that borrow the caller's arrays and strings for the length of one call.
#ifndef MMPEG_VIEWS_HPP
#define MMPEG_VIEWS_HPP

#include "handle.hpp"

namespace mmpeg {
inline namespace MMPEG_MODE {

namespace detail {
template <class T>
void accept(T) noexcept;
template <class T>
struct Mutable {
    using Type = T;
};
template <class T>
struct Mutable<const T> {
    using Type = T;
};
}  // namespace detail

/// Contiguous items: an array, a container such as std::vector or std::span, or a pointer and a size.
/// As an input it also takes a list in braces.
template <class T>
class Span {
public:
    constexpr Span() noexcept = default;
    constexpr Span(T *data, size_t size) noexcept : data_(data), size_(size) {}
    template <size_t Size>
    constexpr Span(T (&array)[Size]) noexcept : Span(array, Size) {}
    template <class Container,
              class = decltype(detail::accept<T *>(detail::lvalue<Container>().data()))>
    constexpr Span(Container &&items) noexcept : Span(items.data(), items.size()) {}
#if defined(MMPEG_HAS_STDLIB)
    constexpr Span(std::initializer_list<typename detail::Mutable<T>::Type> items) noexcept
        : Span(items.begin(), items.size()) {}
#endif

    constexpr T *data() const noexcept { return data_; }
    constexpr size_t size() const noexcept { return size_; }

private:
    T *data_ = nullptr;
    size_t size_ = 0;
};

/// UTF-8 that ends at a NUL: a literal, a std::string, or outside Windows a std::filesystem::path.
class Text {
public:
    constexpr Text(const char *text) noexcept : text_(text) {}
    template <class String,
              class = decltype(detail::accept<const char *>(detail::lvalue<String>().c_str()))>
    Text(const String &text) noexcept : text_(text.c_str()) {}

    constexpr const char *c_str() const noexcept { return text_; }

private:
    const char *text_;
};

namespace detail {
template <class T, class... Rest>
constexpr size_t least_size(Span<T> first, Rest... rest) noexcept {
    size_t least = first.size();
    ((least = rest.size() < least ? rest.size() : least), ...);
    return least;
}

template <class T, class... Rest>
constexpr bool same_size([[maybe_unused]] Span<T> first, Rest... rest) noexcept {
    return ((first.size() == rest.size()) && ...);
}
}  // namespace detail

}  // namespace MMPEG_MODE
}  // namespace mmpeg

#endif
