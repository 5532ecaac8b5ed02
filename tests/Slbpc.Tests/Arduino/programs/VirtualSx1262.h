// The least of an SX1262 driver, for a virtual chip in the test's process that has already been configured.
#pragma once

#include <Arduino.h>
#include <slbpc/LinkRadio.h>

#include <vector>

// CppEnd.cs supplies these.
struct Board {
    void (*transfer)(uint8_t *bytes, int length);
    int64_t (*waitUntil)(int64_t microseconds); // Returns the time.
    int (*isBusy)();
    void (*setAntenna)(int transmitting);
};

class VirtualSx1262 final : public slbpc::LinkRadio {
public:
    explicit VirtualSx1262(const Board &board) : board_(board) {}

    bool start() override { return true; }
    bool offersPower(int dbm) override { return dbm >= -9 && dbm <= 22; }
    bool canDetect() override { return true; }
    bool mayBeReceiving() override { return (events() & HeaderValid) != 0; }
    uint8_t randomByte() override { return 0; } // The worst: every start takes the same number.

    bool tune(slbpc::LoRaRate rate, uint16_t preambleSymbols) override
    {
        if (asleep_) {
            uint8_t wake[] = {0xC0, 0};
            delay(1);
            board_.transfer(wake, sizeof wake);
            asleep_ = false;
        }
        const unsigned bandwidth = rate.bandwidthHz == 125000 ? 4 : rate.bandwidthHz == 250000 ? 5 : 6;
        command({0x80, 1});
        command({0x8B, rate.spreadingFactor, bandwidth, 1, rate.needsLowDataRateOptimize()});
        preambleSymbols_ = preambleSymbols;
        return true;
    }

    bool transmit(const uint8_t *frame, size_t length, int powerDbm) override
    {
        std::vector<unsigned> load = {0x0E, 0};
        load.insert(load.end(), frame, frame + length);
        command(load);
        command({0x8E, static_cast<unsigned>(powerDbm), 4});
        begin({0x83, 0, 0, 0}, static_cast<unsigned>(length), true);
        return await(Sent) != 0;
    }

    bool listen() override
    {
        begin({0x82, 0xFF, 0xFF, 0xFF}, 255, false);
        return true;
    }

    bool detect() override
    {
        command({0x88, 1, 25, 10, 0, 0, 0, 0});
        begin({0xC5}, 255, false);
        return (await(Checked) & Detected) != 0;
    }

    bool read(uint8_t *frame, size_t capacity, slbpc::Reception &reception) override
    {
        if ((events() & Received) == 0) {
            return false;
        }
        command({0x02, 0xFF, 0xFF});
        const std::vector<uint8_t> signal = command({0x14, 0, 0, 0, 0});
        reception = slbpc::Reception{command({0x13, 0, 0, 0})[2], -signal[4] / 2, static_cast<int8_t>(signal[3]) / 4};
        std::vector<unsigned> request(3 + capacity);
        request[0] = 0x1E;
        memcpy(frame, command(request).data() + 3, capacity);
        return reception.length <= capacity;
    }

    void sleep() override
    {
        if (!asleep_) {
            command({0x80, 0});
            command({0x84, 4});
        }
        asleep_ = true;
    }

private:
    enum Event { Sent = 0x01, Received = 0x02, HeaderValid = 0x10, Checked = 0x80, Detected = 0x100 };

    std::vector<uint8_t> command(const std::vector<unsigned> &values)
    {
        std::vector<uint8_t> bytes(values.begin(), values.end());
        while (board_.isBusy() != 0) {
            fake::wait(50);
        }
        board_.transfer(bytes.data(), static_cast<int>(bytes.size()));
        fake::wait(0);
        return bytes;
    }

    void begin(const std::vector<unsigned> &mode, unsigned length, bool transmitting)
    {
        command({0x8C, preambleSymbols_ >> 8, preambleSymbols_, 0, length, 1, 0});
        command({0x02, 0xFF, 0xFF});
        board_.setAntenna(transmitting);
        command(mode);
    }

    int events()
    {
        const std::vector<uint8_t> answer = command({0x12, 0, 0, 0});
        return answer[2] << 8 | answer[3];
    }

    // Returns all events, or 0 if this one never comes.
    int await(Event awaited)
    {
        for (int waitedMs = 0; waitedMs < 10000; waitedMs++, yield()) {
            const int all = events();
            if ((all & awaited) != 0) {
                return all;
            }
        }
        return 0;
    }

    Board board_;
    unsigned preambleSymbols_ = 8;
    bool asleep_ = true;
};
