// Slbpc for RadioLib's LoRaWANNode, in place of the network's ADR. SPDX-License-Identifier: MIT
#pragma once

#include <RadioLib.h>

#include "slbpc/LoRaRate.h"
#include "slbpc/PacketNumber.h"
#include "slbpc/Sender.h"

namespace slbpc {

// Gateways hear every rate, so both power and rate change. A link check on each confirmed uplink gives the margin.
// Every uplink takes a new frame counter, so the network would deliver a retry again: unless numbered, a packet gets one uplink.
class LoRaWANSender final : public Sender {
public:
    LoRaWANSender(LoRaWANNode &node, const uint8_t *table) : Sender(table), node_(node) {}

    // Call it once the node has joined. It turns ADR off.
    bool begin(uint8_t port = 1)
    {
        if (!node_.isActivated()) {
            return refuse(Status::NotJoined);
        }
        if (port < RADIOLIB_LORAWAN_FPORT_PAYLOAD_MIN || port > RADIOLIB_LORAWAN_FPORT_PAYLOAD_MAX) {
            return refuse(Status::BadSetting);
        }
        for (int rate = 0; rate < slbpc_rate_count(&controller_); rate++) {
            if (dataRateOf(rate) == NoDataRate) {
                return refuse(Status::TableDoesNotFit);
            }
        }
        port_ = port;
        node_.setADR(false);
        return start();
    }

    // Asks for an ACK on one packet in so many, and after each miss. Networks ration downlinks; the controller learns only from these.
    void confirmEvery(uint8_t packets) { confirmEvery_ = packets; }

    // Retries to the table's deadline, waiting for the duty cycle, and adds a last byte to each payload.
    // The application must drop an uplink whose last byte has bit 7 set, and the same low bits as the one before.
    void numberPackets(bool numbered) { numbered_ = numbered; }

    // Where downlinks go. The length is 0 after a send that brought none.
    void receiveInto(uint8_t (&downlink)[RADIOLIB_LORAWAN_MAX_PAYLOAD_SIZE + 1]) { downlink_ = downlink; }
    size_t downlinkLength() const { return downlinkLength_; }

private:
    static const uint8_t NoDataRate = 0xFF;
    static const int StepDb = 2;

    // The band's LoRa uplink rates come before its downlink rates.
    uint8_t dataRateOf(int rate)
    {
        const LoRaRate wanted = LoRaRate::of(&controller_, rate);
        for (uint8_t dataRate = 0; dataRate < RADIOLIB_LORAWAN_CHANNEL_NUM_DATARATES; dataRate++) {
            const LoRaWANDataRate_t &offered = node_.getBand()->dataRates[dataRate];
            if (offered.modem == RADIOLIB_MODEM_LORA && offered.dr.lora.spreadingFactor == wanted.spreadingFactor
                && static_cast<uint32_t>(offered.dr.lora.bandwidth * 1000) == wanted.bandwidthHz) {
                return dataRate;
            }
        }
        return NoDataRate;
    }

    bool offersPower(int dbm) override
    {
        const int belowMaximum = node_.getBand()->powerMax - dbm;
        return belowMaximum >= 0 && belowMaximum % StepDb == 0 && belowMaximum / StepDb <= node_.getBand()->powerNumSteps;
    }

    size_t maxPayloadBytes() const override { return RADIOLIB_LORAWAN_MAX_PAYLOAD_SIZE - (numbered_ ? 1 : 0); }

    bool mayRetry() const override { return numbered_; }

    // Slow rates hold few bytes, so a long payload keeps to the faster ones.
    void prepareFor(size_t length) override
    {
        int slowest = slbpc_rate_count(&controller_) - 1;
        while (slowest > 0 && !holds(slowest, length)) {
            slowest--;
        }
        slbpc_limit_rate(&controller_, 0, slowest);
        downlinkLength_ = 0;
    }

    bool holds(int rate, size_t length)
    {
        return node_.setDatarate(dataRateOf(rate)) == RADIOLIB_ERR_NONE && frameBytes(length) <= node_.getMaxPayloadLen();
    }

    size_t frameBytes(size_t length) const { return length + (numbered_ ? 1 : 0); }

    Status transmit(const uint8_t *payload, size_t length) override
    {
        const Status ready = setUpNode(length);
        if (ready != Status::Ready) {
            return ready;
        }

        uint8_t frame[RADIOLIB_LORAWAN_MAX_PAYLOAD_SIZE];
        memcpy(frame, payload, length);
        if (numbered_) {
            frame[length] = detail::numberByte(sequence_, attempt_.retry);
        }

        // The request takes a byte of the payload's room.
        const bool confirmed = unconfirmedLeft_ == 0;
        if (confirmed && frameBytes(length) < node_.getMaxPayloadLen()) {
            node_.sendMacCommandReq(RADIOLIB_LORAWAN_MAC_LINK_CHECK);
        }

        uint8_t discarded[RADIOLIB_LORAWAN_MAX_PAYLOAD_SIZE + 1];
        uint8_t *downlink = downlink_ != nullptr ? downlink_ : discarded;
        LoRaWANEvent_t up = {};
        LoRaWANEvent_t down = {};
        size_t received = 0;
        const int16_t window = node_.sendReceive(frame, frameBytes(length), port_, downlink, &received, confirmed, &up, &down);
        downlinkLength_ = window > 0 && received > 0 ? received : downlinkLength_;

        // The event is filled once the uplink is out. A later error, such as a damaged downlink, is only a missing ACK.
        if (window < 0 && up.fPort != port_) {
            return Status::RadioFault;
        }
        return confirmed ? readAnswer(window > 0 && down.confirming) : countUnconfirmed();
    }

    Status setUpNode(size_t length)
    {
        if (!node_.isActivated()) {
            return Status::NotJoined;
        }
        if (node_.setDatarate(dataRateOf(attempt_.rate)) != RADIOLIB_ERR_NONE) {
            return Status::NoSuchRate;
        }
        if (frameBytes(length) > node_.getMaxPayloadLen()) {
            return Status::TooLong;
        }
        if (node_.setTxPower(static_cast<int8_t>(attempt_.powerDbm)) != RADIOLIB_ERR_NONE) {
            return Status::TableDoesNotFit;
        }
        const uint32_t waitMs = static_cast<uint32_t>(node_.timeUntilUplink());
        if (waitMs > 0 && attempt_.retry == 0) {
            return Status::Deferred;
        }
        delay(waitMs);
        return Status::Ready;
    }

    Status countUnconfirmed()
    {
        unconfirmedLeft_--;
        return Status::Unconfirmed;
    }

    Status readAnswer(bool acked)
    {
        if (!acked) {
            return Status::Dropped;
        }
        unconfirmedLeft_ = static_cast<uint8_t>(confirmEvery_ > 0 ? confirmEvery_ - 1 : 0);
        uint8_t marginDb = 0;
        uint8_t gateways = 0;
        const bool checked = node_.getMacLinkCheckAns(&marginDb, &gateways) == RADIOLIB_ERR_NONE;
        return checked ? acknowledged(Reading::Margin, 0, marginDb) : acknowledged(Reading::None);
    }

    void saveLink(SavedState &state) override { state.link[0] = unconfirmedLeft_; }

    void restoreLink(const SavedState &state, uint32_t) override { unconfirmedLeft_ = state.link[0]; }

    LoRaWANNode &node_;
    uint8_t *downlink_ = nullptr;
    size_t downlinkLength_ = 0;
    uint8_t port_ = 1;
    uint8_t confirmEvery_ = 1;
    uint8_t unconfirmedLeft_ = 0;
    bool numbered_ = false;
};

} // namespace slbpc
