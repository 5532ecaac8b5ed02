// What both ends of a link must agree on, beyond the table. SPDX-License-Identifier: MIT
#pragma once

#include <stdint.h>

namespace slbpc {

// Change these before begin().
struct LinkSettings {
    // Keeps neighbouring installations apart. It is not a secret.
    uint16_t network = 0;

    // The share of any hour that this end may spend sending, in thousandths. 1000 is no limit.
    uint16_t dutyCyclePermille = 10;

    // 0 uses all of the table's rates. Otherwise both ends keep to this one.
    uint8_t spreadingFactor = 0;

    // The longest that one SPI call takes at either end, in microseconds. It lengthens the turnaround and the preambles.
    // The default is that of the nanoFramework node.
    uint16_t callMicroseconds = 1000;

    // Sender: how much longer to listen for an ACK, for a receiver that is slow to answer.
    uint16_t extraAckWaitMs = 0;
};

} // namespace slbpc
