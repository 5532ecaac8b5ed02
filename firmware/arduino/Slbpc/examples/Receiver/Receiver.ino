// Acknowledges packets at every rate of the table, and prints each as a line that `slbpc init --log` reads.
// For an SX1276, wire DIO1 as well as DIO0. For arduino-LoRa, include SlbpcLoRa.h and use slbpc::LoRaReceiver.
#include <SlbpcRadioLib.h>

SX1262 radio = new Module(8, 14, 12, 13); // NSS, DIO1, reset and BUSY, here of a Heltec V3.
slbpc::RadioLibReceiver receiver(radio, slbpc_table_sx1262_eu868);

void setup()
{
    Serial.begin(115200);
    radio.begin(868.1);
    if (!receiver.begin(1)) {
        Serial.println(receiver.statusText());
    }
}

void print(const char *label, long value)
{
    Serial.print(label);
    Serial.print(value);
}

// Keep this loop quick: the receiver is deaf while it does anything else.
void loop()
{
    uint8_t payload[SLBPC_MAX_PAYLOAD];
    const int length = receiver.receive(payload, sizeof payload);
    if (length == receiver.NoPacket) {
        return;
    }

    const slbpc::Arrival &arrival = receiver.lastArrival();
    print("node=", arrival.source);
    print(" seq=", arrival.sequence);
    print(" tx_dbm=", arrival.powerDbm);
    print(" sf=", arrival.rate.spreadingFactor);
    print(" rssi=", arrival.rssiDbm);
    print(" snr=", arrival.snrDb);
    Serial.print(" payload=0x");
    for (int at = 0; at < length; at++) {
        Serial.print("0123456789ABCDEF"[payload[at] >> 4]);
        Serial.print("0123456789ABCDEF"[payload[at] & 15]);
    }
    Serial.println();
}
