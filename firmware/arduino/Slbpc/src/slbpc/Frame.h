// The project's own frames, as docs/frames.md defines them. SPDX-License-Identifier: MIT
#pragma once

#include "Bytes.h"

// The longest payload, up to 246 bytes. To change it, define it alike in every file before the first Slbpc header.
#ifndef SLBPC_MAX_PAYLOAD
#define SLBPC_MAX_PAYLOAD 32
#endif

namespace slbpc {
namespace frame {

const uint8_t Data = 0xA0;
const uint8_t Ack = 0xC0;
const uint8_t KindMask = 0xE0;
const uint8_t AgeMask = 0x1F;

const uint8_t DestinationAt = 1;
const uint8_t SourceAt = 2;
const uint8_t SequenceAt = 3;
const uint8_t PowerAt = 6;
const uint8_t BodyAt = 7;
const uint8_t AckRssiAt = 7;
const uint8_t AckSnrAt = 8;

const uint8_t SequenceBytes = 3;
const uint32_t SequenceMask = 0xFFFFFF;
const size_t OverheadBytes = 9;
const size_t AckBytes = 11;
const size_t MaxBytes = OverheadBytes + SLBPC_MAX_PAYLOAD;
static_assert(SLBPC_MAX_PAYLOAD >= 2 && MaxBytes <= 255, "SLBPC_MAX_PAYLOAD must be 2 to 246.");

inline uint32_t sequenceOf(const uint8_t *bytes) { return detail::getNumber(bytes + SequenceAt, SequenceBytes); }

// For a retry: the least n for which 2^n ms surely exceed this age on the other end's clock. The last code stands for any age.
inline uint8_t ageCode(uint32_t ageMs)
{
    const uint32_t bound = ageMs + ageMs / 16 + 250;
    uint8_t code = 1;
    while (code < AgeMask && (UINT32_C(1) << code) < bound) {
        code++;
    }
    return code;
}

// Whether no frame of this packet can have been sent more than so long before this one.
inline bool isYoungerThan(const uint8_t *bytes, uint32_t ms)
{
    const uint8_t code = bytes[0] & AgeMask;
    return code == 0 || (code < AgeMask && (UINT32_C(1) << code) <= ms);
}

// Writes and checks one node's frames.
struct Codec {
    uint8_t address;
    uint16_t network;

    // Puts the header before, and the check after, a body that is already in place.
    void seal(uint8_t *bytes, size_t length, uint8_t kindAndAge, uint8_t destination, uint32_t sequence, int powerDbm) const
    {
        bytes[0] = kindAndAge;
        bytes[DestinationAt] = destination;
        bytes[SourceAt] = address;
        detail::putNumber(bytes + SequenceAt, SequenceBytes, sequence);
        bytes[PowerAt] = static_cast<uint8_t>(powerDbm);
        detail::endWithCrc(bytes, length, network);
    }

    bool isForUs(const uint8_t *bytes, size_t length, uint8_t kind) const
    {
        return length >= OverheadBytes && (bytes[0] & KindMask) == kind && bytes[DestinationAt] == address
            && detail::crc(bytes, length, network) == 0;
    }
};

} // namespace frame
} // namespace slbpc
