// The sending end of the project's own link, for stacks that have no ACK. SPDX-License-Identifier: MIT
#pragma once

#include "DutyCycle.h"
#include "Frame.h"
#include "LinkRadio.h"
#include "RatePlan.h"
#include "Sender.h"

namespace slbpc {

class LinkSender : public Sender {
public:
    LinkSender(LinkRadio &radio, const uint8_t *table) : Sender(table), radio_(radio) {}

    LinkSettings settings;

    // Call it after the radio's own begin().
    bool begin(uint8_t address, uint8_t destination)
    {
        const Status planned = address == destination ? Status::BadSetting : plan_.start(&controller_, settings);
        if (planned != Status::Ready) {
            return refuse(planned);
        }
        if (nearestRate(plan_.first()) < 0 || !slbpc_limit_rate(&controller_, plan_.first(), plan_.last())) {
            return refuse(Status::NoSuchRate);
        }
        if (!radio_.start()) {
            return refuse(Status::RadioFault);
        }
        codec_ = frame::Codec{address, settings.network};
        destination_ = destination;
        duty_.start(settings.dutyCyclePermille);
        return start();
    }

    // For a survey: one frame at a fixed setting within the cap, unknown to the controller. lastAttempt() has the readings.
    bool probe(const void *payload, size_t length, int powerDbm, uint8_t spreadingFactor)
    {
        status_ = admit(length);
        if (status_ == Status::Ready) {
            const int rate = plan_.find(spreadingFactor);
            status_ = rate < 0 || !radio_.offersRate(plan_.rate(rate))      ? Status::NoSuchRate
                      : powerDbm > capDbm() || !radio_.offersPower(powerDbm) ? Status::BadSetting
                                                                             : attempt(powerDbm, rate, 0, payload, length);
            rest();
        }
        return status_ == Status::Acknowledged;
    }

    // Of the last frame.
    LoRaRate rate() const { return plan_.rate(attempt_.rate); }

private:
    // Covers the clock's steps, and a receiver that is a little late.
    static const uint8_t AckSlackMs = 20;

    bool offersPower(int dbm) override { return radio_.offersPower(dbm); }

    size_t maxPayloadBytes() const override { return SLBPC_MAX_PAYLOAD; }

    // The rate itself, or else a slower one, or else a faster; -1 if the stack has none of the plan's.
    int nearestRate(int wanted) override
    {
        int found = -1;
        for (int index = plan_.first(); index <= plan_.last() && found < wanted; index++) {
            found = radio_.offersRate(plan_.rate(index)) ? index : found;
        }
        return found;
    }

    Status transmit(const uint8_t *payload, size_t length) override
    {
        const size_t frameBytes = frame::OverheadBytes + length;
        const uint16_t preamble = plan_.preambleSymbols(attempt_.rate);
        const uint32_t airMs = rate().airMs(frameBytes, preamble);
        if (!duty_.canEverAfford(airMs)) {
            return Status::TooLong;
        }
        const uint32_t waitMs = duty_.waitMs(airMs);
        if (waitMs > 0 && attempt_.retry == 0) {
            return Status::Deferred;
        }
        if (waitMs > 0) {
            radio_.sleep();
            delay(waitMs);
        }

        if (!radio_.tune(rate(), preamble)) {
            return Status::RadioFault;
        }
        uint8_t bytes[frame::MaxBytes];
        memcpy(bytes + frame::BodyAt, payload, length);
        codec_.seal(bytes, frameBytes, static_cast<uint8_t>(frame::Data | ageCode(airMs)), destination_, sequence_, attempt_.powerDbm);
        const bool sent = radio_.transmit(bytes, frameBytes, attempt_.powerDbm);
        duty_.spend(airMs);
        if (!sent) {
            return Status::RadioFault;
        }
        return radio_.tune(rate(), LoRaRate::UsualPreamble) && radio_.listen() ? awaitAck() : Status::Dropped;
    }

    uint8_t ageCode(uint32_t airMs)
    {
        const uint32_t now = millis();
        if (attempt_.retry == 0) {
            firstSentAt_ = now;
            return 0;
        }
        return frame::ageCode(now - firstSentAt_ + (plan_.scans() ? airMs : 0));
    }

    Status awaitAck()
    {
        const uint32_t listenMs = plan_.turnaroundMs() + rate().airMs(frame::AckBytes) + AckSlackMs + settings.extraAckWaitMs;
        for (const uint32_t sentAt = millis(); static_cast<uint32_t>(millis()) - sentAt <= listenMs; yield()) {
            uint8_t ack[frame::AckBytes];
            Reception reception;
            if (radio_.read(ack, sizeof ack, reception) && reception.length == sizeof ack && answersUs(ack)) {
                // An RSSI of 0 means that the receiver had none.
                const int rssiDbm = -static_cast<int>(ack[frame::AckRssiAt]);
                const int snrDb = static_cast<int8_t>(ack[frame::AckSnrAt]);
                return acknowledged(rssiDbm == 0 ? Reading::None : Reading::FrameRssiAndSnr, rssiDbm, snrDb);
            }
        }
        return Status::Dropped;
    }

    bool answersUs(const uint8_t *ack) const
    {
        return codec_.isForUs(ack, frame::AckBytes, frame::Ack) && ack[frame::SourceAt] == destination_
            && frame::sequenceOf(ack) == (sequence_ & frame::SequenceMask);
    }

    // A restarted sender that began where it had stopped could be taken for a repeat.
    uint32_t firstSequence() override
    {
        uint8_t bytes[frame::SequenceBytes];
        for (uint8_t &byte : bytes) {
            byte = radio_.randomByte();
        }
        return detail::getNumber(bytes, sizeof bytes);
    }

    void rest() override { radio_.sleep(); }

    void saveLink(SavedState &state) override { detail::putNumber(state.link, sizeof state.link, duty_.owed()); }

    void restoreLink(const SavedState &state, uint32_t sleptMs) override
    {
        duty_.resume(detail::getNumber(state.link, sizeof state.link), sleptMs);
    }

    LinkRadio &radio_;
    detail::RatePlan plan_;
    detail::DutyCycle duty_;
    frame::Codec codec_ = {};
    uint32_t firstSentAt_ = 0;
    uint8_t destination_ = 0;
};

} // namespace slbpc
