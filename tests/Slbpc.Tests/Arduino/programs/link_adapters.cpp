// The adapters for stacks that have no ACK, and so carry the project's own frames.
#include <SlbpcLoRa.h>
#include <SlbpcRadioLib.h>

#include "Trial.h"
#include "variants.h" // AdapterTests.cs writes it.

const uint32_t HourMs = 3600000;

// Starts a receiver on the far board. It starts afresh after each so many packets.
static void receiveWith(slbpc::LinkReceiver &receiver, size_t restartEvery = 0)
{
    EXPECT(receiver.begin(1));
    fake::FarBoard::run([&receiver, restartEvery] {
        uint8_t payload[SLBPC_MAX_PAYLOAD];
        const int length = receiver.receive(payload, sizeof payload);
        if (length == receiver.NoPacket) {
            fake::wait(500);
            return;
        }
        path().delivered.push_back(fake::Bytes(payload, payload + length));
        if (restartEvery != 0 && path().delivered.size() % restartEvery == 0) {
            EXPECT(receiver.begin(1));
        }
    });
}

static void reportBothReadings(slbpc_controller *twin)
{
    slbpc_acknowledged_with_snr(twin, path().lastFrame.rssiDbm, path().lastFrame.snrDb);
}

template <typename Radio> struct Started : Radio {
    Started() : Radio(nullptr) { this->begin(); }
};

template <typename End> static End &unlimited(End &end)
{
    end.settings.dutyCyclePermille = 1000;
    return end;
}

CASE(RadioLibOnAnSx1262)
{
    Started<SX1262> near, far;
    slbpc::RadioLibSender sender(near, slbpc_table_sx1262_eu868);
    slbpc::RadioLibReceiver receiver(far, slbpc_table_sx1262_eu868);
    receiveWith(unlimited(receiver), 7);
    EXPECT(unlimited(sender).begin(2, 1));
    Trial trial(sender, 150);
    trial.expectReports(reportBothReadings);
    trial.run(-9, 14, 5);
    trial.expectRepeatsWereHeard();
    EXPECT(path().rates.count(7) == 1 && path().rates.count(12) == 1 && near.chip.asleep);
}

CASE(RadioLibOnAnSx1276InTheUs)
{
    Started<SX1276> near, far;
    slbpc::RadioLibSender sender(near, slbpc_table_sx1276_us915);
    slbpc::RadioLibReceiver receiver(far, slbpc_table_sx1276_us915);
    receiveWith(unlimited(receiver));
    EXPECT(unlimited(sender).begin(2, 1));
    Trial trial(sender, 147);
    trial.run(2, 17, 9);
    trial.expectRepeatsWereHeard();
}

CASE(RadioLibOnAnSx1276StaysBelowThePowersThatItLacks)
{
    Started<SX1276> near;
    slbpc::RadioLibSender sender(near, slbpc_table_sx1276_us915_variant); // Up to 20 dBm.
    EXPECT(unlimited(sender).begin(2, 1) && sender.limitPower(20));
    Trial(sender, 150).send(10, -10);
    EXPECT(Trial::strongest() == 17);
}

CASE(ArduinoLoRaToRadioLib)
{
    Started<SX1262> far;
    slbpc::LoRaSender sender(LoRa, slbpc_table_sx1276_eu868);
    slbpc::RadioLibReceiver receiver(far, slbpc_table_sx1262_eu868);
    receiveWith(unlimited(receiver));
    EXPECT(unlimited(sender).begin(2, 1));
    Trial trial(sender, 150);
    trial.expectReports(reportBothReadings);
    trial.run(2, 14, 8);
    trial.expectRepeatsWereHeard();

    path().lossDb = 100;
    path().frameLoss = path().ackLoss = 0;
#ifdef LORA_RELEASE
    EXPECT(!sender.probe("x", 1, 14, 11) && sender.status() == Status::NoSuchRate && path().rates.count(11) == 0);
#else
    EXPECT(sender.probe("x", 1, 14, 11));
#endif
}

CASE(RadioLibToArduinoLoRa)
{
    Started<SX1262> near;
    slbpc::RadioLibSender sender(near, slbpc_table_sx1262_eu868);
    slbpc::LoRaReceiver receiver(LoRa, slbpc_table_sx1276_eu868);
#ifdef LORA_RELEASE
    EXPECT(!receiver.begin(1) && receiver.status() == Status::NoSuchRate);
    sender.settings.spreadingFactor = receiver.settings.spreadingFactor = 12;
#endif
    receiveWith(unlimited(receiver), 11);
    EXPECT(unlimited(sender).begin(2, 1));
    Trial trial(sender, 150);
    trial.run(-9, 14, 0);
    trial.expectRepeatsWereHeard();
    EXPECT((path().rates.size() == 1) == (sender.settings.spreadingFactor != 0));
}

struct Rig {
    Started<SX1262> near, far;
    slbpc::RadioLibSender sender{near, slbpc_table_sx1262_eu868};
    slbpc::RadioLibReceiver receiver{far, slbpc_table_sx1262_eu868};
};

CASE(AScanningReceiverHearsTheFirstFrameAtEveryRateAndPhase)
{
    Rig rig;
    path().frameLoss = path().ackLoss = 0;
    receiveWith(unlimited(rig.receiver));
    EXPECT(unlimited(rig.sender).begin(2, 1));
    for (uint8_t spreadingFactor = 7; spreadingFactor <= 12; spreadingFactor++) {
        for (uint32_t phaseMs = 0; phaseMs < 300; phaseMs += 7) {
            delay(phaseMs);
            EXPECT(rig.sender.probe("x", 1, 14, spreadingFactor));
        }
    }
}

// The most air time that a radio has had in any hour.
static uint64_t busiestHourMs(const fake::LoRaChip &chip)
{
    uint64_t most = 0;
    for (const fake::AirFrame &first : fake::air()) {
        uint64_t sum = 0;
        for (const fake::AirFrame &frame : fake::air()) {
            const bool within = frame.start >= first.start && frame.start < first.start + HourMs * UINT64_C(1000);
            sum += frame.from == &chip && within ? frame.end - frame.start : 0;
        }
        most = std::max(most, sum / 1000);
    }
    return most;
}

CASE(BothEndsKeepTheDutyCycleOverDeepSleeps)
{
    Rig rig;
    slbpc::SavedState saved = {};
    rig.receiver.settings.dutyCyclePermille = 5;
    receiveWith(rig.receiver);
    path().lossDb = 147;
    int deferred = 0;
    while (millis() < 3 * HourMs) {
        slbpc::RadioLibSender sender(rig.near, slbpc_table_sx1262_eu868);
        EXPECT(sender.begin(2, 1));
        sender.restore(saved, 10000);
        deferred += !sender.send("x", 1) && sender.status() == Status::Deferred ? 1 : 0;
        sender.save(saved);
        delay(10000);
    }
    EXPECT(deferred > 0 && busiestHourMs(rig.near.chip) <= HourMs / 100 && busiestHourMs(rig.near.chip) > HourMs / 200);
    EXPECT(busiestHourMs(rig.far.chip) <= HourMs / 200);
}

CASE(ASavedStateResumesAndADamagedOneIsRefused)
{
    Rig rig;
    receiveWith(unlimited(rig.receiver));
    EXPECT(unlimited(rig.sender).begin(2, 1));
    Trial(rig.sender, 150).send(30, 25);
    slbpc::SavedState saved, again;
    rig.sender.save(saved);

    slbpc::RadioLibSender woken(rig.near, slbpc_table_sx1262_eu868);
    slbpc::RadioLibSender other(rig.near, slbpc_table_sx1276_eu868);
    EXPECT(!woken.restore(saved, 0) && woken.begin(2, 1) && other.begin(2, 1) && !other.restore(saved, 0));
    for (size_t bit = 0; bit < 8 * sizeof saved; bit++) {
        again = saved;
        reinterpret_cast<uint8_t *>(&again)[bit / 8] ^= static_cast<uint8_t>(1 << bit % 8);
        EXPECT(!woken.restore(again, 0));
    }
    EXPECT(woken.restore(saved, 0));
    woken.save(again);
    EXPECT(memcmp(&saved, &again, sizeof saved) == 0);
    EXPECT(slbpc_choose(woken.controller(), 1) == slbpc_choose(rig.sender.controller(), 1));
}

// The clock passes 2^32 ms after 49 days.
CASE(NoPacketComesTwiceWhenTheClockWraps)
{
    fake::microseconds() = (UINT64_C(1) << 32) * 1000 - 30000000;
    Rig rig;
    path().ackLoss = 0.5;
    receiveWith(unlimited(rig.receiver));
    EXPECT(unlimited(rig.sender).begin(2, 1));
    Trial trial(rig.sender, 150, 100);
    trial.send(200, 40);
    trial.expectEachOnce();
    trial.expectRepeatsWereHeard();
}

// One sender's ACK is lost, more senders than the receiver remembers are heard, and then its retry comes.
CASE(ASenderThatIsForgottenIsNotDeliveredTwice)
{
    Rig rig;
    path().frameLoss = path().ackLoss = 0;
    rig.receiver.settings.spreadingFactor = 7;
    receiveWith(unlimited(rig.receiver));
    slbpc::RadioLibRadio radio(rig.near);
    EXPECT(radio.start());
    const auto transmit = [&radio](uint8_t source, uint8_t ageCode) {
        uint8_t bytes[slbpc::frame::OverheadBytes + 1] = {};
        slbpc::frame::Codec{source, 0}.seal(bytes, sizeof bytes, slbpc::frame::Data | ageCode, 1, 77, 14);
        delay(200);
        EXPECT(radio.tune(slbpc::LoRaRate{7, 125000}, 8) && radio.transmit(bytes, sizeof bytes, 14));
        delay(200);
    };

    delay(60000);
    const uint32_t firstAt = millis();
    for (uint8_t source = 2; source <= 2 + SLBPC_MAX_SENDERS; source++) {
        transmit(source, 0);
    }
    transmit(2, slbpc::frame::ageCode(millis() + 200 - firstAt));
    EXPECT(path().delivered.size() == SLBPC_MAX_SENDERS + 1);
    transmit(2, 0);
    EXPECT(path().delivered.size() == SLBPC_MAX_SENDERS + 2);
}

CASE(AnotherNetworkOrAddressIsNotHeard)
{
    Rig rig;
    receiveWith(rig.receiver);
    EXPECT(rig.sender.begin(2, 3) && !rig.sender.send("x", 1));
    rig.sender.settings.network = 5;
    EXPECT(rig.sender.begin(2, 1) && !rig.sender.send("x", 1));
    EXPECT(path().framesHeard > 0 && path().delivered.empty());
}

CASE(TheLinkRefusesWhatCannotWork)
{
    Rig rig;
    Started<SX1276> sx1276;
    slbpc::RadioLibSender tooWeak(sx1276, slbpc_table_sx1262_eu868);
    slbpc::RadioLibSender notLoRa(rig.near, slbpc_table_nrf24);
    EXPECT(!tooWeak.begin(2, 1) && tooWeak.status() == Status::TableDoesNotFit);
    EXPECT(!notLoRa.begin(2, 1) && notLoRa.status() == Status::TableDoesNotFit);
    EXPECT(!rig.receiver.begin(1, -10) && rig.receiver.status() == Status::CapTooLow);
    EXPECT(!rig.sender.begin(2, 2) && rig.sender.status() == Status::BadSetting);

    rig.sender.settings.dutyCyclePermille = 0;
    EXPECT(!rig.sender.begin(2, 1) && rig.sender.status() == Status::BadSetting);
    rig.sender.settings = slbpc::LinkSettings();
    rig.sender.settings.spreadingFactor = 6;
    EXPECT(!rig.sender.begin(2, 1) && rig.sender.status() == Status::NoSuchRate);
    rig.sender.settings = slbpc::LinkSettings();

    EXPECT(rig.sender.begin(2, 1) && rig.sender.limitPower(10));
    EXPECT(!rig.sender.probe("x", 1, 11, 7) && rig.sender.status() == Status::BadSetting);
    EXPECT(!rig.sender.send(fake::Bytes(33).data(), 33) && rig.sender.status() == Status::TooLong);
    rig.near.unplugged = true;
    EXPECT(!rig.sender.send("x", 1) && rig.sender.status() == Status::RadioFault);
    EXPECT(path().powersDbm.empty());
}
