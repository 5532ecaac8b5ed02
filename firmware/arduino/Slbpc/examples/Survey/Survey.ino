// Measures a link at one setting, to the Receiver example. Save the serial output as link.csv, then run `slbpc init --log link.csv`.
// No survey is needed to use the ready tables. A log gives a forecast, and a table fitted to the link.
#include <SlbpcRadioLib.h>

const int powerDbm = 14;
const uint8_t spreadingFactor = 9;

SX1262 radio = new Module(8, 14, 12, 13); // NSS, DIO1, reset and BUSY, here of a Heltec V3.
slbpc::RadioLibSender uplink(radio, slbpc_table_sx1262_eu868);
long frames = 0;

void setup()
{
    Serial.begin(115200);
    radio.begin(868.1);
    uplink.begin(2, 1); // This node's address, and the receiver's.
}

void printCell(long value)
{
    Serial.print(value);
    Serial.print(',');
}

void loop()
{
    delay(60000); // Within a duty cycle of 1%.
    const uint8_t payload[7] = {};
    const bool acknowledged = uplink.probe(payload, sizeof payload, powerDbm, spreadingFactor);
    if (!acknowledged && uplink.status() != slbpc::Status::Dropped) {
        Serial.print(F("# "));
        Serial.println(uplink.statusText());
        return;
    }

    // Again now and then, for a terminal that was opened late.
    if (frames % 20 == 0) {
        Serial.println(F("seq,tx_dbm,sf,rssi,snr,acked"));
    }
    printCell(++frames);
    printCell(powerDbm);
    printCell(spreadingFactor);
    if (acknowledged) {
        printCell(uplink.lastAttempt().rssiDbm);
        printCell(uplink.lastAttempt().snrDb);
        Serial.println(1);
    } else {
        Serial.println(F(",,0"));
    }
}
