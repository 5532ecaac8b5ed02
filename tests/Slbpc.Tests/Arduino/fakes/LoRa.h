// arduino-LoRa. Define LORA_RELEASE for release 0.8.0, which lacks two of the later calls.
#pragma once

#include "LoRaChip.h"

class LoRaClass {
public:
    int begin(long) { return 1; }
    void idle() { chip.standBy(); }
    void enableCrc() { chip.modem.crc = true; }
    void setCodingRate4(int denominator) { chip.modem.codingRate = denominator; }
    void setPreambleLength(long symbols) { chip.preambleSymbols = static_cast<int>(symbols); }
    int packetRssi() { return frame_.signal.rssiDbm; }
    float packetSnr() { return static_cast<float>(frame_.signal.snrDb); }
    int read() { return frame_.bytes.at(readAt_++); }
    uint8_t random() { return static_cast<uint8_t>(chip.isListening() ? fake::path().draws() : 0); }

    void sleep()
    {
        chip.standBy();
        chip.asleep = true;
    }

    void setSpreadingFactor(int value)
    {
        chip.modem.spreadingFactor = value;
        guessLowDataRate();
    }

    void setSignalBandwidth(long hz)
    {
        chip.modem.bandwidthHz = static_cast<double>(hz);
        guessLowDataRate();
    }

    // The real one clamps silently.
    void setTxPower(int dbm)
    {
        EXPECT(dbm >= 2 && dbm <= 20);
        chip.dbm = dbm;
    }

    int beginPacket()
    {
        idle();
        outgoing_.clear();
        return 1;
    }

    size_t write(const uint8_t *bytes, size_t length)
    {
        outgoing_.insert(outgoing_.end(), bytes, bytes + length);
        return length;
    }

    int endPacket()
    {
        chip.transmit(outgoing_);
        return 1;
    }

    // It starts to listen if it was not, and stops when it has a frame.
    int parsePacket()
    {
        if (chip.hasFrame()) {
            frame_ = chip.takeFrame();
            readAt_ = 0;
            idle();
            return static_cast<int>(frame_.bytes.size());
        }
        if (!chip.isListening()) {
            idle();
            chip.listen();
        }
        return 0;
    }

#ifndef LORA_RELEASE
    void enableLowDataRateOptimize() { chip.modem.lowDataRate = true; }
    void onCadDone(void (*callback)(bool)) { onCadDone_ = callback; }
    void channelActivityDetection() { onCadDone_(chip.detect(2)); }
#endif

    fake::LoRaChip chip;

private:
    // In whole milliseconds, as the real one has it.
    void guessLowDataRate() { chip.modem.lowDataRate = floor(chip.modem.symbolMicroseconds() / 1000) > 16; }

    fake::Bytes outgoing_;
    fake::AirFrame frame_ = {};
    size_t readAt_ = 0;
    void (*onCadDone_)(bool) = nullptr;
};

static LoRaClass LoRa __attribute__((unused));
