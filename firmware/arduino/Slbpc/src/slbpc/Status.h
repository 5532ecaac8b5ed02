// What a call came to, and the same in words. SPDX-License-Identifier: MIT
#pragma once

#include <Arduino.h>

#include "../slbpc_controller.h"

namespace slbpc {

enum class Status : uint8_t {
    Ready,
    Acknowledged,
    Unconfirmed,
    Dropped,
    Deferred,
    TooLong,
    RadioFault,
    NotStarted,
    NotJoined,
    TableDoesNotFit,
    NoSuchRate,
    CapTooLow,
    BadSetting,
};

// For Serial.print. Static, because some cores cannot put an inline function's strings in flash.
SLBPC_MAYBE_UNUSED static const __FlashStringHelper *describe(Status status)
{
    switch (status) {
    case Status::Ready:
        return F("ready");
    case Status::Acknowledged:
        return F("acknowledged");
    case Status::Unconfirmed:
        return F("sent without asking for an ACK");
    case Status::Dropped:
        return F("dropped: no ACK came");
    case Status::Deferred:
        return F("not sent: the duty cycle is spent; send later");
    case Status::TooLong:
        return F("not sent: shorten the payload");
    case Status::RadioFault:
        return F("the radio failed: check its begin() and wiring");
    case Status::NotStarted:
        return F("call begin() first");
    case Status::NotJoined:
        return F("join the network first");
    case Status::TableDoesNotFit:
        return F("the table is for another radio");
    case Status::NoSuchRate:
        return F("the table lacks this data rate");
    case Status::CapTooLow:
        return F("the table has no power within the cap");
    case Status::BadSetting:
        break;
    }
    return F("an address or a setting is out of range");
}

} // namespace slbpc
