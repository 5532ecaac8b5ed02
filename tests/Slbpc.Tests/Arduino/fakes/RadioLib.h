// RadioLib's SX1262 and SX1276, with their ranges and their defaults.
#pragma once

#include <algorithm>

#include "LoRaChip.h"

#define RADIOLIB_EXCLUDE_SX126X 0
#define RADIOLIB_EXCLUDE_SX127X 0
#define RADIOLIB_ERR_NONE 0
#define RADIOLIB_ERR_UNKNOWN (-1)
#define RADIOLIB_PREAMBLE_DETECTED (-14)
#define RADIOLIB_CHANNEL_FREE (-15)
#define RADIOLIB_LORA_DETECTED (-702)
#define RADIOLIB_SX126X_CAD_ON_2_SYMB 1
#define RADIOLIB_SX126X_CAD_GOTO_STDBY 0
#define RADIOLIB_IRQ_CAD_DEFAULT_FLAGS 0
#define RADIOLIB_IRQ_CAD_DEFAULT_MASK 0

enum RadioLibIrqType_t { RADIOLIB_IRQ_RX_DONE, RADIOLIB_IRQ_HEADER_VALID };
enum ModemType_t { RADIOLIB_MODEM_NONE, RADIOLIB_MODEM_LORA };

struct LoRaRate_t {
    uint8_t spreadingFactor;
    float bandwidth;
    uint8_t codingRate;
};

union DataRate_t {
    LoRaRate_t lora;
};

struct ChannelScanConfig_t {
    struct {
        uint8_t symNum, detPeak, detMin, exitMode;
        uint32_t irqFlags, irqMask;
    } cad;
};

struct Module {
    Module(int, int, int, int) {}
};

class PhysicalLayer {
public:
    virtual ~PhysicalLayer() = default;
    virtual int16_t checkOutputPower(int8_t dbm, int8_t *clipped) = 0;
    virtual int16_t scanChannel() = 0;

    int16_t begin(double = 434)
    {
        chip.modem.crc = true;
        return standby();
    }

    int16_t standby()
    {
        chip.standBy();
        return unplugged ? RADIOLIB_ERR_UNKNOWN : RADIOLIB_ERR_NONE;
    }

    int16_t sleep()
    {
        EXPECT(!chip.isListening());
        chip.asleep = true;
        return RADIOLIB_ERR_NONE;
    }

    int16_t setDataRate(DataRate_t rate)
    {
        chip.modem = fake::Modem{rate.lora.spreadingFactor, rate.lora.bandwidth * 1000, rate.lora.codingRate, chip.modem.crc, false};
        chip.modem.lowDataRate = chip.modem.symbolMicroseconds() >= 16000;
        return RADIOLIB_ERR_NONE;
    }

    int16_t setPreambleLength(size_t symbols)
    {
        chip.preambleSymbols = static_cast<int>(symbols);
        return RADIOLIB_ERR_NONE;
    }

    int16_t setCurrentLimit(uint8_t milliamps)
    {
        limitMa_ = milliamps;
        return RADIOLIB_ERR_NONE;
    }

    int16_t setOutputPower(int8_t dbm)
    {
        EXPECT(checkOutputPower(dbm, nullptr) == RADIOLIB_ERR_NONE && dbm >= weakestConnectedDbm_);
        chip.dbm = dbm;
        return RADIOLIB_ERR_NONE;
    }

    int16_t transmit(const uint8_t *bytes, size_t length)
    {
        EXPECT(limitMa_ >= 120 && fullGain_);
        chip.transmit(fake::Bytes(bytes, bytes + length));
        return RADIOLIB_ERR_NONE;
    }

    int16_t startReceive()
    {
        chip.listen();
        return RADIOLIB_ERR_NONE;
    }

    int16_t checkIrq(RadioLibIrqType_t irq) { return irq == RADIOLIB_IRQ_RX_DONE ? chip.hasFrame() : chip.incoming() != nullptr; }
    size_t getPacketLength() { return chip.incoming()->bytes.size(); }
    float getRSSI() { return static_cast<float>(last_.rssiDbm); }
    float getSNR() { return static_cast<float>(last_.snrDb); }
    uint8_t randomByte() { return static_cast<uint8_t>(fake::path().draws()); }
    int16_t scanChannel(const ChannelScanConfig_t &scan) { return found((1 << scan.cad.symNum) + 0.5, RADIOLIB_LORA_DETECTED); }

    int16_t readData(uint8_t *bytes, size_t capacity)
    {
        const fake::AirFrame frame = chip.takeFrame();
        std::copy_n(frame.bytes.begin(), std::min(capacity, frame.bytes.size()), bytes);
        last_ = frame.signal;
        return RADIOLIB_ERR_NONE;
    }

    // For the tests.
    fake::LoRaChip chip;
    bool unplugged = false;

protected:
    int16_t found(double symbols, int16_t code) { return chip.detect(symbols) ? code : static_cast<int16_t>(RADIOLIB_CHANNEL_FREE); }

    static int16_t allow(bool inRange) { return inRange ? RADIOLIB_ERR_NONE : RADIOLIB_ERR_UNKNOWN; }

    int weakestConnectedDbm_ = -9;
    bool fullGain_ = true;

private:
    fake::Signal last_ = {};
    int limitMa_ = 60;
};

class SX126x : public PhysicalLayer {
public:
    SX126x(Module *) { fullGain_ = false; }
    int16_t checkOutputPower(int8_t dbm, int8_t *) override { return allow(dbm >= -9 && dbm <= 22); }
    int16_t scanChannel() override { return found(4.5, RADIOLIB_LORA_DETECTED); }
    int16_t setRxBoostedGainMode(bool on) { return allow((fullGain_ = on)); }
};

// RadioLib accepts powers below 2 dBm, but sends them to a pin that leads nowhere.
class SX127x : public PhysicalLayer {
public:
    SX127x(Module *) { weakestConnectedDbm_ = 2; }
    int16_t checkOutputPower(int8_t dbm, int8_t *) override { return allow((dbm >= -4 && dbm <= 17) || dbm == 20); }
    int16_t scanChannel() override { return found(2, RADIOLIB_PREAMBLE_DETECTED); }
};

using SX1262 = SX126x;
using SX1276 = SX127x;

#include "LoRaWANNode.h"
