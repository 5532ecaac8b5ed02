// Slbpc for LowPowerLab's RFM69. SPDX-License-Identifier: MIT
#pragma once

#include <RFM69_ATC.h>

#include "slbpc/PacketNumber.h"
#include "slbpc/Recent.h"
#include "slbpc/Sender.h"

namespace slbpc {

// The receiver hears one rate, so only the power changes. With RFM69_ATC at both ends, the ACK reports the frame's RSSI.
// The stack cannot tell a retry from a new packet, so each payload gains a last byte, which RFM69Receiver checks and removes.
class RFM69Sender final : public Sender {
public:
    RFM69Sender(RFM69 &radio, const uint8_t *table) : Sender(table), radio_(radio), atc_(nullptr) {}
    RFM69Sender(RFM69_ATC &radio, const uint8_t *table) : Sender(table), radio_(radio), atc_(&radio) {}

    // Call it after radio.initialize() and, on an HW or HCW, radio.setHighPower().
    bool begin(uint16_t destination)
    {
        if (destination == RF69_BROADCAST_ADDR) {
            return refuse(Status::BadSetting); // Nobody acknowledges a broadcast.
        }
        destination_ = destination;
        if (atc_ != nullptr) {
            atc_->enableAutoPower(AnyTargetDbm);
        }
        return startAtRate(findBitRate(radio_.getBitRate()));
    }

    // With false, payloads go unchanged, for a gateway that cannot be changed. It then gets a packet again when an ACK is lost.
    void numberPackets(bool numbered) { numbered_ = numbered; }

    // How long to listen for each ACK.
    void setAckWait(uint16_t ms) { ackWaitMs_ = ms; }

private:
    // Only a target other than 0 makes ATC ask for the RSSI.
    static const int AnyTargetDbm = -80;

    bool offersPower(int dbm) override { return radio_.isHighPower() ? dbm >= -2 && dbm <= 20 : dbm >= -18 && dbm <= 13; }

    size_t maxPayloadBytes() const override { return RF69_MAX_DATA_LEN - (numbered_ ? 1 : 0); }

    // Not sendWithRetry: ATC's raises the power after each miss.
    Status transmit(const uint8_t *payload, size_t length) override
    {
        uint8_t frame[RF69_MAX_DATA_LEN];
        memcpy(frame, payload, length);
        if (numbered_) {
            frame[length++] = detail::numberByte(sequence_, attempt_.retry);
        }
        setPower();
        radio_.send(destination_, frame, static_cast<uint8_t>(length), true);

        for (const uint32_t sentAt = millis(); static_cast<uint32_t>(millis()) - sentAt < ackWaitMs_; yield()) {
            if (radio_.ACKReceived(destination_)) {
                // getAckRSSI keeps its last value when an ACK has none.
                const bool reported = atc_ != nullptr && RFM69_ATC::ACK_RSSI_REQUESTED != 0 && !slbpc_reads_ack_signal(&controller_);
                const Status result = reported ? acknowledged(Reading::FrameRssi, atc_->getAckRSSI())
                                               : acknowledged(Reading::AckRssi, RFM69::RSSI);
                setPower(); // ATC has just stepped it, perhaps above the cap.
                return result;
            }
        }
        return Status::Dropped;
    }

    void setPower() { radio_.setPowerDBm(static_cast<int8_t>(attempt_.powerDbm)); }

    void rest() override { radio_.sleep(); }

    RFM69 &radio_;
    RFM69_ATC *atc_;
    uint16_t destination_ = 0;
    uint16_t ackWaitMs_ = 30;
    bool numbered_ = true;
};

// Acknowledges the frames of RFM69Senders, and gives each packet to the sketch once.
class RFM69Receiver {
public:
    static const int NoPacket = -1;

    explicit RFM69Receiver(RFM69 &radio) : radio_(radio) {}

    // Call it often. Returns the length of a new packet, copied to the payload, or NoPacket. One that does not fit is not acknowledged.
    int receive(void *payload, size_t capacity)
    {
        if (!radio_.receiveDone() || RFM69::DATALEN == 0 || RFM69::DATALEN - 1u > capacity || !radio_.ACKRequested()) {
            return NoPacket;
        }

        // Copied first, because sending the ACK may overwrite them.
        const uint8_t length = static_cast<uint8_t>(RFM69::DATALEN - 1);
        const Heard heard = {RFM69::SENDERID, RFM69::DATA[length]};
        const Heard *last = senders_.find(heard.address);
        const bool isNew = last == nullptr || !detail::isRepeat(heard.number, last->number);
        if (isNew) {
            memcpy(payload, RFM69::DATA, length);
            source_ = heard.address;
            rssiDbm_ = RFM69::RSSI;
        }
        senders_.remember(heard);
        radio_.sendACK();
        return isNew ? length : NoPacket;
    }

    // Of the last packet.
    uint16_t source() const { return source_; }
    int rssiDbm() const { return rssiDbm_; }

private:
    struct Heard {
        uint16_t address;
        uint8_t number;
    };

    RFM69 &radio_;
    detail::Recent<Heard> senders_;
    uint16_t source_ = 0;
    int rssiDbm_ = 0;
};

} // namespace slbpc
