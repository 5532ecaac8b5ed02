// An ESP32's deep sleep, as far as a sketch sees it before it ends.
#pragma once

#include "Arduino.h"

#define RTC_DATA_ATTR

inline void esp_sleep_enable_timer_wakeup(uint64_t) {}
inline void esp_deep_sleep_start() {}
