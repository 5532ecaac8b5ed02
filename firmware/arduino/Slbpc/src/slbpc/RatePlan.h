// The rates of a link, and the timing that lets a receiver find a frame at any of them. SPDX-License-Identifier: MIT
#pragma once

#include "LinkSettings.h"
#include "LoRaRate.h"
#include "Status.h"

namespace slbpc {
namespace detail {

// See "Several rates" in docs/frames.md. Times are in microseconds unless named otherwise.
class RatePlan {
public:
    Status start(const slbpc_controller *table, const LinkSettings &settings)
    {
        table_ = table;
        call_ = settings.callMicroseconds;
        first_ = 0;
        last_ = slbpc_rate_count(table) - 1;
        for (int index = first_; index <= last_; index++) {
            if (rate(index).spreadingFactor < 7) {
                return Status::TableDoesNotFit;
            }
        }
        if (settings.spreadingFactor != 0) {
            first_ = last_ = find(settings.spreadingFactor);
        }
        const bool dutyIsSound = settings.dutyCyclePermille >= 1 && settings.dutyCyclePermille <= 1000;
        return first_ < 0 ? Status::NoSuchRate : dutyIsSound ? Status::Ready : Status::BadSetting;
    }

    int first() const { return first_; }
    int last() const { return last_; }
    bool scans() const { return first_ != last_; }
    LoRaRate rate(int index) const { return LoRaRate::of(table_, index); }

    // The most sensitive rate with this spreading factor, or -1.
    int find(uint8_t spreadingFactor) const
    {
        for (int index = last_; index >= first_; index--) {
            if (rate(index).spreadingFactor == spreadingFactor) {
                return index;
            }
        }
        return -1;
    }

    uint32_t turnaroundMs() const { return 25 * call_ > 10000 ? (25 * call_ + 999) / 1000 : 10; }

    // Of a data frame: it lasts until the receiver has surely checked this rate and begun to listen.
    uint16_t preambleSymbols(int index) const
    {
        if (!scans()) {
            return LoRaRate::UsualPreamble;
        }
        const uint32_t symbol = rate(index).symbolMicroseconds();
        const uint32_t symbols = (gap(index) + detect(index) + retune() + symbol - 1) / symbol + LockSymbols;
        return static_cast<uint16_t>(symbols > LoRaRate::UsualPreamble ? symbols : LoRaRate::UsualPreamble);
    }

private:
    static const uint8_t LockSymbols = 6;

    uint32_t retune() const { return 5600 + 6 * call_; }
    uint32_t detect(int index) const { return rate(index).symbolMicroseconds() * 5 / 2; }
    uint32_t check(int index) const { return retune() + detect(index); }

    // The longest time between two checks of a rate. Every other check is of the first.
    uint32_t gap(int index) const
    {
        const uint32_t fastestCheck = check(first_);
        uint32_t longest = 0;
        uint32_t round = 0;
        for (int other = first_ + 1; other <= last_; other++) {
            const uint32_t pair = fastestCheck + check(other);
            longest = pair > longest ? pair : longest;
            round += pair;
        }
        return index == first_ ? longest : round;
    }

    const slbpc_controller *table_ = nullptr;
    uint32_t call_ = 0;
    int first_ = 0;
    int last_ = 0;
};

} // namespace detail
} // namespace slbpc
