// An ESP32 that sends one reading and sleeps deeply. What it has learned of the link stays in RTC memory.
#include <SlbpcRadioLib.h>
#include <esp_sleep.h>

const uint32_t sleepMs = 600000;

SX1262 radio = new Module(8, 14, 12, 13); // NSS, DIO1, reset and BUSY, here of a Heltec V3.
slbpc::RadioLibSender uplink(radio, slbpc_table_sx1262_eu868);
RTC_DATA_ATTR slbpc::SavedState saved;

void setup()
{
    radio.begin(868.1);
    uplink.begin(2, 1);             // This node's address, and the receiver's.
    uplink.restore(saved, sleepMs); // After power-up the state is blank, so this fails and the sender starts cold.

    int16_t reading = analogRead(A0);
    uplink.send(&reading, sizeof reading); // It leaves the radio asleep.

    uplink.save(saved);
    esp_sleep_enable_timer_wakeup(UINT64_C(1000) * sleepMs);
    esp_deep_sleep_start();
}

void loop() {}
