// LowPowerLab's RFM69 and its ATC. It has no sequence numbers, and ATC steps the power on every ACK that reports an RSSI.
#pragma once

#include <functional>

#include "Path.h"

#define RF69_868MHZ 86
#define RF69_BROADCAST_ADDR 0
#define RF69_MAX_DATA_LEN 61

// As in the real stack, all radios share what was last received. A template lets a header define these.
template <typename> struct RFM69Statics {
    static uint8_t DATA[RF69_MAX_DATA_LEN + 1];
    static uint8_t DATALEN;
    static uint16_t SENDERID;
    static int16_t RSSI;
    static uint8_t ACK_RSSI_REQUESTED;
};
template <typename T> uint8_t RFM69Statics<T>::DATA[RF69_MAX_DATA_LEN + 1];
template <typename T> uint8_t RFM69Statics<T>::DATALEN;
template <typename T> uint16_t RFM69Statics<T>::SENDERID;
template <typename T> int16_t RFM69Statics<T>::RSSI;
template <typename T> uint8_t RFM69Statics<T>::ACK_RSSI_REQUESTED;

class RFM69 : public RFM69Statics<void> {
public:
    bool initialize(uint8_t, uint16_t address, uint8_t) { return (address_ = address) != 0; }
    void setHighPower() { highPower_ = true; }
    bool isHighPower() { return highPower_; }
    uint32_t getBitRate() { return bitRate; }
    void sleep() {}
    bool ACKRequested() { return true; }

    int8_t setPowerDBm(int8_t value)
    {
        EXPECT(highPower_ ? value >= -2 && value <= 20 : value >= -18 && value <= 13);
        dbm = value;
        return value;
    }

    void send(uint16_t, const void *payload, uint8_t length, bool requestAck)
    {
        EXPECT(requestAck && length <= RF69_MAX_DATA_LEN);
        ack_ = fake::Signal{};
        frame_ = fake::path().carryFrame(dbm, static_cast<int>(bitRate), SensitivityDbm);
        if (frame_.heard && far != nullptr) {
            memcpy(DATA, payload, length);
            DATALEN = length;
            SENDERID = address_;
            RSSI = static_cast<int16_t>(frame_.rssiDbm);
            far->heardFrom_ = this;
            far->hasFrame_ = true;
            pollFar();
        }
    }

    bool receiveDone()
    {
        const bool had = hasFrame_;
        hasFrame_ = false;
        return had;
    }

    void sendACK()
    {
        memset(DATA, 0, sizeof DATA);
        SENDERID = DATALEN = 0;
        heardFrom_->ack_ = fake::path().carryAck(13, SensitivityDbm);
    }

    bool ACKReceived(uint16_t)
    {
        if (!ack_.heard) {
            return false;
        }
        ack_.heard = false;
        RSSI = static_cast<int16_t>(ack_.rssiDbm);
        ACK_RSSI_REQUESTED = targetDbm_ != 0 && far->isAtc_;
        if (ACK_RSSI_REQUESTED != 0) {
            reportedDbm_ = frame_.rssiDbm;
            dbm += reportedDbm_ < targetDbm_ ? 1 : -1;
        }
        return true;
    }

    // For the tests.
    RFM69 *far = nullptr;
    std::function<void()> pollFar;
    uint32_t bitRate = 55555;
    int dbm = 13;

protected:
    bool isAtc_ = false;
    int targetDbm_ = 0;
    int reportedDbm_ = 0;

private:
    static const int SensitivityDbm = -100;
    RFM69 *heardFrom_ = nullptr;
    fake::Signal frame_ = {};
    fake::Signal ack_ = {};
    uint16_t address_ = 0;
    bool highPower_ = false;
    bool hasFrame_ = false;
};

class RFM69_ATC : public RFM69 {
public:
    RFM69_ATC() { isAtc_ = true; }
    void enableAutoPower(int16_t targetDbm) { targetDbm_ = targetDbm; }
    int16_t getAckRSSI() { return static_cast<int16_t>(reportedDbm_); }
};
