// Slbpc for RF24 1.5 or later, to any receiver with auto-ACK on. SPDX-License-Identifier: MIT
#pragma once

#include <RF24.h>

#include "slbpc/Sender.h"

namespace slbpc {

// The receiver hears one rate, so only the power changes. Its ACK has no reading: use a bare-ack table.
class RF24Sender final : public Sender {
public:
    RF24Sender(RF24 &radio, const uint8_t *table) : Sender(table), radio_(radio) {}

    // Call it once the radio has its rate and writing pipe, and has stopped listening. It turns the chip's own retries off.
    bool begin()
    {
        const rf24_datarate_e rate = radio_.getDataRate();
        radio_.setRetries(AckWaitSteps, 0);
        return startAtRate(findBitRate(rate == RF24_250KBPS ? 250000 : rate == RF24_1MBPS ? 1000000 : 2000000));
    }

private:
    static const uint8_t AckWaitSteps = 5; // 1.5 ms, enough for any ACK at any rate.
    static const uint8_t Finished = RF24_TX_DS | RF24_TX_DF;
    static const uint8_t GiveUpMs = 20;
    static const int WeakestDbm = -18;
    static const int StepDb = 6;

    bool offersPower(int dbm) override { return dbm >= WeakestDbm && dbm <= 0 && dbm % StepDb == 0; }

    size_t maxPayloadBytes() const override { return 32; }

    // Not write(): loading the payload again gives it a new packet ID, so the receiver would deliver it again.
    // An unanswered payload stays in the chip, and goes out with its ID when CE next rises.
    Status transmit(const uint8_t *payload, size_t length) override
    {
        radio_.powerUp();
        radio_.setPALevel(static_cast<uint8_t>((attempt_.powerDbm - WeakestDbm) / StepDb));
        radio_.clearStatusFlags(Finished);
        if (attempt_.retry == 0) {
            radio_.flush_tx();
            radio_.startFastWrite(payload, static_cast<uint8_t>(length), false, false);
        }

        radio_.ce(true);
        const uint32_t startedAt = millis();
        uint8_t flags;
        do {
            flags = radio_.update() & Finished;
        } while (flags == 0 && static_cast<uint32_t>(millis()) - startedAt < GiveUpMs);
        radio_.ce(false);

        // An absent chip reads as no flags or as both.
        return flags == RF24_TX_DS ? acknowledged(Reading::None) : flags == RF24_TX_DF ? Status::Dropped : Status::RadioFault;
    }

    // Standby, not power-down: waking takes 5 ms, which the sketch is better placed to weigh.
    void rest() override
    {
        radio_.flush_tx();
        radio_.clearStatusFlags(Finished);
    }

    RF24 &radio_;
};

} // namespace slbpc
