// A last byte that lets a receiver drop repeats, for stacks that give a retry no mark of their own. SPDX-License-Identifier: MIT
#pragma once

#include <stdint.h>

namespace slbpc {
namespace detail {

const uint8_t RetryBit = 0x80;
const uint8_t NumberMask = 0x7F;

inline uint8_t numberByte(uint32_t sequence, uint8_t retry)
{
    return static_cast<uint8_t>((sequence & NumberMask) | (retry != 0 ? RetryBit : 0));
}

// A first frame is always new, so a sender that restarts may use a number again.
inline bool isRepeat(uint8_t number, uint8_t lastDelivered)
{
    return (number & RetryBit) != 0 && ((number ^ lastDelivered) & NumberMask) == 0;
}

} // namespace detail
} // namespace slbpc
