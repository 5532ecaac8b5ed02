// A LoRa chip for the fake stacks. It hears a frame only at the frame's settings, and only if it listens from the preamble to the end.
#pragma once

#include "FarBoard.h"
#include "Path.h"

namespace fake {

struct Modem {
    int spreadingFactor;
    double bandwidthHz;
    int codingRate;
    bool crc;
    bool lowDataRate;

    double symbolMicroseconds() const { return pow(2, spreadingFactor) / bandwidthHz * 1e6; }
    bool matches(const Modem &other) const { return spreadingFactor == other.spreadingFactor && bandwidthHz == other.bandwidthHz; }
};

struct AirFrame {
    const void *from;
    Modem modem;
    Bytes bytes;
    Signal signal;
    uint64_t start;
    uint64_t preambleEnd;
    uint64_t end;
};

// Every frame so far, in order.
inline std::vector<AirFrame> &air()
{
    static std::vector<AirFrame> frames;
    return frames;
}

class LoRaChip {
public:
    Modem modem = {9, 125000, 7, false, false};
    int preambleSymbols = 8;
    int dbm = 10;
    bool asleep = false;

    void standBy()
    {
        asleep = false;
        listening_ = false;
    }

    void transmit(const Bytes &bytes)
    {
        // A chip that is set otherwise would not be heard by other stacks, or would take another time than the link allows for.
        EXPECT(!asleep && modem.crc && modem.codingRate == 5 && modem.lowDataRate == (modem.symbolMicroseconds() >= 16000));
        const double sensitivityDbm = loRaSensitivityDbm(modem.spreadingFactor, modem.bandwidthHz);
        const bool isAck = (bytes[0] & 0xE0) == 0xC0;
        const Signal signal = isAck ? path().carryAck(dbm, sensitivityDbm) : path().carryFrame(dbm, modem.spreadingFactor, sensitivityDbm);
        const uint64_t now = microseconds();
        const uint64_t duration = loRaAirMicroseconds(modem.spreadingFactor, modem.bandwidthHz, bytes.size(), preambleSymbols);
        air().push_back(AirFrame{this, modem, bytes, signal, now, now + symbols(preambleSymbols), now + duration});
        listening_ = false;
        wait(duration);
    }

    void listen()
    {
        EXPECT(!asleep);
        listening_ = true;
        listeningSince_ = microseconds();
    }

    bool isListening() const { return listening_; }

    // The frame whose preamble this chip has locked on, if any.
    const AirFrame *incoming() const
    {
        const AirFrame *frame = lastAudible();
        return listening_ && frame != nullptr && listeningSince_ + symbols(5) <= frame->preambleEnd ? frame : nullptr;
    }

    bool hasFrame() const { return incoming() != nullptr && incoming()->end <= microseconds(); }

    AirFrame takeFrame()
    {
        const AirFrame frame = *incoming();
        listeningSince_ = microseconds();
        return frame;
    }

    // Takes nearly all the time that the link allows a receiver between checks.
    bool detect(double duration)
    {
        wait(10500);
        const uint64_t from = microseconds();
        wait(symbols(duration));
        const AirFrame *frame = lastAudible();
        return frame != nullptr && frame->start <= from && microseconds() <= frame->preambleEnd;
    }

private:
    uint64_t symbols(double count) const { return static_cast<uint64_t>(count * modem.symbolMicroseconds()); }

    const AirFrame *lastAudible() const
    {
        const AirFrame *frame = air().empty() ? nullptr : &air().back();
        return frame != nullptr && frame->from != this && frame->signal.heard && frame->modem.matches(modem) ? frame : nullptr;
    }

    bool listening_ = false;
    uint64_t listeningSince_ = 0;
};

} // namespace fake
