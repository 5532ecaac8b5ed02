// Runs the Receiver example on a second board, and sends it packets.
#include <Arduino.h>

#include SKETCH

int main()
{
    SX1262 nearRadio = new Module(0, 0, 0, 0);
    slbpc::RadioLibSender sender(nearRadio, slbpc_table_sx1262_eu868);
    fake::path().lossDb = 120;
    setup();
    fake::FarBoard::run(loop);

    nearRadio.begin();
    EXPECT(sender.begin(2, 1));
    for (int turn = 0; turn < TURNS; turn++) {
        delay(60000);
        sender.send("\x01\xAB", 2);
    }
}
