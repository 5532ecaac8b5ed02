// Runs the example that its argument names, with the other end of the link on a second board, and prints what the sketch prints.
#include <string>

#include "examples.h" // ExampleTests.cs writes it: every example, each in a namespace.

const int Turns = 100;

static SX1262 otherRadio = new Module(0, 0, 0, 0);

static void runSender(void (*setup)(), void (*loop)())
{
    static slbpc::RadioLibReceiver receiver(otherRadio, slbpc_table_sx1262_eu868);
    EXPECT(receiver.begin(1));
    fake::FarBoard::run([] {
        uint8_t payload[SLBPC_MAX_PAYLOAD];
        receiver.receive(payload, sizeof payload);
    });

    setup();
    for (int turn = 0; turn < Turns; turn++) {
        loop();
    }
}

static void runReceiver()
{
    ReceiverExample::setup();
    fake::FarBoard::run(ReceiverExample::loop);

    slbpc::RadioLibSender sender(otherRadio, slbpc_table_sx1262_eu868);
    EXPECT(sender.begin(2, 1));
    for (int turn = 0; turn < Turns; turn++) {
        delay(60000);
        sender.send("\x01\xAB", 2);
    }
}

// Each turn is a wake: the sender is made anew, and only the saved state is left of the last.
static void wakeFromDeepSleep()
{
    using namespace DeepSleepExample;
    uplink.~OnStack();
    new (&uplink) slbpc::RadioLibSender(radio, slbpc_table_sx1262_eu868);
    setup();
    Serial.println(uplink.lastAttempt().powerDbm);
    delay(sleepMs / 10);
}

int main(int, char **arguments)
{
    const std::string name = arguments[1];
    fake::path().lossDb = name == "DeepSleep" ? 100 : 120;
    otherRadio.begin();
    if (name == "Receiver") {
        runReceiver();
    } else if (name == "Survey") {
        runSender(SurveyExample::setup, SurveyExample::loop);
    } else if (name == "DeepSleep") {
        runSender([] {}, wakeFromDeepSleep);
    } else {
        runSender(RadioLibSenderExample::setup, RadioLibSenderExample::loop);
    }
}
