// A sender on RadioHead's RH_RF95. Its other end is any RHReliableDatagram sketch with address 1, unchanged.
#include <SlbpcRadioHead.h>

RH_RF95 driver;
RHDatagram manager(driver, 2); // This node's address.
slbpc::RadioHeadSender uplink(driver, manager, slbpc_table_radiohead_eu868);

void setup()
{
    Serial.begin(115200);
    if (!manager.init()) {
        Serial.println(F("No radio answers."));
        return;
    }
    driver.setFrequency(868.1);
    uplink.begin(1, 7); // The receiver's address, and the one spreading factor that it hears.
}

void loop()
{
    int16_t reading = analogRead(A0);
    uplink.send(&reading, sizeof reading);
    Serial.println(uplink.statusText());
    delay(60000);
}
