// Repeats the slots that SlotScript recorded, and stops at the first answer that differs from the C# runtime's.
// The test puts TABLE and the script before this.
#include <Slbpc.h>

enum Kind : uint8_t { Retry, Drop, Rssi, RssiAndSnr, Margin, Bare, Cap, Rates, Sleep };

slbpc_controller controller;

bool sleepAndWake(uint8_t expectedSum)
{
    uint8_t state[SLBPC_STATE_BYTES];
    uint8_t sum = 0;
    slbpc_save(&controller, state);
    for (uint8_t byte : state) {
        sum = sum * 3 + byte;
    }
    slbpc_init(&controller, TABLE, SLBPC_DP, 1);
    return slbpc_restore(&controller, state) && sum == expectedSum;
}

bool agrees(uint8_t kind, int first, int second, uint8_t answer)
{
    switch (kind) {
    case Cap:
        return slbpc_limit_power(&controller, second) == answer;
    case Rates:
        return slbpc_limit_rate(&controller, first, second) == answer;
    case Sleep:
        return sleepAndWake(answer);
    }

    if (static_cast<uint8_t>(slbpc_choose(&controller, 1)) != answer) {
        return false;
    }
    switch (kind) {
    case Rssi:
        slbpc_acknowledged(&controller, -first);
        return true;
    case RssiAndSnr:
        slbpc_acknowledged_with_snr(&controller, -first, second);
        return true;
    case Margin:
        slbpc_acknowledged_with_margin(&controller, second);
        return true;
    case Bare:
        slbpc_delivered(&controller);
        return true;
    }
    return slbpc_lost(&controller) == (kind == Drop);
}

void setup()
{
    Serial.begin(115200);
    slbpc_init(&controller, TABLE, SLBPC_DP, 1);
    const uint8_t *step = script;
    while (step < script + sizeof script
           && agrees(pgm_read_byte(step), pgm_read_byte(step + 1), static_cast<int8_t>(pgm_read_byte(step + 2)), pgm_read_byte(step + 3))) {
        step += 4;
    }
    Serial.print(F("agreed on "));
    Serial.print(static_cast<unsigned>(step - script) / 4);
    Serial.println(F(" steps"));
}

void loop() {}
