// Runs the example that SKETCH names, with the other end of the project's link on a second board, and prints what the sketch prints.
#include <Arduino.h>

#include SKETCH

int main()
{
    static SX1262 farRadio = new Module(0, 0, 0, 0);
    static slbpc::RadioLibReceiver receiver(farRadio, slbpc_table_sx1262_eu868);
    fake::path().lossDb = 120;
    farRadio.begin();
    EXPECT(receiver.begin(1));
    fake::FarBoard::run([] {
        uint8_t payload[SLBPC_MAX_PAYLOAD];
        receiver.receive(payload, sizeof payload);
    });

    setup();
    for (int turn = 0; turn < TURNS; turn++) {
        loop();
    }
}
