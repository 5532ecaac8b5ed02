// A sender on LowPowerLab's RFM69, with an RFM69HW or HCW. Its other end is the RFM69Receiver example.
// For a W or CW, use slbpc_table_rfm69 and leave out setHighPower.
#include <SlbpcRFM69.h>

RFM69_ATC radio;
slbpc::RFM69Sender uplink(radio, slbpc_table_rfm69hw);

void setup()
{
    Serial.begin(115200);
    if (!radio.initialize(RF69_868MHZ, 2, 100)) { // The band, this node's address and the network.
        Serial.println(F("No radio answers."));
        return;
    }
    radio.setHighPower();
    uplink.limitPower(14); // The limit at 868 MHz in Europe.
    uplink.begin(1);       // The receiver's address.
}

void loop()
{
    int16_t reading = analogRead(A0);
    uplink.send(&reading, sizeof reading);
    Serial.println(uplink.statusText());
    delay(60000);
}
