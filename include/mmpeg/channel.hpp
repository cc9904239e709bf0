// The channels of simulations and thresholds.
#ifndef MMPEG_CHANNEL_HPP
#define MMPEG_CHANNEL_HPP

#include "config.hpp"

namespace mmpeg {
inline namespace MMPEG_MODE {

enum class Channel : int32_t {
    awgn = MMPEG_CHANNEL_AWGN,
    bsc = MMPEG_CHANNEL_BSC,
    bec = MMPEG_CHANNEL_BEC,
};

}  // namespace MMPEG_MODE
}  // namespace mmpeg

#endif
