// Slbpc for arduino-LoRa (LoRa.h), with the project's own frames and ACKs. SPDX-License-Identifier: MIT
#pragma once

#include <LoRa.h>

#include "slbpc/LinkReceiver.h"
#include "slbpc/LinkSender.h"

namespace slbpc {

// For an SX127x whose antenna is on PA_BOOST. Two calls that it needs came after release 0.8.0, under the same version number.
// Without them a sender avoids SF11 at 125 kHz and SF12 at 250 kHz, and a receiver hears one rate.
class LoRaRadio final : public LinkRadio {
public:
    explicit LoRaRadio(LoRaClass &radio) : radio_(radio) {}

    bool start() override
    {
        radio_.idle();
        radio_.enableCrc();
        radio_.setCodingRate4(LoRaRate::CodingRate);
        return true;
    }

    bool offersPower(int dbm) override { return dbm >= 2 && dbm <= 20; }

    bool offersRate(LoRaRate rate) override { return !stackMissesOptimize(rate) || optimize(radio_, false, 0); }

    bool tune(LoRaRate rate, uint16_t preambleSymbols) override
    {
        radio_.idle();
        radio_.setSpreadingFactor(rate.spreadingFactor);
        radio_.setSignalBandwidth(static_cast<long>(rate.bandwidthHz));
        radio_.setPreambleLength(preambleSymbols);
        optimize(radio_, stackMissesOptimize(rate), 0);
        detectMs_ = 3 * rate.symbolMicroseconds() / 1000 + 2;
        return true;
    }

    bool transmit(const uint8_t *frame, size_t length, int powerDbm) override
    {
        radio_.setTxPower(powerDbm);
        return radio_.beginPacket() != 0 && radio_.write(frame, length) == length && radio_.endPacket() != 0;
    }

    // parsePacket starts the receiver. Anything that it returns here is stale, and stops it again.
    bool listen() override
    {
        if (radio_.parsePacket() > 0) {
            radio_.parsePacket();
        }
        return true;
    }

    bool read(uint8_t *frame, size_t capacity, Reception &reception) override
    {
        const int length = radio_.parsePacket();
        if (length <= 0 || static_cast<size_t>(length) > capacity) {
            return false;
        }
        for (int at = 0; at < length; at++) {
            frame[at] = static_cast<uint8_t>(radio_.read());
        }
        reception = Reception{static_cast<size_t>(length), radio_.packetRssi(), static_cast<int>(radio_.packetSnr())};
        return true;
    }

    bool canDetect() override { return startDetection(radio_, false, 0); }

    // The stack reports the result only from its interrupt, so DIO0 must be wired.
    bool detect() override
    {
        detection() = Detection::Running;
        startDetection(radio_, true, 0);
        const uint32_t startedAt = millis();
        while (detection() == Detection::Running && static_cast<uint32_t>(millis()) - startedAt <= detectMs_) {
            yield();
        }
        return detection() == Detection::Found;
    }

    void sleep() override { radio_.sleep(); }

    // Only the lowest bit of the wideband RSSI is noise, and only while the chip listens.
    uint8_t randomByte() override
    {
        listen();
        unsigned bits = 0;
        for (int bit = 0; bit < 8; bit++) {
            delay(1);
            bits = bits << 1 | (radio_.random() & 1u);
        }
        return static_cast<uint8_t>(bits);
    }

private:
    enum class Detection : uint8_t { Running, Quiet, Found };

    // The stack rounds a symbol of 16.4 ms down, and leaves off the optimisation that every other stack turns on.
    static bool stackMissesOptimize(LoRaRate rate) { return rate.needsLowDataRateOptimize() && rate.symbolMicroseconds() < 17000; }

    // Each pair tells whether the stack has a call, and makes it if asked to. The int overload is preferred where it compiles.
    template <typename Stack> static auto optimize(Stack &radio, bool now, int) -> decltype(radio.enableLowDataRateOptimize(), true)
    {
        if (now) {
            radio.enableLowDataRateOptimize();
        }
        return true;
    }
    static bool optimize(LoRaClass &, bool, long) { return false; }

    template <typename Stack> static auto startDetection(Stack &radio, bool now, int) -> decltype(radio.channelActivityDetection(), true)
    {
        if (now) {
            radio.onCadDone(onDetectionDone);
            radio.channelActivityDetection();
        }
        return true;
    }
    static bool startDetection(LoRaClass &, bool, long) { return false; }

    static void onDetectionDone(bool found) { detection() = found ? Detection::Found : Detection::Quiet; }

    static volatile Detection &detection()
    {
        static volatile Detection state;
        return state;
    }

    LoRaClass &radio_;
    uint32_t detectMs_ = 0;
};

using LoRaSender = OnStack<LinkSender, LoRaRadio>;
using LoRaReceiver = OnStack<LinkReceiver, LoRaRadio>;

} // namespace slbpc
