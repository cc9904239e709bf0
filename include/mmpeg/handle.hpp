// Ownership of a C handle.
#ifndef MMPEG_HANDLE_HPP
#define MMPEG_HANDLE_HPP

#include "config.hpp"

namespace mmpeg {
inline namespace MMPEG_MODE {
namespace detail {

// std::move and std::declval, for toolchains without <utility>.
template <class T>
constexpr T &&moved(T &value) noexcept {
    return static_cast<T &&>(value);
}
template <class T>
T &lvalue() noexcept;

/// The base of every handle. An empty one, such as one that was moved from, is safe to use: its
/// counts are 0, and calls on it fail with Status::null_pointer.
template <class Raw, void (*Free)(Raw *)>
class Handle {
public:
    Handle() noexcept = default;
    /// Takes over a handle from the C API.
    explicit Handle(Raw *raw) noexcept : raw_(raw) {}
    Handle(Handle &&other) noexcept : raw_(other.release()) {}
    Handle &operator=(Handle &&other) noexcept {
        Raw *const taken = other.release();
        Free(raw_);
        raw_ = taken;
        return *this;
    }
    Handle(const Handle &) = delete;
    Handle &operator=(const Handle &) = delete;

    /// The C handle, which this object still owns.
    const Raw *get() const noexcept { return raw_; }
    Raw *get() noexcept { return raw_; }

    /// The C handle, which the caller must now free.
    [[nodiscard]] Raw *release() noexcept {
        Raw *const raw = raw_;
        raw_ = nullptr;
        return raw;
    }

protected:
    ~Handle() { Free(raw_); }

private:
    Raw *raw_ = nullptr;
};

/// A handle that is only read into plain values.
template <class Raw, void (*Free)(Raw *)>
class Temporary : public Handle<Raw, Free> {
public:
    using Handle<Raw, Free>::Handle;
};

}  // namespace detail
}  // namespace MMPEG_MODE
}  // namespace mmpeg

#endif
