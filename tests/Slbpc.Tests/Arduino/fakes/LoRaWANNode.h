// RadioLib's LoRaWANNode, with a network at the far end that delivers every uplink it hears: each has a counter of its own.
#pragma once

#define RADIOLIB_LORAWAN_CHANNEL_NUM_DATARATES 15
#define RADIOLIB_LORAWAN_FPORT_PAYLOAD_MIN 1
#define RADIOLIB_LORAWAN_FPORT_PAYLOAD_MAX 223
#define RADIOLIB_LORAWAN_MAC_LINK_CHECK 2
#define RADIOLIB_LORAWAN_MAX_PAYLOAD_SIZE 242
#define RADIOLIB_LORAWAN_NEW_SESSION (-1118)

struct LoRaWANDataRate_t {
    ModemType_t modem;
    DataRate_t dr;
};

struct LoRaWANBand_t {
    int8_t powerMax;
    int8_t powerNumSteps;
    unsigned dutyCycleOneIn;
    uint8_t payloadLenMax[RADIOLIB_LORAWAN_CHANNEL_NUM_DATARATES];
    LoRaWANDataRate_t dataRates[RADIOLIB_LORAWAN_CHANNEL_NUM_DATARATES];
};

struct LoRaWANEvent_t {
    bool confirming;
    uint8_t fPort;
};

namespace fake {

constexpr LoRaWANDataRate_t loRa(uint8_t spreadingFactor, float khz = 125) { return {RADIOLIB_MODEM_LORA, {{spreadingFactor, khz, 5}}}; }

// What the last link check gave, or -1.
inline int &lastMarginDb()
{
    static int margin = -1;
    return margin;
}

} // namespace fake

const LoRaWANBand_t EU868 = {
    16, 7, 100, {51, 51, 51, 115, 242, 242, 242},
    {fake::loRa(12), fake::loRa(11), fake::loRa(10), fake::loRa(9), fake::loRa(8), fake::loRa(7), fake::loRa(7, 250)}};
const LoRaWANBand_t US915 = {
    30, 14, 1, {11, 53, 125, 242, 242}, {fake::loRa(10), fake::loRa(9), fake::loRa(8), fake::loRa(7), fake::loRa(8, 500)}};

class LoRaWANNode {
public:
    LoRaWANNode(PhysicalLayer *, const LoRaWANBand_t *band) : band_(band) {}

    int16_t beginOTAA(uint64_t, uint64_t, const uint8_t *, const uint8_t *) { return RADIOLIB_ERR_NONE; }
    bool isActivated() { return joined_; }
    const LoRaWANBand_t *getBand() { return band_; }
    void setADR(bool on) { adr_ = on; }
    uint8_t getMaxPayloadLen() { return static_cast<uint8_t>(band_->payloadLenMax[dataRate_] - (checkAsked_ ? 1 : 0)); }
    unsigned long timeUntilUplink() { return freeAt_ > fake::microseconds() ? (freeAt_ - fake::microseconds()) / 1000 + 1 : 0; }

    int16_t activateOTAA()
    {
        joined_ = true;
        return RADIOLIB_LORAWAN_NEW_SESSION;
    }

    int16_t setDatarate(uint8_t dataRate)
    {
        EXPECT(band_->dataRates[dataRate].modem == RADIOLIB_MODEM_LORA);
        dataRate_ = dataRate;
        return RADIOLIB_ERR_NONE;
    }

    int16_t setTxPower(int8_t dbm)
    {
        EXPECT(dbm <= band_->powerMax && dbm >= band_->powerMax - 2 * band_->powerNumSteps && dbm % 2 == 0);
        dbm_ = dbm;
        return RADIOLIB_ERR_NONE;
    }

    int16_t sendMacCommandReq(uint8_t command)
    {
        checkAsked_ = command == RADIOLIB_LORAWAN_MAC_LINK_CHECK;
        return RADIOLIB_ERR_NONE;
    }

    int16_t getMacLinkCheckAns(uint8_t *marginDb, uint8_t *gateways)
    {
        *marginDb = static_cast<uint8_t>(fake::lastMarginDb());
        *gateways = 1;
        return fake::lastMarginDb() >= 0 ? RADIOLIB_ERR_NONE : RADIOLIB_ERR_UNKNOWN;
    }

    int16_t sendReceive(const uint8_t *payload, size_t length, uint8_t port, uint8_t *downlink, size_t *downlinkLength, bool confirmed,
                        LoRaWANEvent_t *up, LoRaWANEvent_t *down)
    {
        EXPECT(joined_ && !adr_ && length <= getMaxPayloadLen() && timeUntilUplink() == 0);
        const LoRaRate_t rate = band_->dataRates[dataRate_].dr.lora;
        const double sensitivityDbm = fake::loRaSensitivityDbm(rate.spreadingFactor, rate.bandwidth * 1000);
        const fake::Signal signal = fake::path().carryFrame(dbm_, dataRate_, sensitivityDbm);
        const uint64_t air = fake::loRaAirMicroseconds(rate.spreadingFactor, rate.bandwidth * 1000, length + 13);
        freeAt_ = fake::microseconds() + air * band_->dutyCycleOneIn;
        fake::microseconds() += air + 2000000;
        up->fPort = port;
        confirmedUplinks += confirmed ? 1 : 0;
        if (signal.heard) {
            fake::path().delivered.push_back(fake::Bytes(payload, payload + length));
        }

        const bool answered = signal.heard && (confirmed || checkAsked_) && fake::path().carryAck(27, sensitivityDbm).heard;
        fake::lastMarginDb() = answered && checkAsked_ ? static_cast<int>(fmax(signal.snrDb - (sensitivityDbm + 117), 0)) : -1;
        checkAsked_ = false;
        down->confirming = answered && confirmed;
        *downlinkLength = answered ? queuedDownlink.size() : 0;
        std::copy_n(queuedDownlink.begin(), *downlinkLength, downlink);
        return answered ? 1 : 0;
    }

    // For the tests.
    fake::Bytes queuedDownlink;
    size_t confirmedUplinks = 0;

private:
    const LoRaWANBand_t *band_;
    uint64_t freeAt_ = 0;
    int dbm_ = 0;
    uint8_t dataRate_ = 0;
    bool joined_ = false;
    bool adr_ = true;
    bool checkAsked_ = false;
};
