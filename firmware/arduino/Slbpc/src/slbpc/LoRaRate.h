// A LoRa data rate and its air time. SPDX-License-Identifier: MIT
#pragma once

#include <stddef.h>

#include "../slbpc_controller.h"

namespace slbpc {

// Always with coding rate 4/5, an explicit header and a CRC.
struct LoRaRate {
    static const uint8_t CodingRate = 5;
    static const uint16_t UsualPreamble = 8;

    uint8_t spreadingFactor;
    uint32_t bandwidthHz;

    // A table with no LoRa rates gives zeros.
    static LoRaRate of(const slbpc_controller *controller, int rate)
    {
        const int level = slbpc_level_of_rate(controller, rate);
        return LoRaRate{static_cast<uint8_t>(slbpc_spreading_factor(controller, level)),
                        static_cast<uint32_t>(slbpc_bandwidth_hz(controller, level))};
    }

    uint32_t symbolMicroseconds() const { return (UINT32_C(1000000) / bandwidthHz) << spreadingFactor; }

    bool needsLowDataRateOptimize() const { return symbolMicroseconds() >= 16000; }

    // Rounded up. For SF7 to SF12.
    uint32_t airMs(size_t frameBytes, uint16_t preambleSymbols = UsualPreamble) const
    {
        // The first eight symbols carry the header and 4 SF - 28 bits; the CRC adds 16.
        const int bits = 8 * static_cast<int>(frameBytes) - 4 * spreadingFactor + 28 + 16;
        const int bitsPerBlock = 4 * (spreadingFactor - (needsLowDataRateOptimize() ? 2 : 0));
        const int blocks = bits <= 0 ? 0 : (bits + bitsPerBlock - 1) / bitsPerBlock;
        const uint32_t symbols = static_cast<uint32_t>(preambleSymbols + 12 + blocks * CodingRate);
        return (symbols * symbolMicroseconds() + symbolMicroseconds() / 4 + 999) / 1000;
    }
};

} // namespace slbpc
