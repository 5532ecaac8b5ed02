// The lossy path that every fake stack sends over, and a record of what was sent.
#pragma once

#include <math.h>

#include <random>
#include <set>
#include <vector>

#include "Arduino.h"

#define EXPECT(condition) fake::expect(condition, #condition, __FILE__, __LINE__)

namespace fake {

using Bytes = std::vector<uint8_t>;

inline void expect(bool holds, const char *what, const char *file, int line)
{
    if (!holds) {
        printf("%s:%d: expected %s\n", file, line, what);
        exit(1);
    }
}

struct Signal {
    bool heard;
    int rssiDbm;
    int snrDb;
};

struct Path {
    double lossDb = 100;
    double fadingDb = 2;
    double frameLoss = 0.05;
    double ackLoss = 0.15;
    std::mt19937 draws{1};

    // Of the sender's frames.
    std::vector<int> powersDbm;
    std::set<int> rates;

    // What reached the receiving application, and how many frames reached its radio.
    std::vector<Bytes> delivered;
    size_t framesHeard = 0;

    Signal lastFrame = {};
    Signal lastAck = {};

    Signal carryFrame(int dbm, int rate, double sensitivityDbm)
    {
        powersDbm.push_back(dbm);
        rates.insert(rate);
        lastFrame = carry(dbm, sensitivityDbm, frameLoss);
        framesHeard += lastFrame.heard ? 1 : 0;
        return lastFrame;
    }

    Signal carryAck(int dbm, double sensitivityDbm) { return lastAck = carry(dbm, sensitivityDbm, ackLoss); }

private:
    double uniform() { return static_cast<double>(draws()) / 4294967296.0; }

    Signal carry(int dbm, double sensitivityDbm, double loss)
    {
        const double noiseDbm = -117;
        const double rssiDbm = dbm - lossDb + fadingDb * 2 * (uniform() + uniform() + uniform() - 1.5);
        const bool heard = uniform() >= loss && rssiDbm >= sensitivityDbm;
        return Signal{heard, static_cast<int>(lround(rssiDbm)), static_cast<int>(lround(fmin(rssiDbm - noiseDbm, 10)))};
    }
};

inline Path &path()
{
    static Path only;
    return only;
}

inline double loRaSensitivityDbm(int spreadingFactor, double bandwidthHz)
{
    return -124 - 2.5 * (spreadingFactor - 7) + 10 * log10(bandwidthHz / 125000);
}

// Semtech's formula, with coding rate 4/5, an explicit header and a CRC.
inline uint64_t loRaAirMicroseconds(int spreadingFactor, double bandwidthHz, size_t bytes, int preambleSymbols = 8)
{
    const double symbol = pow(2, spreadingFactor) / bandwidthHz * 1e6;
    const int lowRate = symbol >= 16000 ? 1 : 0;
    const double blocks = ceil((8.0 * static_cast<double>(bytes) - 4 * spreadingFactor + 44) / (4 * (spreadingFactor - 2 * lowRate)));
    return static_cast<uint64_t>((preambleSymbols + 4.25 + 8 + 5 * fmax(blocks, 0)) * symbol);
}

} // namespace fake
