// Slbpc for RadioHead's RH_RF95, to a stock RHReliableDatagram receiver. SPDX-License-Identifier: MIT
#pragma once

#include <RHReliableDatagram.h>
#include <RH_RF95.h>

#include "slbpc/LoRaRate.h"
#include "slbpc/Sender.h"

namespace slbpc {

// The receiver hears one rate, so only the power changes. Its ACK reports nothing: use an ack-signal table.
class RadioHeadSender final : public Sender {
public:
    // The manager may be an RHReliableDatagram, but an RHDatagram saves 260 bytes of RAM.
    RadioHeadSender(RH_RF95 &driver, RHDatagram &manager, const uint8_t *table) : Sender(table), driver_(driver), manager_(manager) {}

    // Call it after manager.init(). It sets the radio to the receiver's rate, which by default is RadioHead's own.
    bool begin(uint8_t destination, uint8_t spreadingFactor = 7, int32_t bandwidthHz = 125000)
    {
        if (destination == RH_BROADCAST_ADDRESS) {
            return refuse(Status::BadSetting); // Nobody acknowledges a broadcast.
        }
        if (!startAtRate(slbpc_find_rate(&controller_, spreadingFactor, bandwidthHz))) {
            return false;
        }
        destination_ = destination;
        ackAirMs_ = LoRaRate{spreadingFactor, static_cast<uint32_t>(bandwidthHz)}.airMs(RH_RF95_HEADER_LEN + 1);
        driver_.setSpreadingFactor(spreadingFactor);
        driver_.setSignalBandwidth(bandwidthHz);
        return true;
    }

    // How long the receiver may take to begin its ACK.
    void setAckWait(uint16_t ms) { ackWaitMs_ = ms; }

private:
    // Before 1.103, setTxPower took 3 dB more than the chip's output.
    static const int PowerOffsetDb = RH_VERSION_MAJOR == 1 && RH_VERSION_MINOR < 103 ? 3 : 0;

    // Marks a retry, for receivers that look. Old versions lack its name.
    static const uint8_t RetryFlag = 0x40;

    bool offersPower(int dbm) override { return dbm >= 2 && dbm <= 20; }

    size_t maxPayloadBytes() const override { return RH_RF95_MAX_MESSAGE_LEN; }

    // Not sendtoWait: each call of it takes a new number, so the receiver would deliver a retry after a lost ACK again.
    Status transmit(const uint8_t *payload, size_t length) override
    {
        driver_.setTxPower(static_cast<int8_t>(attempt_.powerDbm + PowerOffsetDb), false);
        manager_.setHeaderId(id());
        manager_.setHeaderFlags(attempt_.retry != 0 ? RetryFlag : 0, RH_FLAGS_ACK | RetryFlag);
        if (!manager_.sendto(const_cast<uint8_t *>(payload), static_cast<uint8_t>(length), destination_)) {
            return Status::RadioFault;
        }
        manager_.waitPacketSent();

        for (const uint32_t sentAt = millis(); static_cast<uint32_t>(millis()) - sentAt < ackAirMs_ + ackWaitMs_; yield()) {
            if (ackArrived()) {
                return acknowledged(Reading::AckRssiAndSnr, driver_.lastRssi(), driver_.lastSNR());
            }
        }
        return Status::Dropped;
    }

    bool ackArrived()
    {
        uint8_t from, to, ackId, flags;
        return manager_.available() && manager_.recvfrom(nullptr, nullptr, &from, &to, &ackId, &flags) && (flags & RH_FLAGS_ACK) != 0
            && from == destination_ && to == manager_.thisAddress() && ackId == id();
    }

    // Never 0, which a receiver that has just started takes for a repeat.
    uint8_t id() const { return static_cast<uint8_t>((sequence_ - 1) % 255 + 1); }

    void rest() override { driver_.sleep(); }

    RH_RF95 &driver_;
    RHDatagram &manager_;
    uint32_t ackAirMs_ = 0;
    uint16_t ackWaitMs_ = 100;
    uint8_t destination_ = 0;
};

} // namespace slbpc
