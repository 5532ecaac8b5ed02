
// Follows a sketch, in place of the core's main(). simavr exits when the chip sleeps with interrupts off.
#include <avr/sleep.h>

int main()
{
    init();
    setup();
    Serial.flush();
    cli();
    sleep_enable();
    sleep_cpu();
}
