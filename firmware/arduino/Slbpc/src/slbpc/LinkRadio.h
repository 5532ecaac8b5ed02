// What the project's own link needs of a LoRa stack. SPDX-License-Identifier: MIT
#pragma once

#include "LoRaRate.h"

namespace slbpc {

struct Reception {
    size_t length;
    int rssiDbm;
    int snrDb;
};

// Implement this to run LinkSender and LinkReceiver on another stack. A call that returns false has met a fault, unless it says otherwise.
class LinkRadio {
public:
    // Sets what the frames need: the CRC, the coding rate and the private sync word.
    virtual bool start() = 0;

    virtual bool offersPower(int dbm) = 0;
    virtual bool offersRate(LoRaRate) { return true; }

    // Wakes the radio and leaves it in standby.
    virtual bool tune(LoRaRate rate, uint16_t preambleSymbols) = 0;

    // Returns when the frame has ended.
    virtual bool transmit(const uint8_t *frame, size_t length, int powerDbm) = 0;

    virtual bool listen() = 0;

    // Returns at once, and keeps listening: true if a sound frame that fits has arrived.
    virtual bool read(uint8_t *frame, size_t capacity, Reception &reception) = 0;

    // False if surely no frame's header has come since listen().
    virtual bool mayBeReceiving() { return true; }

    virtual bool canDetect() { return false; }

    // Channel activity detection at the tuned rate: true if it finds a preamble.
    virtual bool detect() { return false; }

    virtual void sleep() = 0;

    // Bits that differ from one power-up to the next.
    virtual uint8_t randomByte() = 0;

protected:
    ~LinkRadio() = default;
};

namespace detail {

// A base class, so that the radio is made before the end that uses it.
template <typename Radio> struct Owner {
    template <typename Stack> explicit Owner(Stack &stack) : owned(stack) {}
    Radio owned;
};

} // namespace detail

// An end of the link that owns its LinkRadio, so that a sketch declares one object.
template <typename End, typename Radio> class OnStack final : private detail::Owner<Radio>, public End {
public:
    template <typename Stack> OnStack(Stack &stack, const uint8_t *table) : detail::Owner<Radio>(stack), End(this->owned, table) {}
};

} // namespace slbpc
