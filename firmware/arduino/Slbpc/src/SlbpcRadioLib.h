// Slbpc for RadioLib 7, point to point, with the project's own frames and ACKs. SPDX-License-Identifier: MIT
#pragma once

#include <RadioLib.h>

#include "slbpc/LinkReceiver.h"
#include "slbpc/LinkSender.h"

namespace slbpc {

class RadioLibRadio final : public LinkRadio {
public:
    explicit RadioLibRadio(PhysicalLayer &radio) : radio_(radio) {}
#if !RADIOLIB_EXCLUDE_SX126X
    explicit RadioLibRadio(SX126x &radio) : radio_(radio), prepare_(prepareSx126x), detect_(detectSx126x) {}
#endif
#if !RADIOLIB_EXCLUDE_SX127X
    // Below 2 dBm RadioLib moves to the RFO pin, which most modules leave unconnected.
    explicit RadioLibRadio(SX127x &radio) : radio_(radio), prepare_(prepareSx127x), weakestDbm_(2) {}
#endif

    // RadioLib's begin() has set the CRC and the sync word.
    bool start() override { return ok(radio_.standby()) && (prepare_ == nullptr || prepare_(radio_)); }

    bool offersPower(int dbm) override { return dbm >= weakestDbm_ && ok(radio_.checkOutputPower(static_cast<int8_t>(dbm), nullptr)); }

    // Sets only what has changed, because a scanning receiver has little time. Sleep forgets it all, in case the sketch uses the radio.
    bool tune(LoRaRate rate, uint16_t preambleSymbols) override
    {
        DataRate_t wanted = {};
        wanted.lora.spreadingFactor = rate.spreadingFactor;
        wanted.lora.bandwidth = static_cast<float>(rate.bandwidthHz) / 1000;
        wanted.lora.codingRate = LoRaRate::CodingRate;
        const bool sameRate = rate.spreadingFactor == rate_.spreadingFactor && rate.bandwidthHz == rate_.bandwidthHz;
        const bool tuned = ok(radio_.standby()) && (sameRate || ok(radio_.setDataRate(wanted)))
            && (preambleSymbols == preambleSymbols_ || ok(radio_.setPreambleLength(preambleSymbols)));
        remember(tuned ? rate : LoRaRate{}, tuned ? preambleSymbols : 0);
        return tuned;
    }

    bool transmit(const uint8_t *frame, size_t length, int powerDbm) override
    {
        return ok(radio_.setOutputPower(static_cast<int8_t>(powerDbm))) && ok(radio_.transmit(frame, length));
    }

    bool listen() override { return ok(radio_.startReceive()); }

    bool read(uint8_t *frame, size_t capacity, Reception &reception) override
    {
        if (radio_.checkIrq(RADIOLIB_IRQ_RX_DONE) <= 0) {
            return false;
        }
        const size_t length = radio_.getPacketLength();
        const bool sound = ok(radio_.readData(frame, capacity)) && length <= capacity;
        reception = Reception{length, nearest(radio_.getRSSI()), nearest(radio_.getSNR())};
        return sound;
    }

    bool mayBeReceiving() override { return radio_.checkIrq(RADIOLIB_IRQ_HEADER_VALID) != 0; }

    bool canDetect() override { return true; }

    bool detect() override
    {
        const int16_t found = detect_ != nullptr ? detect_(radio_, rate_) : radio_.scanChannel();
        return found == RADIOLIB_LORA_DETECTED || found == RADIOLIB_PREAMBLE_DETECTED;
    }

    // An SX126x takes the command to sleep only in standby, and RadioLib does not see to that.
    void sleep() override
    {
        radio_.standby();
        radio_.sleep();
        remember(LoRaRate{}, 0);
    }

    uint8_t randomByte() override
    {
        radio_.standby();
        return radio_.randomByte();
    }

private:
    // RadioLib's own limit of 60 mA starves the top levels.
    static const uint8_t CurrentLimitMa = 140;

    static bool ok(int16_t state) { return state == RADIOLIB_ERR_NONE; }

    static int nearest(float value) { return static_cast<int>(value < 0 ? value - 0.5f : value + 0.5f); }

#if !RADIOLIB_EXCLUDE_SX126X
    // The tables assume the sensitivity of boosted gain.
    static bool prepareSx126x(PhysicalLayer &radio)
    {
        SX126x &chip = static_cast<SX126x &>(radio);
        return ok(chip.setCurrentLimit(CurrentLimitMa)) && ok(chip.setRxBoostedGainMode(true));
    }

    // The preambles allow for two symbols, fewer than RadioLib's default.
    static int16_t detectSx126x(PhysicalLayer &radio, LoRaRate rate)
    {
        ChannelScanConfig_t scan = {};
        scan.cad.symNum = RADIOLIB_SX126X_CAD_ON_2_SYMB;
        scan.cad.detPeak = static_cast<uint8_t>(rate.spreadingFactor + 13);
        scan.cad.detMin = 10;
        scan.cad.exitMode = RADIOLIB_SX126X_CAD_GOTO_STDBY;
        scan.cad.irqFlags = RADIOLIB_IRQ_CAD_DEFAULT_FLAGS;
        scan.cad.irqMask = RADIOLIB_IRQ_CAD_DEFAULT_MASK;
        return radio.scanChannel(scan);
    }
#endif

#if !RADIOLIB_EXCLUDE_SX127X
    static bool prepareSx127x(PhysicalLayer &radio) { return ok(static_cast<SX127x &>(radio).setCurrentLimit(CurrentLimitMa)); }
#endif

    void remember(LoRaRate rate, uint16_t preambleSymbols)
    {
        rate_ = rate;
        preambleSymbols_ = preambleSymbols;
    }

    PhysicalLayer &radio_;
    bool (*prepare_)(PhysicalLayer &) = nullptr;
    int16_t (*detect_)(PhysicalLayer &, LoRaRate) = nullptr;
    int weakestDbm_ = -128;
    LoRaRate rate_ = {};
    uint16_t preambleSymbols_ = 0;
};

using RadioLibSender = OnStack<LinkSender, RadioLibRadio>;
using RadioLibReceiver = OnStack<LinkReceiver, RadioLibRadio>;

} // namespace slbpc
