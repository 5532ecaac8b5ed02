// The receiving end of the project's own link. SPDX-License-Identifier: MIT
#pragma once

#include <string.h>

#include "../Slbpc.h"
#include "DutyCycle.h"
#include "Frame.h"
#include "LinkRadio.h"
#include "RatePlan.h"
#include "Recent.h"

namespace slbpc {

// How a packet arrived.
struct Arrival {
    uint8_t source;
    uint32_t sequence;
    int powerDbm; // As its frame says.
    LoRaRate rate;
    int rssiDbm;
    int snrDb;
};

// Acknowledges frames from any sender on its network, and gives each packet to the sketch at most once.
class LinkReceiver {
public:
    static const int NoPacket = -1;

    // The senders' table gives the rates to listen at, and its strongest power is that of the ACKs.
    LinkReceiver(LinkRadio &radio, const uint8_t *table) : radio_(radio) { slbpc_init(&table_, table, SLBPC_DP, 1); }

    LinkReceiver(const LinkReceiver &) = delete;
    LinkReceiver &operator=(const LinkReceiver &) = delete;

    LinkSettings settings;

    // Call it after the radio's own begin(). No ACK is sent above maxDbm.
    bool begin(uint8_t address, int maxDbm = 127)
    {
        status_ = plan_.start(&table_, settings);
        status_ = status_ != Status::Ready ? status_
                  : !hearsPlan()           ? Status::NoSuchRate
                  : !chooseAckPower(maxDbm) ? Status::CapTooLow
                  : !radio_.start()        ? Status::RadioFault
                                           : Status::Ready;
        if (status_ != Status::Ready) {
            return false;
        }
        codec_ = frame::Codec{address, settings.network};
        duty_.start(settings.dutyCyclePermille);
        senders_.clear();
        forgottenAt_ = quietAt_ = millis();
        listening_ = false;
        return true;
    }

    // Returns the length of a new packet, copied to the payload, or NoPacket. A packet that does not fit is not acknowledged.
    // Call it without pause. With several rates each call checks one, and stays for any frame that it finds.
    int receive(void *payload, size_t capacity)
    {
        uint8_t bytes[frame::MaxBytes];
        Reception reception;
        const bool heard = status_ == Status::Ready && (plan_.scans() ? scan(bytes, reception) : poll(bytes, reception));
        if (!heard || !codec_.isForUs(bytes, reception.length, frame::Data) || reception.length - frame::OverheadBytes > capacity) {
            return NoPacket;
        }

        // The age settles what the number cannot: whether either end has restarted since the packet's first frame.
        const Delivery delivery = {bytes[frame::SourceAt], frame::sequenceOf(bytes), static_cast<uint32_t>(millis())};
        const Delivery *last = senders_.find(delivery.address);
        const bool isNew = (last != nullptr && last->sequence != delivery.sequence)
            || frame::isYoungerThan(bytes, quietAt_ - (last != nullptr ? last->at : forgottenAt_));
        if (!isNew && last == nullptr) {
            return NoPacket; // An ACK would claim a delivery that may not have happened; a delivery might be the second.
        }

        acknowledge(delivery, reception);
        if (!isNew) {
            return NoPacket;
        }
        remember(delivery);
        const int powerDbm = static_cast<int8_t>(bytes[frame::PowerAt]);
        arrival_ = Arrival{delivery.address, delivery.sequence, powerDbm, plan_.rate(rate_), reception.rssiDbm, reception.snrDb};
        memcpy(payload, bytes + frame::BodyAt, reception.length - frame::OverheadBytes);
        return static_cast<int>(reception.length - frame::OverheadBytes);
    }

    const Arrival &lastArrival() const { return arrival_; }

    // Why begin() failed.
    Status status() const { return status_; }
    const __FlashStringHelper *statusText() const { return describe(status_); }

private:
    struct Delivery {
        uint8_t address;
        uint32_t sequence;
        uint32_t at;
    };

    static const uint8_t HeaderSymbols = 15;

    // A stack that lacks one of several rates costs its senders an attempt there; one that cannot scan hears nothing.
    bool hearsPlan() { return plan_.scans() ? radio_.canDetect() : radio_.offersRate(plan_.rate(plan_.first())); }

    bool chooseAckPower(int maxDbm)
    {
        bool found = false;
        for (int level = 0; level < slbpc_level_count(&table_); level++) {
            const int dbm = slbpc_power_dbm(&table_, level);
            if (dbm <= maxDbm && (!found || dbm > ackDbm_) && radio_.offersPower(dbm)) {
                ackDbm_ = dbm;
                found = true;
            }
        }
        return found;
    }

    bool poll(uint8_t *bytes, Reception &reception)
    {
        rate_ = plan_.first();
        listening_ = listening_ || (radio_.tune(plan_.rate(rate_), LoRaRate::UsualPreamble) && radio_.listen());
        return listening_ && read(bytes, reception);
    }

    // Checks the rates in the order 0, 1, 0, 2 and so on.
    bool scan(uint8_t *bytes, Reception &reception)
    {
        step_ = (step_ + 1) % (2 * (plan_.last() - plan_.first()));
        rate_ = plan_.first() + (step_ % 2 == 0 ? 0 : step_ / 2 + 1);
        const LoRaRate rate = plan_.rate(rate_);
        if (!radio_.tune(rate, LoRaRate::UsualPreamble) || !radio_.detect()) {
            return false;
        }

        const uint16_t preamble = plan_.preambleSymbols(rate_);
        const uint32_t headerMs = (preamble + HeaderSymbols) * rate.symbolMicroseconds() / 1000 + 1;
        const uint32_t longestMs = rate.airMs(frame::MaxBytes, preamble);
        const uint32_t foundAt = quietAt_ = millis();
        if (!radio_.tune(rate, preamble) || !radio_.listen()) {
            return false;
        }
        while (!read(bytes, reception)) {
            const uint32_t waitedMs = quietAt_ - foundAt;
            if (waitedMs > longestMs || (waitedMs > headerMs && !radio_.mayBeReceiving())) {
                return false;
            }
            yield();
        }
        return true;
    }

    bool read(uint8_t *bytes, Reception &reception)
    {
        const uint32_t now = millis();
        const bool arrived = radio_.read(bytes, frame::MaxBytes, reception);
        quietAt_ = arrived ? quietAt_ : now;
        return arrived;
    }

    void acknowledge(const Delivery &delivery, const Reception &reception)
    {
        uint8_t ack[frame::AckBytes];
        ack[frame::AckRssiAt] = static_cast<uint8_t>(reception.rssiDbm > 0 || reception.rssiDbm < -255 ? 0 : -reception.rssiDbm);
        ack[frame::AckSnrAt] = static_cast<uint8_t>(reception.snrDb);
        codec_.seal(ack, sizeof ack, frame::Ack, delivery.address, delivery.sequence, ackDbm_);

        const LoRaRate rate = plan_.rate(rate_);
        const uint32_t airMs = rate.airMs(sizeof ack);
        if (duty_.waitMs(airMs) == 0 && radio_.tune(rate, LoRaRate::UsualPreamble)) {
            const uint32_t spentMs = static_cast<uint32_t>(millis()) - delivery.at;
            delay(spentMs < plan_.turnaroundMs() ? plan_.turnaroundMs() - spentMs : 0);
            radio_.transmit(ack, sizeof ack, ackDbm_);
            duty_.spend(airMs);
        }

        // At one rate, a frame can arrive while the sketch is busy with this one.
        quietAt_ = millis();
        listening_ = !plan_.scans() && radio_.listen();
    }

    // A sender that is pushed out becomes as unknown as after a restart at that time.
    void remember(const Delivery &delivery)
    {
        const Delivery *displaced = senders_.displacedBy(delivery.address);
        forgottenAt_ = displaced != nullptr ? displaced->at : forgottenAt_;
        senders_.remember(delivery);
    }

    LinkRadio &radio_;
    slbpc_controller table_;
    detail::RatePlan plan_;
    detail::DutyCycle duty_;
    detail::Recent<Delivery> senders_;
    frame::Codec codec_ = {};
    Arrival arrival_ = {};
    uint32_t forgottenAt_ = 0; // Nothing is known of deliveries before this.
    uint32_t quietAt_ = 0;     // A frame found now ended after this.
    int ackDbm_ = 0;
    int rate_ = 0;
    int step_ = 0;
    Status status_ = Status::NotStarted;
    bool listening_ = false;
};

} // namespace slbpc
