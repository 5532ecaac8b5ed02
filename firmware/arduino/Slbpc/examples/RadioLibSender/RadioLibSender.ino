// Sends a reading every minute, each at the power and rate that the link needs. Its other end is the Receiver example.
#include <SlbpcRadioLib.h>

SX1262 radio = new Module(8, 14, 12, 13); // NSS, DIO1, reset and BUSY, here of a Heltec V3.
slbpc::RadioLibSender uplink(radio, slbpc_table_sx1262_eu868);

void setup()
{
    Serial.begin(115200);
    radio.begin(868.1);
    uplink.begin(2, 1); // This node's address, and the receiver's.
}

void loop()
{
    int16_t reading = analogRead(A0);
    uplink.send(&reading, sizeof reading);
    Serial.println(uplink.statusText());
    delay(60000);
}
