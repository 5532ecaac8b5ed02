/* The Slbpc controller and its ready tables, for C99 and C++. SPDX-License-Identifier: MIT
 *
 * To send with a radio stack, include its adapter instead: SlbpcRadioLib.h, SlbpcLoRaWAN.h, SlbpcLoRa.h,
 * SlbpcRadioHead.h, SlbpcRFM69.h or SlbpcRF24.h. */
#ifndef SLBPC_H
#define SLBPC_H

#include "slbpc_controller.h"
#include "slbpc_tables.h"

#endif
