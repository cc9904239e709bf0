// A lambda as the progress callback.
#ifndef MMPEG_PROGRESS_HPP
#define MMPEG_PROGRESS_HPP

#include "result.hpp"

namespace mmpeg {
inline namespace MMPEG_MODE {

namespace detail {
template <class T>
inline constexpr bool is_void = false;
template <>
inline constexpr bool is_void<void> = true;
template <class T>
inline constexpr bool is_bool = false;
template <>
inline constexpr bool is_bool<bool> = true;
class Monitor;
}  // namespace detail

/// Borrows a function of `(uint64_t done, uint64_t total)` for one call. The function returns
/// nothing, or a bool: true to go on and false to cancel. It runs on the caller's thread. If it
/// throws, the work is cancelled and cleaned up, and the call then throws that same exception.
class Progress {
public:
    Progress() noexcept = default;
    template <class Function, class = decltype(detail::lvalue<Function>()(uint64_t{}, uint64_t{}))>
    Progress(Function &&function) noexcept : callback_(report<decltype(&function)>) {
        keep(&function);
    }

private:
    friend class detail::Monitor;

    // A function pointer cannot be stored in a `void *`, so the two kinds are kept separately.
    union Target {
        const void *object;
        void (*function)();
    };
    struct State {
        Target target;
        void *thrown;  // A std::exception_ptr, where there is a standard library.
    };

    void keep(const void *object) noexcept { target_.object = object; }
    template <class Return, class... Arguments>
    void keep(Return (*function)(Arguments...)) noexcept {
        target_.function = reinterpret_cast<void (*)()>(function);
    }
    template <class Object>
    static Object *recover(Target target, Object *) noexcept {
        return static_cast<Object *>(const_cast<void *>(target.object));
    }
    template <class Return, class... Arguments>
    static auto recover(Target target, Return (*)(Arguments...)) noexcept {
        return reinterpret_cast<Return (*)(Arguments...)>(target.function);
    }

    template <class Function>
    static int32_t ask(Function &function, uint64_t done, uint64_t total) {
        using Answer = decltype(function(done, total));
        if constexpr (detail::is_void<Answer>) {
            function(done, total);
            return 0;
        } else {
            static_assert(detail::is_bool<Answer>,
                          "a progress function returns void, or true to go on");
            return function(done, total) ? 0 : 1;
        }
    }

    template <class Pointer>
    static int32_t report(void *user, uint64_t done, uint64_t total) noexcept {
        const State &state = *static_cast<State *>(user);
#if MMPEG_HAS_EXCEPTIONS
        auto &thrown = *static_cast<std::exception_ptr *>(state.thrown);
        try {
            return thrown ? 1 : ask(*recover(state.target, Pointer{}), done, total);
        } catch (...) {
            thrown = std::current_exception();
            return 1;
        }
#else
        return ask(*recover(state.target, Pointer{}), done, total);
#endif
    }

    mmpeg_progress_callback callback_ = nullptr;
    Target target_{};
};

namespace detail {
class Monitor {
public:
    /// Runs `body(callback, user)`. Its result must own any new handle, so that the handle is freed
    /// if the progress function's exception is thrown again.
    template <class Body>
    static auto run(const Progress &progress, Body body) {
#if defined(MMPEG_HAS_STDLIB)
        std::exception_ptr thrown;
        Progress::State state{progress.target_, &thrown};
        auto outcome = body(progress.callback_, &state);
        if (thrown) std::rethrow_exception(thrown);
        return outcome;
#else
        Progress::State state{progress.target_, nullptr};
        return body(progress.callback_, &state);
#endif
    }
};

/// Runs `function(callback, user, error)`, a long C call.
template <class Function>
Error call(const Progress &progress, Function function) {
    return Monitor::run(progress, [&](mmpeg_progress_callback callback, void *user) {
        return call([&](mmpeg_error **error) { return function(callback, user, error); });
    });
}

/// Runs `function(inputs..., callback, user, output, error)`, a long C call that makes a handle.
template <class Owner, class Function, class... Inputs>
Result<Owner> make_slowly(const Progress &progress, Function function, Inputs... inputs) {
    return Monitor::run(progress, [&](mmpeg_progress_callback callback, void *user) {
        return make<Owner>([&](auto output, mmpeg_error **error) {
            return function(inputs..., callback, user, output, error);
        });
    });
}
}  // namespace detail

}  // namespace MMPEG_MODE
}  // namespace mmpeg

#endif
