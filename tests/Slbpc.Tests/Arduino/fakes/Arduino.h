// As much of the Arduino core as the library and its examples use, on a clock that the test moves.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

namespace fake {

// The clock of the board whose code is running.
inline uint64_t &microseconds()
{
    static uint64_t now;
    return now;
}

// Called whenever time has passed, so that another board can catch up.
inline void (*&afterWait())()
{
    static void (*hook)();
    return hook;
}

inline void wait(uint64_t duration)
{
    microseconds() += duration;
    if (afterWait() != nullptr) {
        afterWait()();
    }
}

} // namespace fake

inline uint32_t millis() { return static_cast<uint32_t>(fake::microseconds() / 1000); }
inline void delay(uint32_t ms) { fake::wait(ms * UINT64_C(1000)); }
inline void yield() { fake::wait(1000); }
inline int analogRead(int) { return rand() % 1024; }

const int A0 = 14;

class __FlashStringHelper;
#define F(text) reinterpret_cast<const __FlashStringHelper *>(text)

struct FakeSerial {
    void begin(long) {}
    void print(const char *text) { fputs(text, stdout); }
    void print(const __FlashStringHelper *text) { print(reinterpret_cast<const char *>(text)); }
    void print(char letter) { putchar(letter); }
    template <typename Number> void print(Number number) { printf("%lld", static_cast<long long>(number)); }
    void println() { print('\n'); }
    template <typename Value> void println(Value value)
    {
        print(value);
        println();
    }
};

static FakeSerial Serial __attribute__((unused));
