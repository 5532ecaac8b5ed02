// A sender on arduino-LoRa and an SX1276 or RFM95. It fits an Uno. Its other end is the Receiver example.
#include <SlbpcLoRa.h>

slbpc::LoRaSender uplink(LoRa, slbpc_table_sx1276_eu868);

void setup()
{
    Serial.begin(115200);
    if (!LoRa.begin(868100000)) {
        Serial.println(F("No radio answers."));
        return;
    }
    uplink.begin(2, 1); // This node's address, and the receiver's.
}

void loop()
{
    int16_t reading = analogRead(A0);
    uplink.send(&reading, sizeof reading);
    Serial.println(uplink.statusText());
    delay(60000);
}
