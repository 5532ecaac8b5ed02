// The loop that every adapter shares: choose, send, report, and retry to the deadline. SPDX-License-Identifier: MIT
#pragma once

#include <string.h>

#include "../Slbpc.h"
#include "Bytes.h"
#include "Status.h"

namespace slbpc {

// What an ACK told.
enum class Reading : uint8_t {
    None,
    FrameRssi,
    FrameRssiAndSnr,
    AckRssi,
    AckRssiAndSnr,
    Margin,
};

// One frame and its answer.
struct Attempt {
    int powerDbm;
    int rate;       // Of the table's, from the fastest.
    uint8_t retry;  // 0 for a packet's first frame.
    bool acknowledged;
    Reading reading;
    int rssiDbm;
    int snrDb;      // With Reading::Margin, the margin.
};

// All that a sender must keep over a deep sleep. It has no constructor, so that it can live in RTC memory.
struct SavedState {
    uint8_t controller[SLBPC_STATE_BYTES];
    uint8_t sequence[3];
    uint8_t link[4];
    uint8_t check[detail::CrcBytes];
};

class Sender {
public:
    Sender(const Sender &) = delete;
    Sender &operator=(const Sender &) = delete;

    // Sends one packet, and returns when it is acknowledged or out of attempts. status() tells why it returned false.
    // The backlog counts the packets that are waiting, this one included.
    bool send(const void *payload, size_t length, int32_t backlog = 1)
    {
        status_ = admit(length);
        if (status_ != Status::Ready) {
            return false;
        }

        prepareFor(length);
        uint8_t frames = 0;
        do {
            const int level = slbpc_choose(&controller_, backlog);
            status_ = level == SLBPC_WAIT ? Status::Dropped : attemptLevel(level, frames, payload, length);
            const bool aired = level != SLBPC_WAIT && wasAired(status_);
            if (frames == 0 && level != SLBPC_WAIT && !aired) {
                break; // Nothing was learned of the link, so the controller hears nothing of it.
            }
            frames = static_cast<uint8_t>(frames + (aired ? 1 : 0));
        } while (!settle());

        rest();
        return status_ == Status::Acknowledged || status_ == Status::Unconfirmed;
    }

    // Keeps every later frame at or below a power. If the table has no such level this returns false, and nothing is sent.
    bool limitPower(int maxDbm)
    {
        userCapDbm_ = maxDbm;
        capHolds_ = slbpc_limit_power(&controller_, capDbm());
        status_ = capHolds_ ? status_ : Status::CapTooLow;
        return capHolds_;
    }

    Status status() const { return status_; }

    const __FlashStringHelper *statusText() const { return describe(status_); }

    const Attempt &lastAttempt() const { return attempt_; }

    // For the calls of slbpc_controller.h, such as slbpc_readings_distrusted.
    slbpc_controller *controller() { return &controller_; }

    void save(SavedState &state)
    {
        drawSequence();
        memset(&state, 0, sizeof state);
        slbpc_save(&controller_, state.controller);
        detail::putNumber(state.sequence, sizeof state.sequence, sequence_);
        saveLink(state);
        detail::endWithCrc(reinterpret_cast<uint8_t *>(&state), sizeof state, 0);
    }

    // Call it after begin(). It returns false, changing nothing, for a state that is blank, damaged or another table's.
    bool restore(const SavedState &state, uint32_t sleptMs)
    {
        const bool whole = detail::crc(reinterpret_cast<const uint8_t *>(&state), sizeof state, 0) == 0;
        if (!started_ || !whole || !slbpc_restore(&controller_, state.controller)) {
            return false;
        }
        sequence_ = detail::getNumber(state.sequence, sizeof state.sequence);
        hasSequence_ = true;
        restoreLink(state, sleptMs);
        return true;
    }

protected:
    explicit Sender(const uint8_t *table) { slbpc_init(&controller_, table, SLBPC_DP, 1); }
    ~Sender() = default;

    // Whether the stack can send at exactly this power.
    virtual bool offersPower(int dbm) = 0;

    virtual size_t maxPayloadBytes() const = 0;

    // Sends one frame as attempt_ says, waits for its ACK, and writes the readings to attempt_. Dropped means that no ACK came.
    virtual Status transmit(const uint8_t *payload, size_t length) = 0;

    // Before each packet's first choice.
    virtual void prepareFor(size_t /* length */) {}

    // The rate to send at, for a stack that lacks the chosen one.
    virtual int nearestRate(int chosen) { return chosen; }

    virtual bool mayRetry() const { return true; }
    virtual uint32_t firstSequence() { return 0; }
    virtual void rest() {}
    virtual void saveLink(SavedState &) {}
    virtual void restoreLink(const SavedState &, uint32_t /* sleptMs */) {}

    // Caps the table below the first power that the stack lacks, since sending at another than the chosen one misleads the controller.
    bool start()
    {
        int strongestDbm = -NoCap;
        stackCapDbm_ = NoCap;
        for (int level = 0; level < slbpc_level_count(&controller_); level++) {
            const int dbm = slbpc_power_dbm(&controller_, level);
            if (offersPower(dbm)) {
                strongestDbm = dbm > strongestDbm ? dbm : strongestDbm;
            } else if (dbm <= stackCapDbm_) {
                stackCapDbm_ = dbm - 1;
            }
        }
        if (strongestDbm - stackCapDbm_ > MostLostDb || !slbpc_limit_power(&controller_, stackCapDbm_)) {
            return refuse(Status::TableDoesNotFit);
        }
        started_ = true;
        status_ = Status::Ready;
        return limitPower(userCapDbm_);
    }

    // As start(), for a receiver that hears one rate.
    bool startAtRate(int rate)
    {
        return rate >= 0 && slbpc_limit_rate(&controller_, rate, rate) ? start() : refuse(Status::NoSuchRate);
    }

    bool refuse(Status why)
    {
        started_ = false;
        status_ = why;
        return false;
    }

    Status admit(size_t length) const
    {
        if (!started_) {
            return status_; // Why begin() failed, or that it was never called.
        }
        return !capHolds_ ? Status::CapTooLow : length > maxPayloadBytes() ? Status::TooLong : Status::Ready;
    }

    Status attempt(int powerDbm, int rate, uint8_t retry, const void *payload, size_t length)
    {
        attempt_ = Attempt{powerDbm, rate, retry, false, Reading::None, 0, 0};
        drawSequence();
        sequence_ += retry == 0 ? 1 : 0;
        const Status result = transmit(static_cast<const uint8_t *>(payload), length);
        attempt_.acknowledged = result == Status::Acknowledged;
        if (retry == 0 && !wasAired(result) && result != Status::RadioFault) {
            sequence_--; // A gap in the numbers would look like a loss in the receiver's log.
        }
        return result;
    }

    Status acknowledged(Reading reading, int rssiDbm = 0, int snrDb = 0)
    {
        attempt_.reading = reading;
        attempt_.rssiDbm = rssiDbm;
        attempt_.snrDb = snrDb;
        return Status::Acknowledged;
    }

    // The table's rate within 2% of an FSK radio's, or -1.
    int findBitRate(uint32_t bitsPerSecond) const
    {
        for (int rate = 0; rate < slbpc_rate_count(&controller_); rate++) {
            const uint32_t listed = static_cast<uint32_t>(slbpc_bit_rate(&controller_, slbpc_level_of_rate(&controller_, rate)));
            if ((listed > bitsPerSecond ? listed - bitsPerSecond : bitsPerSecond - listed) < bitsPerSecond / 50) {
                return rate;
            }
        }
        return -1;
    }

    int capDbm() const { return userCapDbm_ < stackCapDbm_ ? userCapDbm_ : stackCapDbm_; }

    slbpc_controller controller_;
    Attempt attempt_ = {};
    uint32_t sequence_ = 0;
    Status status_ = Status::NotStarted;

private:
    static const int NoCap = 127;

    // RadioLib's SX1276 lacks 18 and 19 dBm, which costs a table 20. A gap further down means a table for another radio.
    static const int MostLostDb = 3;

    static bool wasAired(Status result)
    {
        return result == Status::Acknowledged || result == Status::Unconfirmed || result == Status::Dropped;
    }

    // Not in begin(), since it may cost the radio some listening, and a restored sender has no need of it.
    void drawSequence()
    {
        if (started_ && !hasSequence_) {
            sequence_ = firstSequence();
            hasSequence_ = true;
        }
    }

    Status attemptLevel(int level, uint8_t retry, const void *payload, size_t length)
    {
        return attempt(slbpc_power_dbm(&controller_, level), nearestRate(slbpc_rate(&controller_, level)), retry, payload, length);
    }

    // Tells the controller of the slot. Returns true when the packet is done with.
    bool settle()
    {
        if (status_ == Status::Acknowledged) {
            reportAck();
            return true;
        }
        return status_ == Status::Unconfirmed || slbpc_lost(&controller_) || !mayRetry();
    }

    // A table reads either the frame's signal or the ACK's own. To it the other kind is only an ACK.
    void reportAck()
    {
        const Reading reading = attempt_.reading;
        const bool ofAck = reading == Reading::AckRssi || reading == Reading::AckRssiAndSnr;
        if (reading == Reading::Margin) {
            slbpc_acknowledged_with_margin(&controller_, attempt_.snrDb);
        } else if (reading == Reading::None || ofAck != slbpc_reads_ack_signal(&controller_)) {
            slbpc_delivered(&controller_);
        } else if (reading == Reading::FrameRssi || reading == Reading::AckRssi) {
            slbpc_acknowledged(&controller_, attempt_.rssiDbm);
        } else {
            slbpc_acknowledged_with_snr(&controller_, attempt_.rssiDbm, attempt_.snrDb);
        }
    }

    int userCapDbm_ = NoCap;
    int stackCapDbm_ = NoCap;
    bool started_ = false;
    bool hasSequence_ = false;
    bool capHolds_ = true;
};

} // namespace slbpc
