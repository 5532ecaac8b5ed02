// The other end of RFM69Sender. RFM69_ATC puts each frame's RSSI in its ACK, and the receiver drops repeats.
#include <SlbpcRFM69.h>

RFM69_ATC radio;
slbpc::RFM69Receiver receiver(radio);

void setup()
{
    Serial.begin(115200);
    radio.initialize(RF69_868MHZ, 1, 100); // The band, this node's address and the network.
    radio.setHighPower();
    radio.setPowerDBm(14);
}

void loop()
{
    int16_t reading;
    if (receiver.receive(&reading, sizeof reading) == sizeof reading) {
        Serial.print(receiver.source());
        Serial.print(F(": "));
        Serial.println(reading);
    }
}
