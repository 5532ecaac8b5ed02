// The adapters for stacks that have ACKs of their own.
#include <SlbpcLoRaWAN.h>
#include <SlbpcRF24.h>
#include <SlbpcRFM69.h>
#include <SlbpcRadioHead.h>

#include "Trial.h"
#include "variants.h" // AdapterTests.cs writes it.

struct RadioHeadRig {
    RH_RF95 driver;
    RHDatagram manager{driver, 2};
    slbpc::RadioHeadSender sender{driver, manager, slbpc_table_radiohead_eu868};
};

CASE(RadioHeadKeepsToTheReceiversRate)
{
    RadioHeadRig rig;
    rig.driver.receiverSpreadingFactor = 9;
    EXPECT(rig.sender.begin(1, 9));
    Trial trial(rig.sender, 143);
    trial.expectReports([](slbpc_controller *twin) { slbpc_acknowledged_with_snr(twin, path().lastAck.rssiDbm, path().lastAck.snrDb); });
    trial.run(2, 14, 8);
    trial.expectRepeatsWereHeard();
    EXPECT(path().rates == std::set<int>{9} && rig.driver.asleep);
}

CASE(RadioHeadRefusesWhatCannotWork)
{
    RadioHeadRig rig;
    EXPECT(!rig.sender.send("x", 1) && rig.sender.status() == Status::NotStarted);
    EXPECT(!rig.sender.begin(RH_BROADCAST_ADDRESS) && rig.sender.status() == Status::BadSetting);
    EXPECT(!rig.sender.begin(1, 6) && !rig.sender.send("x", 1) && rig.sender.status() == Status::NoSuchRate);
    EXPECT(rig.sender.begin(1) && !rig.sender.send(fake::Bytes(252).data(), 252) && rig.sender.status() == Status::TooLong);

    slbpc::RadioHeadSender tooWeak(rig.driver, rig.manager, slbpc_table_sx1262_eu868);
    EXPECT(!tooWeak.begin(1) && !tooWeak.send("x", 1) && tooWeak.status() == Status::TableDoesNotFit);
    EXPECT(path().powersDbm.empty());
}

// A stock receiver drops a frame with the last ID, so a sender that woke with the same one each time would lose every packet.
CASE(RadioHeadCarriesItsIdOverDeepSleeps)
{
    RadioHeadRig rig;
    slbpc::SavedState saved = {};
    path().frameLoss = path().ackLoss = 0;
    for (size_t wake = 0; wake < 300; wake++) {
        slbpc::RadioHeadSender sender(rig.driver, rig.manager, slbpc_table_radiohead_eu868);
        EXPECT(sender.begin(1) && sender.restore(saved, 1000) == (wake > 0) && sender.send("x", 1));
        EXPECT(path().delivered.size() == wake + 1);
        sender.save(saved);
    }
}

CASE(RF24RetriesWithOnePacketId)
{
    RF24 radio(7, 8);
    slbpc::RF24Sender sender(radio, slbpc_table_nrf24);
    radio.setDataRate(RF24_250KBPS);
    EXPECT(sender.begin());
    Trial trial(sender, 94);
    trial.expectReports(slbpc_delivered);
    trial.run(-18, 0, -7);
    trial.expectRepeatsWereHeard();
    EXPECT(path().rates == std::set<int>{RF24_250KBPS});

    radio.unplugged = true;
    EXPECT(!sender.send("x", 1) && sender.status() == Status::RadioFault);
    EXPECT(!sender.send(fake::Bytes(33).data(), 33) && sender.status() == Status::TooLong);
}

template <typename Gateway> struct RFM69Rig {
    RFM69_ATC radio;
    Gateway gateway;
    slbpc::RFM69Receiver receiver{gateway};

    RFM69Rig()
    {
        radio.initialize(RF69_868MHZ, 2, 100);
        radio.far = &gateway;
        radio.pollFar = [this] {
            uint8_t payload[RF69_MAX_DATA_LEN];
            const int length = receiver.receive(payload, sizeof payload);
            if (length != receiver.NoPacket) {
                EXPECT(receiver.source() == 2);
                path().delivered.push_back(fake::Bytes(payload, payload + length));
            }
        };
    }
};

CASE(RFM69HWOverridesAtc)
{
    RFM69Rig<RFM69_ATC> rig;
    slbpc::RFM69Sender sender(rig.radio, slbpc_table_rfm69hw);
    rig.radio.setHighPower();
    EXPECT(sender.begin(1));
    Trial trial(sender, 120);
    trial.expectReports([](slbpc_controller *twin) { slbpc_acknowledged(twin, path().lastFrame.rssiDbm); });
    trial.run(-2, 20, 10);
    trial.expectRepeatsWereHeard();

    EXPECT(sender.limitPower(5));
    while (trial.send(1, 20) == 0) {
    }
    EXPECT(sender.lastAttempt().reading == slbpc::Reading::FrameRssi && rig.radio.dbm == sender.lastAttempt().powerDbm);
}

CASE(RFM69WorksWithAGatewayThatLacksAtc)
{
    RFM69Rig<RFM69> rig;
    slbpc::RFM69Sender sender(rig.radio, slbpc_table_rfm69);
    EXPECT(sender.begin(1));
    Trial trial(sender, 113);
    trial.expectReports(slbpc_delivered);
    trial.walk();
    trial.expectEachOnce();
    trial.expectRepeatsWereHeard();
}

CASE(RFM69LeavesPayloadsAloneIfAsked)
{
    RFM69Rig<RFM69_ATC> rig;
    slbpc::RFM69Sender sender(rig.radio, slbpc_table_rfm69);
    rig.radio.pollFar = [] { path().delivered.push_back(fake::Bytes(RFM69::DATA, RFM69::DATA + RFM69::DATALEN)); };
    path().lossDb = 60;
    const fake::Bytes longest(RF69_MAX_DATA_LEN, 7);
    EXPECT(sender.begin(1) && !sender.send(longest.data(), longest.size()) && sender.status() == Status::TooLong);
    sender.numberPackets(false);
    sender.send(longest.data(), longest.size());
    EXPECT(path().delivered.at(0) == longest);
}

CASE(RFM69RefusesAnotherModuleOrRate)
{
    RFM69_ATC radio;
    slbpc::RFM69Sender sender(radio, slbpc_table_rfm69);
    radio.bitRate = 300000;
    EXPECT(!sender.begin(1) && sender.status() == Status::NoSuchRate);
    radio.bitRate = 55555;
    radio.setHighPower();
    EXPECT(!sender.begin(1) && sender.status() == Status::TableDoesNotFit);
}

struct LoRaWANRig {
    LoRaWANNode node;
    slbpc::LoRaWANSender sender;

    LoRaWANRig(const LoRaWANBand_t &band, const uint8_t *table) : node(nullptr, &band), sender(node, table)
    {
        EXPECT(!sender.begin() && sender.status() == Status::NotJoined);
        node.activateOTAA();
    }
};

const uint32_t TenMinutesMs = 600000;

CASE(LoRaWANInEuropeChangesPowerAndRate)
{
    LoRaWANRig rig(EU868, slbpc_table_lorawan_eu868);
    EXPECT(rig.sender.begin());
    Trial trial(rig.sender, 150, TenMinutesMs);
    trial.expectReports([](slbpc_controller *twin) { slbpc_acknowledged_with_margin(twin, fake::lastMarginDb()); });
    trial.run(2, 14, 9);
    EXPECT(path().rates.count(0) == 1 && path().rates.count(5) == 1);
    EXPECT(!rig.sender.send("x", 1) || !rig.sender.send("y", 1));
    EXPECT(!rig.sender.send("z", 1) && rig.sender.status() == Status::Deferred);
}

CASE(LoRaWANInTheUsMovesALongPayloadToAFasterRate)
{
    LoRaWANRig rig(US915, slbpc_table_lorawan_us915);
    EXPECT(rig.sender.begin());
    Trial trial(rig.sender, 151);
    trial.run(2, 20, 13);

    trial.send(20, 3);
    path().rates.clear();
    for (int packet = 0; packet < 20; packet++) {
        rig.sender.send(fake::Bytes(53).data(), 53);
    }
    EXPECT(path().rates.count(0) == 0 && path().rates.count(1) == 1);
    EXPECT(!rig.sender.send(fake::Bytes(243).data(), 243) && rig.sender.status() == Status::TooLong);
}

CASE(LoRaWANRetriesOnlyNumberedPackets)
{
    LoRaWANRig rig(EU868, slbpc_table_lorawan_eu868_variant); // With four attempts.
    EXPECT(rig.sender.begin());
    Trial trial(rig.sender, 150, TenMinutesMs);
    trial.send(100, 30);
    EXPECT(path().powersDbm.size() == 100);
    trial.expectEachOnce();

    path().delivered.clear();
    rig.sender.numberPackets(true);
    EXPECT(trial.send(200, 30) >= 195);

    // As an application would: a retry with the number of the uplink before is a repeat.
    std::vector<fake::Bytes> kept;
    for (const fake::Bytes &uplink : path().delivered) {
        if (kept.empty() || uplink.back() < 0x80 || (uplink.back() & 0x7F) != (kept.back().back() & 0x7F)) {
            EXPECT(kept.empty() || uplink[0] != kept.back()[0]);
            kept.push_back(uplink);
        }
    }
    EXPECT(kept.size() >= 195 && kept.size() < path().delivered.size());
}

CASE(LoRaWANRationsAcksAndPassesDownlinksOn)
{
    LoRaWANRig rig(EU868, slbpc_table_lorawan_eu868);
    uint8_t downlink[RADIOLIB_LORAWAN_MAX_PAYLOAD_SIZE + 1];
    path().frameLoss = path().ackLoss = 0;
    rig.node.queuedDownlink = {1, 2, 3};
    rig.sender.confirmEvery(10);
    rig.sender.receiveInto(downlink);
    EXPECT(rig.sender.begin());
    Trial trial(rig.sender, 150, TenMinutesMs);

    EXPECT(trial.send(1, 50) == 1 && rig.sender.downlinkLength() == 3 && downlink[2] == 3);
    EXPECT(trial.send(99, 50) == 9 && rig.node.confirmedUplinks == 10 && path().delivered.size() == 100);
    EXPECT(rig.sender.status() == Status::Unconfirmed && rig.sender.downlinkLength() == 0);
    EXPECT(trial.send(5, -20) == 0 && rig.node.confirmedUplinks == 15);
}

CASE(LoRaWANRefusesATableWithOtherRatesOrPowers)
{
    LoRaWANRig otherRates(US915, slbpc_table_lorawan_eu868);
    LoRaWANRig oddPowers(EU868, slbpc_table_sx1276_eu868);
    EXPECT(!otherRates.sender.begin() && otherRates.sender.status() == Status::TableDoesNotFit);
    EXPECT(!oddPowers.sender.begin() && oddPowers.sender.status() == Status::TableDoesNotFit);
}
