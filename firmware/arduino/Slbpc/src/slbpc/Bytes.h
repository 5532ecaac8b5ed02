// Little-endian numbers and the CRC that frames and saved states carry. SPDX-License-Identifier: MIT
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace slbpc {
namespace detail {

inline void putNumber(uint8_t *bytes, uint8_t count, uint32_t value)
{
    for (uint8_t at = 0; at < count; at++, value >>= 8) {
        bytes[at] = static_cast<uint8_t>(value);
    }
}

inline uint32_t getNumber(const uint8_t *bytes, uint8_t count)
{
    uint32_t value = 0;
    while (count > 0) {
        value = value << 8 | bytes[--count];
    }
    return value;
}

const uint8_t CrcBytes = 2;

// CRC-16/MODBUS, whose initial value is changed by the network number.
inline uint16_t crc(const uint8_t *bytes, size_t length, uint16_t network)
{
    uint16_t value = static_cast<uint16_t>(~network);
    for (size_t at = 0; at < length; at++) {
        value ^= bytes[at];
        for (uint8_t bit = 0; bit < 8; bit++) {
            value = static_cast<uint16_t>((value & 1) != 0 ? (value >> 1) ^ 0xA001 : value >> 1);
        }
    }
    return value;
}

// Fills the last two bytes, after which the CRC of the whole is 0.
inline void endWithCrc(uint8_t *bytes, size_t length, uint16_t network)
{
    putNumber(bytes + length - CrcBytes, CrcBytes, crc(bytes, length - CrcBytes, network));
}

} // namespace detail
} // namespace slbpc
