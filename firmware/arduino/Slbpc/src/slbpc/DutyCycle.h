// A budget of air time. SPDX-License-Identifier: MIT
#pragma once

#include <Arduino.h>

namespace slbpc {
namespace detail {

// A bucket that holds a fifth of an hour's allowance and gains the rest in an hour, so that no hour can hold more.
// At 1% that is 7.2 s, enough for four short frames at SF12. It is full at power-up.
class DutyCycle {
public:
    static const uint16_t Unlimited = 1000;

    void start(uint16_t permille)
    {
        permille_ = permille;
        owed_ = 0;
        paidUntil_ = millis();
    }

    bool canEverAfford(uint32_t airMs) const { return permille_ == Unlimited || airMs <= size() / UnitsPerMs; }

    // How long until a frame that it can ever afford may go.
    uint32_t waitMs(uint32_t airMs)
    {
        const uint32_t after = owed() + airMs * UnitsPerMs;
        return permille_ == Unlimited || after <= size() ? 0 : (after - size()) / permille_ + 1;
    }

    void spend(uint32_t airMs) { owed_ = permille_ == Unlimited ? 0 : owed() + airMs * UnitsPerMs; }

    uint32_t owed()
    {
        const uint32_t now = millis();
        repay(now - paidUntil_);
        paidUntil_ = now;
        return owed_;
    }

    void resume(uint32_t owedBefore, uint32_t sleptMs)
    {
        owed_ = owedBefore;
        paidUntil_ = millis();
        repay(sleptMs);
    }

private:
    // In these units a millisecond of waiting repays the permille.
    static const uint32_t UnitsPerMs = 1250;
    static const uint32_t FillMs = 900000;

    uint32_t size() const { return FillMs * permille_; }

    void repay(uint32_t elapsedMs) { owed_ = elapsedMs > owed_ / permille_ ? 0 : owed_ - elapsedMs * permille_; }

    uint32_t owed_ = 0;
    uint32_t paidUntil_ = 0;
    uint16_t permille_ = Unlimited;
};

} // namespace detail
} // namespace slbpc
