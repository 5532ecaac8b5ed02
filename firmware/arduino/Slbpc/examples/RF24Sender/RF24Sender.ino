// A sender on RF24 and an nRF24L01+. Its other end is any RF24 sketch that listens at this address and rate, unchanged.
#include <SlbpcRF24.h>

const uint8_t receiverAddress[] = "1Node";

RF24 radio(7, 8); // CE and CSN.
slbpc::RF24Sender uplink(radio, slbpc_table_nrf24);

void setup()
{
    Serial.begin(115200);
    if (!radio.begin()) {
        Serial.println(F("No radio answers."));
        return;
    }
    radio.setDataRate(RF24_250KBPS);
    radio.openWritingPipe(receiverAddress);
    radio.stopListening();
    uplink.begin();
}

void loop()
{
    int16_t reading = analogRead(A0);
    uplink.send(&reading, sizeof reading);
    Serial.println(uplink.statusText());
    delay(60000);
}
