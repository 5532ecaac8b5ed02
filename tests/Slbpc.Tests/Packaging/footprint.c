/* Keeps every public function, with the table and the scheme unknown, so that the compiler can leave nothing out. */
#include "link.h"

slbpc_controller state;

void (*const functions[])(void) = {
    (void (*)(void))slbpc_init,
    (void (*)(void))slbpc_reset,
    (void (*)(void))slbpc_power_dbm,
    (void (*)(void))slbpc_limit_power,
    (void (*)(void))slbpc_choose,
    (void (*)(void))slbpc_choose_sensed,
    (void (*)(void))slbpc_acknowledged,
    (void (*)(void))slbpc_lost,
    (void (*)(void))slbpc_spreading_factor,
    (void (*)(void))slbpc_bandwidth_hz,
    (void (*)(void))slbpc_bit_rate,
    (void (*)(void))slbpc_find_rate,
    (void (*)(void))slbpc_limit_rate,
    (void (*)(void))slbpc_acknowledged_with_snr,
    (void (*)(void))slbpc_acknowledged_with_margin,
    (void (*)(void))slbpc_delivered,
    (void (*)(void))slbpc_readings_distrusted,
    (void (*)(void))slbpc_save,
    (void (*)(void))slbpc_restore,
};
