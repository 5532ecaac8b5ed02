// RadioHead's driver, with a stock receiver at the far end: it acknowledges every frame, and drops one whose ID it saw last.
#pragma once

#include "Path.h"

#define RH_VERSION_MAJOR 1
#ifndef RH_VERSION_MINOR
#define RH_VERSION_MINOR 96
#endif
#define RH_BROADCAST_ADDRESS 0xFF
#define RH_FLAGS_ACK 0x80
#define RH_RF95_HEADER_LEN 4
#define RH_RF95_MAX_MESSAGE_LEN 251

class RH_RF95 {
public:
    RH_RF95(uint8_t = 10, uint8_t = 2) {}

    bool setFrequency(float) { return true; }
    void setSpreadingFactor(uint8_t value) { spreadingFactor = value; }
    void setSignalBandwidth(long value) { bandwidthHz = static_cast<double>(value); }
    int16_t lastRssi() { return static_cast<int16_t>(ack.rssiDbm); }
    int lastSNR() { return ack.snrDb; }
    bool sleep() { return asleep = true; }

    void setTxPower(int8_t power, bool useRfo = false)
    {
        outputDbm = RH_VERSION_MINOR < 103 ? power - 3 : power;
        EXPECT(!useRfo && outputDbm >= 2 && outputDbm <= 20);
    }

    // The rest is for the fake manager and the tests.
    void exchange(const fake::Bytes &payload, uint8_t id)
    {
        asleep = false;
        const double sensitivityDbm = fake::loRaSensitivityDbm(spreadingFactor, bandwidthHz);
        const bool heard = fake::path().carryFrame(outputDbm, spreadingFactor, sensitivityDbm).heard;
        ack = fake::Signal{};
        if (heard && spreadingFactor == receiverSpreadingFactor) {
            if (id != lastIdSeen) {
                fake::path().delivered.push_back(payload);
            }
            lastIdSeen = id;
            ack = fake::path().carryAck(ReceiverDbm, sensitivityDbm);
            ackAt = fake::microseconds() + 5000 + fake::loRaAirMicroseconds(spreadingFactor, bandwidthHz, RH_RF95_HEADER_LEN + 1);
        }
    }

    static const int ReceiverDbm = 13;
    int spreadingFactor = 7;
    int receiverSpreadingFactor = 7;
    double bandwidthHz = 125000;
    int outputDbm = 13;
    bool asleep = false;
    uint8_t lastIdSeen = 0;
    fake::Signal ack = {};
    uint64_t ackAt = 0;
};
