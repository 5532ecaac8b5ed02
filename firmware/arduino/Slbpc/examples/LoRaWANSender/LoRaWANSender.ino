// A LoRaWAN node on RadioLib that sets its own power and data rate, from the margin that link checks report.
#include <SlbpcLoRaWAN.h>

// From your network's console. A real node must also keep RadioLib's nonces over a restart, as RadioLib's examples show.
const uint64_t joinEui = 0;
const uint64_t devEui = 0;
const uint8_t appKey[16] = {};

SX1262 radio = new Module(8, 14, 12, 13); // NSS, DIO1, reset and BUSY, here of a Heltec V3.
LoRaWANNode node(&radio, &EU868);
slbpc::LoRaWANSender uplink(node, slbpc_table_lorawan_eu868);

void setup()
{
    Serial.begin(115200);
    radio.begin();
    node.beginOTAA(joinEui, devEui, nullptr, appKey);
    node.activateOTAA();
    uplink.begin();

    // About ten downlinks a day on a sound link. Check what your network allows.
    uplink.confirmEvery(15);
}

void loop()
{
    int16_t reading = analogRead(A0);
    uplink.send(&reading, sizeof reading);
    Serial.println(uplink.statusText());
    delay(600000);
}
