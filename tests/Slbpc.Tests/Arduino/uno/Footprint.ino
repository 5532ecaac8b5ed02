// Every call that a sender with an ACK and a deep sleep makes. The test builds it with and without CONTROLLER, and takes the difference.
#include <Slbpc.h>

volatile int16_t in;
volatile int32_t out;

#ifdef CONTROLLER
slbpc_controller controller;

void setup()
{
    uint8_t state[SLBPC_STATE_BYTES];
    for (uint8_t &byte : state) {
        byte = in;
    }
    slbpc_init(&controller, slbpc_table_sx1262_eu868, SLBPC_DP, 1);
    out = slbpc_restore(&controller, state);
    out = slbpc_limit_power(&controller, in);
}

void loop()
{
    const int level = slbpc_choose(&controller, in);
    out = slbpc_power_dbm(&controller, level);
    out = slbpc_spreading_factor(&controller, level);
    out = slbpc_bandwidth_hz(&controller, level);
    if (in > 0) {
        slbpc_acknowledged_with_snr(&controller, in, in);
    } else if (in == 0) {
        slbpc_delivered(&controller);
    } else {
        out = slbpc_lost(&controller);
    }

    uint8_t state[SLBPC_STATE_BYTES];
    slbpc_save(&controller, state);
    for (uint8_t byte : state) {
        out = byte;
    }
}
#else
void setup() {}

void loop() { out = in; }
#endif
