#pragma once

#include "RH_RF95.h"

class RHDatagram {
public:
    RHDatagram(RH_RF95 &driver, uint8_t address) : driver_(driver), address_(address) {}

    bool init() { return true; }
    uint8_t thisAddress() { return address_; }
    void setHeaderId(uint8_t id) { id_ = id; }
    void setHeaderFlags(uint8_t set, uint8_t clear) { EXPECT((set & RH_FLAGS_ACK) == 0 && (clear & RH_FLAGS_ACK) != 0); }
    bool waitPacketSent() { return true; }
    bool available() { return driver_.ack.heard && fake::microseconds() >= driver_.ackAt; }

    bool sendto(uint8_t *payload, uint8_t length, uint8_t to)
    {
        to_ = to;
        driver_.exchange(fake::Bytes(payload, payload + length), id_);
        return true;
    }

    bool recvfrom(uint8_t *, uint8_t *, uint8_t *from, uint8_t *to, uint8_t *id, uint8_t *flags)
    {
        *from = to_;
        *to = address_;
        *id = id_;
        *flags = RH_FLAGS_ACK;
        driver_.ack.heard = false;
        return true;
    }

private:
    RH_RF95 &driver_;
    uint8_t address_;
    uint8_t to_ = 0;
    uint8_t id_ = 0;
};
