// An nRF24L01+ under RF24, with a stock receiver at the far end. Each payload loaded gets the next packet ID,
// and the receiver drops a frame that has the ID and the bytes of the one before.
#pragma once

#include "Path.h"

enum rf24_datarate_e { RF24_1MBPS, RF24_2MBPS, RF24_250KBPS };
enum rf24_irq_flags_e { RF24_TX_DF = 0x10, RF24_TX_DS = 0x20 };

class RF24 {
public:
    RF24(int, int) {}

    bool begin() { return true; }
    void openWritingPipe(const uint8_t *) {}
    void stopListening() {}
    void powerUp() {}
    bool setDataRate(rf24_datarate_e rate) { return (rate_ = rate) == rate; }
    rf24_datarate_e getDataRate() { return rate_; }
    void setRetries(uint8_t, uint8_t count) { retries_ = count; }
    void clearStatusFlags(uint8_t flags) { status_ = static_cast<uint8_t>(status_ & ~flags); }
    void flush_tx() { fifo_.clear(); }

    void setPALevel(uint8_t level)
    {
        EXPECT(level <= 3);
        dbm_ = -18 + 6 * level;
    }

    uint8_t update()
    {
        yield();
        return unplugged ? 0 : status_;
    }

    void startFastWrite(const void *payload, uint8_t length, bool multicast, bool start)
    {
        EXPECT(!multicast && length <= 32);
        const uint8_t *bytes = static_cast<const uint8_t *>(payload);
        fifo_.push_back(fake::Bytes(bytes, bytes + length));
        fifo_.back().push_back(static_cast<uint8_t>(++packetId_ % 4));
        ce(start);
    }

    // The chip sends nothing until the flag of a failure is cleared.
    void ce(bool high)
    {
        if (!high || unplugged || fifo_.empty() || (status_ & RF24_TX_DF) != 0) {
            return;
        }
        for (int frame = 0; frame <= retries_; frame++) {
            if (exchange(fifo_.front())) {
                fifo_.erase(fifo_.begin());
                status_ |= RF24_TX_DS;
                return;
            }
        }
        status_ |= RF24_TX_DF;
    }

    bool unplugged = false;

private:
    bool exchange(const fake::Bytes &frame)
    {
        const double sensitivityDbm = rate_ == RF24_250KBPS ? -94 : rate_ == RF24_1MBPS ? -85 : -82;
        if (!fake::path().carryFrame(dbm_, rate_, sensitivityDbm).heard) {
            return false;
        }
        if (frame != lastHeard_) {
            fake::path().delivered.push_back(fake::Bytes(frame.begin(), frame.end() - 1));
        }
        lastHeard_ = frame;
        return fake::path().carryAck(0, sensitivityDbm).heard;
    }

    std::vector<fake::Bytes> fifo_;
    fake::Bytes lastHeard_;
    rf24_datarate_e rate_ = RF24_1MBPS;
    unsigned packetId_ = 0;
    int retries_ = 15;
    int dbm_ = 0;
    uint8_t status_ = 0;
};
