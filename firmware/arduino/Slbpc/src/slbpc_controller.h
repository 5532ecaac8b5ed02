/* The Slbpc power controller, for C99 and C++. It uses no heap, floating point or library,
 * and makes the same decisions as Slbpc.Runtime. SPDX-License-Identifier: MIT
 *
 *     slbpc_controller controller;
 *     slbpc_init(&controller, slbpc_table_NAME, SLBPC_DP, 1);
 *
 * In each slot:
 *
 *     int level = slbpc_choose(&controller, packets_queued);
 *     if (level != SLBPC_WAIT
 *         && send(packet, slbpc_power_dbm(&controller, level), slbpc_spreading_factor(&controller, level), &rssi_dbm))
 *         slbpc_acknowledged(&controller, rssi_dbm);
 *     else if (slbpc_lost(&controller))
 *         drop(packet);
 *
 * It is one file because every generated header carries a copy. The private parts come first: the table,
 * the estimator, the reading check, the learner, the guard and the policy. The public calls follow them.
 */
#ifndef SLBPC_FORMAT
#define SLBPC_FORMAT 2

#include <stdbool.h>
#include <stdint.h>

/* On AVR, tables go in flash. Elsewhere, define both before the first header to keep them where a plain pointer cannot reach. */
#if defined(__AVR__) && !defined(SLBPC_TABLE_STORAGE) && !defined(SLBPC_READ_BYTE)
#include <avr/pgmspace.h>
#define SLBPC_TABLE_STORAGE PROGMEM
#define SLBPC_PRIV_FINDS_FLASH
#endif
#ifndef SLBPC_TABLE_STORAGE
#define SLBPC_TABLE_STORAGE
#endif
#ifndef SLBPC_READ_BYTE
#define SLBPC_READ_BYTE(address) (*(address))
#endif

#ifdef __GNUC__
#define SLBPC_MAYBE_UNUSED __attribute__((unused))
#else
#define SLBPC_MAYBE_UNUSED
#endif
#define SLBPC_FUNCTION SLBPC_MAYBE_UNUSED static inline

/* On a small processor a call is far shorter than the code that it stands for. */
#if defined(__GNUC__) && defined(__OPTIMIZE_SIZE__)
#define SLBPC_PRIV_SHARED __attribute__((unused, noinline)) static
#else
#define SLBPC_PRIV_SHARED SLBPC_FUNCTION
#endif

/* In place of a level: send nothing in this slot, and call slbpc_lost. */
#define SLBPC_WAIT (-1)

/* The size of a saved state. */
#define SLBPC_STATE_BYTES 16

typedef enum slbpc_scheme {
    SLBPC_DP,             /* By backlog, attempts left and channel state. */
    SLBPC_SLBPC1,         /* By backlog alone. */
    SLBPC_SLBPC2,         /* As SLBPC1, but a retry may step by one level. */
    SLBPC_SLBPC2_REVERSED /* SLBPC2 stepping the other way. */
} slbpc_scheme;

/* One link's state. Only ignored_readings is for callers. */
typedef struct slbpc_controller {
    const uint8_t *table;
    uint32_t ignored_readings; /* How many impossible readings have been ignored. */
    uint16_t rates_at;         /* Where the table's parts start; 0 for a section that it lacks. */
    uint16_t learning_at;
    uint16_t columns_at;
    int16_t level;
    int16_t gain; /* The path gain plus 256 dB, in sixteenths. */
    uint8_t heard;
    uint8_t retries_left;
    uint8_t drops;
    uint8_t patience;
    uint8_t suspicion;
    uint8_t source;
    uint8_t scheme;
    int8_t max_dbm;
    uint8_t first_rate;
    uint8_t last_rate;
    bool retrying;
    bool probing;
    bool learns;
    bool in_flash;

    /* Bytes that mean one thing to a controller that learns and another to the rest: see SLBPC_PRIV_SPREAD and SLBPC_PRIV_BAND. */
    uint8_t memory[7];
} slbpc_controller;

/* ---- Private: names with "priv" may change. ---- */

enum {
    SLBPC_PRIV_VERSION_AT = 4,
    SLBPC_PRIV_FLAGS_AT = 5,
    SLBPC_PRIV_LENGTH_AT = 6,
    SLBPC_PRIV_DEADLINE_AT = 12,
    SLBPC_PRIV_RUNGS_AT = 13,
    SLBPC_PRIV_BANDS_AT = 14,
    SLBPC_PRIV_SMOOTHING_AT = 15,
    SLBPC_PRIV_EXPECTED_GAIN_AT = 16, /* If sensed. */
    SLBPC_PRIV_LOSS_STEP_AT = 16,     /* With ACK feedback. */
    SLBPC_PRIV_HEADER_BYTES = 17,

    SLBPC_PRIV_ACK_FEEDBACK = 1,
    SLBPC_PRIV_DBM = 2,
    SLBPC_PRIV_FADE_GUARD = 4,
    SLBPC_PRIV_DEADLINE_COLUMN = 8,

    SLBPC_PRIV_RATES_SECTION = 1,
    SLBPC_PRIV_POWER_COUNT_AT = 1,
    SLBPC_PRIV_POWERS_AT = 2,
    SLBPC_PRIV_RATE_BYTES = 8,
    SLBPC_PRIV_WIDTH_AT = 1,
    SLBPC_PRIV_SENSITIVITY_AT = 4,
    SLBPC_PRIV_SNR_AT = 6,

    SLBPC_PRIV_LEARNING_SECTION = 2,
    SLBPC_PRIV_READINGS_AT = 0,
    SLBPC_PRIV_ACK_DBM_AT = 1,
    SLBPC_PRIV_START_GAIN_AT = 2,
    SLBPC_PRIV_START_SPREAD_AT = 3,
    SLBPC_PRIV_FIRST_PROBE_AT = 4,
    SLBPC_PRIV_SPREAD_EDGE_COUNT_AT = 5,
    SLBPC_PRIV_FLOOR_EDGE_COUNT_AT = 6,
    SLBPC_PRIV_CLASS_EDGES_AT = 7,
    SLBPC_PRIV_ACK_SIGNAL_READINGS = 1,
    SLBPC_PRIV_NO_READINGS = 2,

    SLBPC_PRIV_MORE = 0x80, /* In a column's value: a 16-bit backlog and another value follow. */
    SLBPC_PRIV_CHANGE_BYTES = 3,
    SLBPC_PRIV_WAIT = 0x7F,

    /* The memory of a controller that learns, */
    SLBPC_PRIV_SPREAD = 0, /* In sixteenths of a dB. */
    SLBPC_PRIV_FLOOR,      /* The share of frames lost at any power, in 512ths. */
    SLBPC_PRIV_BIAS,       /* How much too high the readings are, in eighths of a dB above -8 dB. */
    SLBPC_PRIV_CEILING,    /* The most that the bias can be. */
    SLBPC_PRIV_NOISE_RISE,
    SLBPC_PRIV_LAST_READING,
    SLBPC_PRIV_LAST_POWER,

    /* and of one that does not. */
    SLBPC_PRIV_BAND = 0,
    SLBPC_PRIV_RAISE,
    SLBPC_PRIV_RANDOM = 3,

    /* What the last ACK told. */
    SLBPC_PRIV_FROM_RSSI = 0,
    SLBPC_PRIV_FROM_SNR,
    SLBPC_PRIV_FROM_NOTHING,

    /* Slbpc.Runtime has the reasons for these. */
    SLBPC_PRIV_ONE_DB = 16,
    SLBPC_PRIV_READING_OFFSET = 256,
    SLBPC_PRIV_ZERO_DB = 256 * 16,
    SLBPC_PRIV_MAX_GAIN = 255 * 16,
    SLBPC_PRIV_LOWEST_RSSI_DBM = -170,
    SLBPC_PRIV_MOST_SNR_DB = 64,
    SLBPC_PRIV_NO_SNR = -128,
    SLBPC_PRIV_MOST_MARGIN_DB = 254,
    SLBPC_PRIV_FADE_TOLERANCE_DB = 3,
    SLBPC_PRIV_MAX_HEARD = 7,

    SLBPC_PRIV_MAX_SUSPICION = 3,
    SLBPC_PRIV_NO_BIAS = 64,
    SLBPC_PRIV_START_CEILING = 64 + 12 * 8,
    SLBPC_PRIV_USELESS_BIAS = 64 + 18 * 8,
    SLBPC_PRIV_PROBE_DOUBT = 8 * 8,
    SLBPC_PRIV_USUAL_GAP = 4 * 8,
    SLBPC_PRIV_SATURATED_SNR_DB = 5,
    SLBPC_PRIV_NOISE_SHARE_DB = 2,
    SLBPC_PRIV_POWER_STEP_DB = 3,

    SLBPC_PRIV_WHOLE = 16,
    SLBPC_PRIV_MOST_ODDS = 7,
    SLBPC_PRIV_START_FLOOR = 24,
    SLBPC_PRIV_BARE_FALL = 20,
    SLBPC_PRIV_BARE_RISE = 24,
    SLBPC_PRIV_BEYOND = 2 * 16,

    SLBPC_PRIV_OUTAGE_DROPS = 8,
    SLBPC_PRIV_PROBE_PERIOD = 16,
    SLBPC_PRIV_FALSE_ALARM_MEMORY = 128,
    SLBPC_PRIV_PATIENCE_SHIFT = 4
};

/* -- The table. -- */

SLBPC_PRIV_SHARED uint8_t slbpc_priv_byte(const slbpc_controller *c, int at)
{
#ifdef SLBPC_PRIV_FINDS_FLASH
    if (c->in_flash) {
        return pgm_read_byte(c->table + at);
    }
#endif
    return SLBPC_READ_BYTE(c->table + at);
}

SLBPC_PRIV_SHARED uint16_t slbpc_priv_word(const slbpc_controller *c, int at)
{
    return (uint16_t)(slbpc_priv_byte(c, at) + slbpc_priv_byte(c, at + 1) * 256u);
}

#define SLBPC_PRIV_HAS(c, flag) ((slbpc_priv_byte(c, SLBPC_PRIV_FLAGS_AT) & (flag)) != 0)

SLBPC_PRIV_SHARED uint8_t slbpc_priv_learning(const slbpc_controller *c, int at)
{
    return slbpc_priv_byte(c, c->learning_at + at);
}

SLBPC_PRIV_SHARED int slbpc_priv_clamp(int value, int least, int most)
{
    return value < least ? least : value > most ? most : value;
}

SLBPC_PRIV_SHARED uint8_t slbpc_priv_rungs(const slbpc_controller *c)
{
    return slbpc_priv_byte(c, SLBPC_PRIV_RUNGS_AT);
}

/* How many powers each rate has in the levels after the ladder; 0 with one rate, where there are no such levels. */
SLBPC_PRIV_SHARED uint8_t slbpc_priv_grid_powers(const slbpc_controller *c)
{
    return c->rates_at == 0 ? 0 : slbpc_priv_byte(c, c->rates_at + SLBPC_PRIV_POWER_COUNT_AT);
}

SLBPC_PRIV_SHARED uint8_t slbpc_priv_rate(const slbpc_controller *c, int level)
{
    uint8_t powers = slbpc_priv_grid_powers(c), rate = 0;
    int past_ladder = level - slbpc_priv_rungs(c);
    if (powers != 0 && past_ladder < 0) {
        return slbpc_priv_byte(c, c->rates_at + SLBPC_PRIV_POWERS_AT + powers + level);
    }
    for (; powers != 0 && past_ladder >= powers; past_ladder -= powers) {
        rate++;
    }
    return rate;
}

SLBPC_PRIV_SHARED int slbpc_priv_dbm(const slbpc_controller *c, int level)
{
    int past_ladder = level - slbpc_priv_rungs(c);
    int at = past_ladder < 0
        ? SLBPC_PRIV_HEADER_BYTES + level
        : c->rates_at + SLBPC_PRIV_POWERS_AT + past_ladder - slbpc_priv_rate(c, level) * slbpc_priv_grid_powers(c);
    return SLBPC_PRIV_HAS(c, SLBPC_PRIV_DBM) ? (int8_t)slbpc_priv_byte(c, at) : 0;
}

/* Sixteen bits of the record of a level's rate; 0 if the table has no rates. */
SLBPC_PRIV_SHARED uint16_t slbpc_priv_rate_word(const slbpc_controller *c, int level, int at)
{
    int powers = slbpc_priv_grid_powers(c);
    at += c->rates_at + SLBPC_PRIV_POWERS_AT + (powers == 0 ? 0 : powers + slbpc_priv_rungs(c));
    return c->rates_at == 0 ? 0 : slbpc_priv_word(c, at + slbpc_priv_rate(c, level) * SLBPC_PRIV_RATE_BYTES);
}

/* The power less the sensitivity, in sixteenths of a dB. */
SLBPC_PRIV_SHARED int slbpc_priv_reach(const slbpc_controller *c, int level)
{
    return slbpc_priv_dbm(c, level) * SLBPC_PRIV_ONE_DB + (int)slbpc_priv_rate_word(c, level, SLBPC_PRIV_SENSITIVITY_AT);
}

/* The weakest level at a rate. The rate's other powers follow it, up to the next rate's weakest. */
SLBPC_PRIV_SHARED int slbpc_priv_first_level(const slbpc_controller *c, int rate)
{
    int powers = slbpc_priv_grid_powers(c);
    return powers == 0 && rate == 0 ? 0 : slbpc_priv_rungs(c) + rate * powers;
}

SLBPC_PRIV_SHARED int slbpc_priv_edges_at(const slbpc_controller *c)
{
    return SLBPC_PRIV_HEADER_BYTES + slbpc_priv_rungs(c) * (SLBPC_PRIV_HAS(c, SLBPC_PRIV_DBM) ? 1 : 4);
}

/* Walks to the column each time, because an index would need RAM. */
SLBPC_PRIV_SHARED uint8_t slbpc_priv_value(const slbpc_controller *c, int column, uint16_t backlog)
{
    int at = c->columns_at;
    for (;;) {
        uint8_t value = slbpc_priv_byte(c, at);
        if (value < SLBPC_PRIV_MORE) {
            if (column-- == 0) {
                return value;
            }
            at++;
        } else if (column == 0 && backlog < slbpc_priv_word(c, at + 1)) {
            return (uint8_t)(value - SLBPC_PRIV_MORE);
        } else {
            at += SLBPC_PRIV_CHANGE_BYTES;
        }
    }
}

/* How many of some rising edges are at or below a value. */
SLBPC_PRIV_SHARED uint8_t slbpc_priv_edges_below(const slbpc_controller *c, int at, uint8_t count, uint8_t value)
{
    while (count > 0 && value < slbpc_priv_byte(c, at + count - 1)) {
        count--;
    }
    return count;
}

/* -- The estimator. -- */

/* A reading less some dB, as the table stores it; negative if no radio could have made it. */
SLBPC_PRIV_SHARED int slbpc_priv_stored(const slbpc_controller *c, int reading, int less_db)
{
    if (!SLBPC_PRIV_HAS(c, SLBPC_PRIV_DBM)) {
        return reading < slbpc_priv_byte(c, SLBPC_PRIV_BANDS_AT) ? reading : -1;
    }
    return reading >= SLBPC_PRIV_LOWEST_RSSI_DBM && reading < 0 && reading < less_db ? reading + SLBPC_PRIV_READING_OFFSET - less_db : -1;
}

SLBPC_PRIV_SHARED uint8_t slbpc_priv_band_of(const slbpc_controller *c, int stored)
{
    return slbpc_priv_edges_below(c, slbpc_priv_edges_at(c), (uint8_t)(slbpc_priv_byte(c, SLBPC_PRIV_BANDS_AT) - 1), (uint8_t)stored);
}

/* With ACK feedback, the last band means that nothing has been heard. */
SLBPC_PRIV_SHARED uint8_t slbpc_priv_last_band(const slbpc_controller *c)
{
    return (uint8_t)(slbpc_priv_byte(c, SLBPC_PRIV_BANDS_AT) - !SLBPC_PRIV_HAS(c, SLBPC_PRIV_ACK_FEEDBACK));
}

SLBPC_FUNCTION void slbpc_priv_average(slbpc_controller *c, int stored_gain)
{
    if (SLBPC_PRIV_HAS(c, SLBPC_PRIV_ACK_FEEDBACK)) {
        int shift = c->heard == 0 ? 0 : slbpc_priv_byte(c, SLBPC_PRIV_SMOOTHING_AT);
        c->gain = (int16_t)(c->gain + ((stored_gain * SLBPC_PRIV_ONE_DB - c->gain) >> shift));
        c->heard = SLBPC_PRIV_MAX_HEARD;
        c->memory[SLBPC_PRIV_BAND] = slbpc_priv_band_of(c, c->gain >> 4);
    } else {
        /* The noise does not show a weaker path, so the ACKs must. */
        int fade_db = slbpc_priv_byte(c, SLBPC_PRIV_EXPECTED_GAIN_AT) - stored_gain;
        c->memory[SLBPC_PRIV_RAISE] = (uint8_t)(fade_db > SLBPC_PRIV_FADE_TOLERANCE_DB ? fade_db : 0);
    }
}

SLBPC_PRIV_SHARED void slbpc_priv_move_gain(slbpc_controller *c, int step)
{
    c->gain = (int16_t)slbpc_priv_clamp(c->gain + step, 0, SLBPC_PRIV_MAX_GAIN);
}

/* -- The reading check. -- */

SLBPC_PRIV_SHARED bool slbpc_priv_distrusts(const slbpc_controller *c)
{
    return c->suspicion == SLBPC_PRIV_MAX_SUSPICION || c->memory[SLBPC_PRIV_BIAS] >= SLBPC_PRIV_USELESS_BIAS;
}

/* How much higher the bias might yet be. */
SLBPC_PRIV_SHARED uint8_t slbpc_priv_doubt(const slbpc_controller *c)
{
    int doubt = c->memory[SLBPC_PRIV_CEILING] - c->memory[SLBPC_PRIV_BIAS] - SLBPC_PRIV_USUAL_GAP;
    return (uint8_t)(doubt > 0 ? doubt : 0);
}

SLBPC_FUNCTION int slbpc_priv_bias(const slbpc_controller *c)
{
    return (c->memory[SLBPC_PRIV_BIAS] - SLBPC_PRIV_NO_BIAS) * 2;
}

SLBPC_PRIV_SHARED void slbpc_priv_remember(slbpc_controller *c, uint8_t which, int value)
{
    c->memory[which] = (uint8_t)slbpc_priv_clamp(value, 0, 255);
}

/* Blames the readings for a share of a loss, in sixteenths, and an SNR for a quarter of that. Returns the rise in the bias. */
SLBPC_PRIV_SHARED int slbpc_priv_blame(slbpc_controller *c, int share)
{
    int rise = (slbpc_priv_doubt(c) * (c->source == SLBPC_PRIV_FROM_RSSI ? share : share >> 2) + 128) >> 8;
    c->memory[SLBPC_PRIV_BIAS] = (uint8_t)(c->memory[SLBPC_PRIV_BIAS] + rise);
    slbpc_priv_remember(c, SLBPC_PRIV_CEILING, c->memory[SLBPC_PRIV_CEILING] + 1);
    return rise * 2;
}

/* A frame that arrived at a small margin proves that readings are not much too high. */
SLBPC_FUNCTION void slbpc_priv_arrived(slbpc_controller *c, int margin)
{
    int proven = margin > -2 * SLBPC_PRIV_NO_BIAS ? SLBPC_PRIV_NO_BIAS + (margin >> 1) : 0;
    if (proven < c->memory[SLBPC_PRIV_CEILING]) {
        c->memory[SLBPC_PRIV_CEILING] = (uint8_t)((c->memory[SLBPC_PRIV_CEILING] + 3 * proven + 3) >> 2);
        if (c->memory[SLBPC_PRIV_BIAS] > c->memory[SLBPC_PRIV_CEILING]) {
            c->memory[SLBPC_PRIV_BIAS] = c->memory[SLBPC_PRIV_CEILING];
        }
    }
}

SLBPC_FUNCTION void slbpc_priv_watch_for_stuck(slbpc_controller *c, uint8_t reading, int power_dbm, bool follows_drop)
{
    int step = power_dbm - (int8_t)c->memory[SLBPC_PRIV_LAST_POWER];
    bool should_differ = step >= SLBPC_PRIV_POWER_STEP_DB || step <= -SLBPC_PRIV_POWER_STEP_DB || follows_drop;
    if (reading != c->memory[SLBPC_PRIV_LAST_READING]) {
        c->suspicion = 0;
    } else if (c->suspicion < SLBPC_PRIV_MAX_SUSPICION && should_differ) {
        c->suspicion++;
    } else {
        return;
    }
    c->memory[SLBPC_PRIV_LAST_READING] = reading;
    c->memory[SLBPC_PRIV_LAST_POWER] = (uint8_t)power_dbm;
}

/* The margin, from those that the RSSI and the SNR each give. The SNR is right until it saturates. */
SLBPC_FUNCTION int slbpc_priv_combine(slbpc_controller *c, int by_rssi, int by_snr, int snr_db)
{
    int rise = (int8_t)c->memory[SLBPC_PRIV_NOISE_RISE];
    int most = (by_rssi - by_snr) >> 4;
    if (snr_db > SLBPC_PRIV_SATURATED_SNR_DB) {
        by_rssi -= rise * SLBPC_PRIV_ONE_DB;
        return by_rssi > by_snr ? by_rssi : by_snr;
    }

    /* The most is for an RSSI of the signal alone; the least, for one that has flattened at the noise floor. */
    rise = slbpc_priv_clamp(rise, most - SLBPC_PRIV_NOISE_SHARE_DB + (snr_db < 0 ? snr_db : 0), most);
    c->memory[SLBPC_PRIV_NOISE_RISE] = (uint8_t)slbpc_priv_clamp(rise, -128, 127);
    return by_snr;
}

/* -- The learner. -- */

/* The margin that the estimate gives a level. */
SLBPC_PRIV_SHARED int slbpc_priv_margin(const slbpc_controller *c, int level)
{
    return slbpc_priv_reach(c, level) + c->gain - SLBPC_PRIV_ZERO_DB;
}

/* A quotient of at most 16, by subtraction, since a small processor would need a library to divide. */
SLBPC_PRIV_SHARED uint8_t slbpc_priv_quotient(unsigned dividend, unsigned divisor, uint8_t most)
{
    uint8_t quotient = 0;
    for (; quotient < most && dividend >= divisor; dividend -= divisor) {
        quotient++;
    }
    return quotient;
}

/* How often the odds against a fade double over the last level's margin. */
SLBPC_PRIV_SHARED uint8_t slbpc_priv_odds(const slbpc_controller *c)
{
    int margin = slbpc_priv_margin(c, c->level);
    unsigned scale = c->memory[SLBPC_PRIV_SPREAD] - (c->memory[SLBPC_PRIV_SPREAD] >> 2u) + 4u;
    return margin <= 0 ? 0 : slbpc_priv_quotient((unsigned)margin + (scale >> 1), scale, SLBPC_PRIV_MOST_ODDS);
}

SLBPC_PRIV_SHARED void slbpc_priv_move_floor(slbpc_controller *c, int share)
{
    slbpc_priv_remember(c, SLBPC_PRIV_FLOOR, c->memory[SLBPC_PRIV_FLOOR] + ((share * 32 - c->memory[SLBPC_PRIV_FLOOR] + 16) >> 5));
}

/* Counts an ACK, and returns how many came before it. A probe's ACK starts the count again. */
SLBPC_PRIV_SHARED uint8_t slbpc_priv_count(slbpc_controller *c)
{
    uint8_t heard = c->probing ? 0 : c->heard;
    c->heard = (uint8_t)(heard + (heard < SLBPC_PRIV_MAX_HEARD));
    slbpc_priv_move_floor(c, 0);
    return heard;
}

SLBPC_PRIV_SHARED void slbpc_priv_learn_delivered(slbpc_controller *c)
{
    int margin = slbpc_priv_margin(c, c->level);
    int rise = margin > slbpc_priv_margin(c, 0) ? SLBPC_PRIV_BARE_RISE >> slbpc_priv_odds(c) : 0;
    c->source = SLBPC_PRIV_FROM_NOTHING;
    if (slbpc_priv_count(c) < SLBPC_PRIV_MAX_HEARD) {
        rise *= 2;
    }

    /* After a probe the link is somewhere between what failed and what got through. */
    slbpc_priv_move_gain(c, c->probing && margin > 0 ? -(margin >> 1) : rise);
}

SLBPC_PRIV_SHARED void slbpc_priv_learn_reading(slbpc_controller *c, int margin, uint8_t source)
{
    uint8_t heard, smoothing = slbpc_priv_byte(c, SLBPC_PRIV_SMOOTHING_AT);
    int error;

    c->source = source;
    if (c->probing && !slbpc_priv_distrusts(c)) {
        /* Only a probe got through, so the readings before it may have been far too high. */
        slbpc_priv_remember(c, SLBPC_PRIV_CEILING, c->memory[SLBPC_PRIV_CEILING] + SLBPC_PRIV_PROBE_DOUBT);
        slbpc_priv_blame(c, 4 * SLBPC_PRIV_WHOLE);
    }
    slbpc_priv_arrived(c, margin);
    if (slbpc_priv_distrusts(c)) {
        c->memory[SLBPC_PRIV_SPREAD] = slbpc_priv_learning(c, SLBPC_PRIV_START_SPREAD_AT);
        slbpc_priv_learn_delivered(c);
        return;
    }

    error = margin - slbpc_priv_bias(c) - slbpc_priv_reach(c, c->level) + SLBPC_PRIV_ZERO_DB;
    error = slbpc_priv_clamp(error, 0, SLBPC_PRIV_MAX_GAIN) - c->gain;
    heard = slbpc_priv_count(c);
    if (heard > 0) {
        int distance = slbpc_priv_clamp(error < 0 ? -error : error, 0, 255);
        c->memory[SLBPC_PRIV_SPREAD] = (uint8_t)(c->memory[SLBPC_PRIV_SPREAD] + ((distance - c->memory[SLBPC_PRIV_SPREAD] + 8) >> 4));
    }

    /* The first readings count for more, and after them good news counts for less than bad. */
    slbpc_priv_move_gain(c, heard < smoothing ? error >> heard : (error * (error < 0 ? 4 : 3) + (2 << smoothing)) >> (smoothing + 2));
}

/* Shares a loss between a fade and the floor, by how likely each was at the margin expected. */
SLBPC_FUNCTION void slbpc_priv_learn_lost(slbpc_controller *c)
{
    unsigned against = 512u + ((unsigned)c->memory[SLBPC_PRIV_FLOOR] << slbpc_priv_odds(c));
    int fade = slbpc_priv_quotient(SLBPC_PRIV_WHOLE * 512u, against, SLBPC_PRIV_WHOLE);
    int room = slbpc_priv_margin(c, slbpc_priv_rungs(c) - 1) + SLBPC_PRIV_BEYOND;
    int fall = c->source == SLBPC_PRIV_FROM_NOTHING
        ? (SLBPC_PRIV_BARE_FALL * fade) >> 4
        : ((c->memory[SLBPC_PRIV_SPREAD] * fade * 3) >> 8) + slbpc_priv_blame(c, fade);
    slbpc_priv_move_floor(c, SLBPC_PRIV_WHOLE - fade);
    slbpc_priv_move_gain(c, -(fall < room ? fall : room));
}

/* -- The guard. -- */

/* Whether this attempt must be at the strongest level. */
SLBPC_FUNCTION bool slbpc_priv_probes(const slbpc_controller *c)
{
    int overdue;
    if (c->learning_at == 0) {
        /* A sensing sender's drops are mostly from noise, so it saves its strongest level for the last attempt. */
        return c->drops > 0 && (c->retries_left == 0 || SLBPC_PRIV_HAS(c, SLBPC_PRIV_ACK_FEEDBACK));
    }
    if (c->retries_left != 0 || c->drops == 0) {
        return c->retries_left == 0 && c->retrying && c->learns && c->heard <= 1;
    }
    overdue = c->drops + 1 - slbpc_priv_learning(c, SLBPC_PRIV_FIRST_PROBE_AT) - (c->patience >> SLBPC_PRIV_PATIENCE_SHIFT);
    return overdue > 0 && ((overdue & (SLBPC_PRIV_PROBE_PERIOD - 1)) == 0 || (overdue & (overdue - 1)) == 0);
}

/* The rung if it is within the limits; else the fastest and then weakest level that is, and reaches as far as it can. */
SLBPC_FUNCTION int slbpc_priv_within_limits(const slbpc_controller *c, int rung)
{
    uint8_t rate = slbpc_priv_rate(c, rung);
    int level = rung, wanted = slbpc_priv_reach(c, rung);
    if (slbpc_priv_dbm(c, rung) <= c->max_dbm && rate >= c->first_rate && rate <= c->last_rate) {
        return rung;
    }
    for (rate = c->first_rate; rate <= c->last_rate; rate++) {
        int next = slbpc_priv_first_level(c, rate), end = slbpc_priv_first_level(c, rate + 1);
        for (; next < end && slbpc_priv_dbm(c, next) <= c->max_dbm; next++) {
            level = next;
            if (slbpc_priv_reach(c, level) >= wanted) {
                return level;
            }
        }
    }
    return level;
}

SLBPC_PRIV_SHARED void slbpc_priv_next_packet(slbpc_controller *c)
{
    c->retries_left = (uint8_t)(slbpc_priv_byte(c, SLBPC_PRIV_DEADLINE_AT) - 1);
    c->retrying = false;
}

SLBPC_PRIV_SHARED void slbpc_priv_end_packet(slbpc_controller *c)
{
    /* A link that comes back without a probe had an outage and not a fade, unless the readings are in doubt. */
    if (c->drops >= 2 && !c->probing && (!c->learns || c->source != SLBPC_PRIV_FROM_RSSI || slbpc_priv_doubt(c) == 0)) {
        c->patience = SLBPC_PRIV_FALSE_ALARM_MEMORY;
    } else if (c->patience > 0) {
        c->patience--;
    }
    c->drops = 0;
    c->probing = false;
    slbpc_priv_next_packet(c);
}

/* -- The policy. -- */

/* Adds some power to a rung, as far as its rate has it. */
SLBPC_PRIV_SHARED int slbpc_priv_raised(const slbpc_controller *c, int rung, int raise_db)
{
    int wanted_dbm = slbpc_priv_dbm(c, rung) + raise_db;
    while (rung + 1 < slbpc_priv_rungs(c) && slbpc_priv_dbm(c, rung) < wanted_dbm && slbpc_priv_rate(c, rung + 1) == slbpc_priv_rate(c, rung)) {
        rung++;
    }
    return rung;
}

SLBPC_FUNCTION int slbpc_priv_states(const slbpc_controller *c)
{
    int classes = c->learning_at == 0
        ? 1
        : (slbpc_priv_learning(c, SLBPC_PRIV_SPREAD_EDGE_COUNT_AT) + 1) * (slbpc_priv_learning(c, SLBPC_PRIV_FLOOR_EDGE_COUNT_AT) + 1);
    return classes * slbpc_priv_byte(c, SLBPC_PRIV_BANDS_AT) + SLBPC_PRIV_HAS(c, SLBPC_PRIV_ACK_FEEDBACK);
}

SLBPC_FUNCTION int slbpc_priv_dp_rung(const slbpc_controller *c, int states, uint16_t backlog)
{
    int state = c->memory[SLBPC_PRIV_BAND], raise_db = c->memory[SLBPC_PRIV_RAISE], rung;
    if (c->learns && c->heard == 0 && c->drops == 0) {
        state = states - 1;
        raise_db = 0;
    } else if (c->learns) {
        uint8_t spread_edges = slbpc_priv_learning(c, SLBPC_PRIV_SPREAD_EDGE_COUNT_AT);
        uint8_t floor_edges = slbpc_priv_learning(c, SLBPC_PRIV_FLOOR_EDGE_COUNT_AT);
        uint8_t bands = slbpc_priv_byte(c, SLBPC_PRIV_BANDS_AT), band = slbpc_priv_band_of(c, c->gain >> 4);
        int at = c->learning_at + SLBPC_PRIV_CLASS_EDGES_AT;
        state = slbpc_priv_edges_below(c, at, spread_edges, c->memory[SLBPC_PRIV_SPREAD]) * (floor_edges + 1);
        state = (state + slbpc_priv_edges_below(c, at + spread_edges, floor_edges, c->memory[SLBPC_PRIV_FLOOR])) * bands + band;
        raise_db = band + 1 == bands ? 0 : slbpc_priv_byte(c, slbpc_priv_edges_at(c) + band) - 1 - (c->gain >> 4);
    }
    rung = slbpc_priv_value(c, c->retries_left * states + state, backlog);
    return rung == SLBPC_PRIV_WAIT ? SLBPC_WAIT : slbpc_priv_raised(c, rung, raise_db);
}

SLBPC_PRIV_SHARED void slbpc_priv_keep_random(slbpc_controller *c, uint32_t random)
{
    uint8_t at;
    for (at = 0; at < 4; at++, random >>= 8) {
        c->memory[SLBPC_PRIV_RANDOM + at] = (uint8_t)random;
    }
}

/* SLBPC2's retry: one level from the last, with probability 1/(2D), in the direction that the sign column gives. */
SLBPC_FUNCTION int slbpc_priv_retry_rung(slbpc_controller *c, int sign_column, uint16_t backlog)
{
    int top = slbpc_priv_rungs(c) - 1, rung = c->level > top ? 0 : c->level;
    uint32_t draw = 0;
    uint8_t at;

    for (at = 4; at-- > 0;) {
        draw = draw << 8 | c->memory[SLBPC_PRIV_RANDOM + at];
    }
    draw ^= draw << 13;
    draw ^= draw >> 17;
    draw ^= draw << 5;
    slbpc_priv_keep_random(c, draw);

    /* Under a limit the last level may be off the ladder. */
    while (c->level > top && rung < top && slbpc_priv_reach(c, rung) < slbpc_priv_reach(c, c->level)) {
        rung++;
    }
    if ((draw >> 8) * slbpc_priv_byte(c, SLBPC_PRIV_DEADLINE_AT) < (uint32_t)1 << 23) {
        rung += (slbpc_priv_value(c, sign_column + c->memory[SLBPC_PRIV_BAND], backlog) != 0) == (c->scheme == SLBPC_SLBPC2) ? 1 : -1;
    }
    return slbpc_priv_clamp(rung, 0, top);
}

/* CRC-16/MODBUS of the table's checksum and then the state, started from the scheme. */
SLBPC_PRIV_SHARED uint16_t slbpc_priv_check_of(const slbpc_controller *c, const uint8_t *bytes)
{
    uint16_t crc = (uint16_t)(0xFFFFu ^ c->scheme);
    int length = (int)(slbpc_priv_word(c, SLBPC_PRIV_LENGTH_AT) | (uint32_t)slbpc_priv_word(c, SLBPC_PRIV_LENGTH_AT + 2) << 16), at;
    for (at = -4; at < SLBPC_STATE_BYTES - 2; at++) {
        uint8_t bit;
        crc = (uint16_t)(crc ^ (at < 0 ? slbpc_priv_byte(c, length + at) : bytes[at]));
        for (bit = 0; bit < 8; bit++) {
            crc = (uint16_t)((crc & 1u) != 0 ? (crc >> 1) ^ 0xA001u : crc >> 1u);
        }
    }
    return crc;
}

/* ---- Public: the table's levels. A level beyond the table counts as the nearest one. ---- */

/* The data rates count from 0, the least sensitive. */
SLBPC_PRIV_SHARED int slbpc_rate_count(const slbpc_controller *c)
{
    return c->rates_at == 0 ? 1 : slbpc_priv_byte(c, c->rates_at);
}

/* The rungs of the ladder come first. With several rates more levels follow them, which are chosen only under a limit. */
SLBPC_PRIV_SHARED int slbpc_level_count(const slbpc_controller *c)
{
    return slbpc_priv_first_level(c, slbpc_rate_count(c));
}

SLBPC_PRIV_SHARED int slbpc_priv_nearest(const slbpc_controller *c, int level)
{
    return slbpc_priv_clamp(level, 0, slbpc_level_count(c) - 1);
}

/* The power to set for a level; 0 for an abstract model. */
SLBPC_FUNCTION int slbpc_power_dbm(const slbpc_controller *c, int level)
{
    return slbpc_priv_dbm(c, slbpc_priv_nearest(c, level));
}

SLBPC_FUNCTION int slbpc_rate(const slbpc_controller *c, int level)
{
    return slbpc_priv_rate(c, slbpc_priv_nearest(c, level));
}

/* The LoRa spreading factor to set for a level; 0 if it is not LoRa, or the table does not say. */
SLBPC_FUNCTION int slbpc_spreading_factor(const slbpc_controller *c, int level)
{
    return (uint8_t)slbpc_priv_rate_word(c, slbpc_priv_nearest(c, level), 0);
}

SLBPC_PRIV_SHARED int32_t slbpc_priv_width(const slbpc_controller *c, int level, bool of_lora)
{
    level = slbpc_priv_nearest(c, level);
    return (slbpc_spreading_factor(c, level) != 0) != of_lora
        ? 0
        : (int32_t)slbpc_priv_rate_word(c, level, SLBPC_PRIV_WIDTH_AT + 1) * 256 + (uint8_t)slbpc_priv_rate_word(c, level, SLBPC_PRIV_WIDTH_AT);
}

/* The LoRa bandwidth to set for a level; 0 if it is not LoRa, or the table does not say. */
SLBPC_FUNCTION int32_t slbpc_bandwidth_hz(const slbpc_controller *c, int level)
{
    return slbpc_priv_width(c, level, true);
}

/* The bits a second to set for a level that is not LoRa; 0 for LoRa, or if the table does not say. */
SLBPC_FUNCTION int32_t slbpc_bit_rate(const slbpc_controller *c, int level)
{
    return slbpc_priv_width(c, level, false);
}

/* The strongest level at a rate. */
SLBPC_FUNCTION int slbpc_level_of_rate(const slbpc_controller *c, int rate)
{
    return slbpc_priv_first_level(c, slbpc_priv_clamp(rate, 0, slbpc_rate_count(c) - 1) + 1) - 1;
}

/* The rate with these LoRa settings, or -1 if the table has none. */
SLBPC_FUNCTION int slbpc_find_rate(const slbpc_controller *c, int spreading_factor, int32_t bandwidth_hz)
{
    int rate = slbpc_rate_count(c);
    while (rate-- > 0) {
        int level = slbpc_priv_first_level(c, rate);
        if (slbpc_spreading_factor(c, level) == spreading_factor && slbpc_bandwidth_hz(c, level) == bandwidth_hz) {
            break;
        }
    }
    return rate;
}

/* True if the readings to report are the ACK's own, at the sender, rather than the frame's at the receiver. */
SLBPC_FUNCTION bool slbpc_reads_ack_signal(const slbpc_controller *c)
{
    return c->learning_at != 0 && slbpc_priv_learning(c, SLBPC_PRIV_READINGS_AT) == SLBPC_PRIV_ACK_SIGNAL_READINGS;
}

/* ---- Public: starting and limits. ---- */

/* Forgets the link and the packet in hand, as at power-up. The limits and the counter stay. */
SLBPC_FUNCTION void slbpc_reset(slbpc_controller *c, uint32_t seed)
{
    uint8_t at;
    for (at = 0; at < sizeof c->memory; at++) {
        c->memory[at] = 0;
    }
    c->level = c->gain = 0;
    c->heard = c->drops = c->patience = c->suspicion = c->source = 0;
    c->probing = false;
    if (c->learns) {
        c->gain = (int16_t)(slbpc_priv_learning(c, SLBPC_PRIV_START_GAIN_AT) * SLBPC_PRIV_ONE_DB);
        c->memory[SLBPC_PRIV_SPREAD] = slbpc_priv_learning(c, SLBPC_PRIV_START_SPREAD_AT);
        c->memory[SLBPC_PRIV_FLOOR] = SLBPC_PRIV_START_FLOOR;
        c->memory[SLBPC_PRIV_BIAS] = SLBPC_PRIV_NO_BIAS;
        c->memory[SLBPC_PRIV_CEILING] = SLBPC_PRIV_START_CEILING;
        if (slbpc_priv_learning(c, SLBPC_PRIV_READINGS_AT) == SLBPC_PRIV_NO_READINGS) {
            c->source = SLBPC_PRIV_FROM_NOTHING;
        }
    } else {
        /* Small seeds would make xorshift's first draws small, and 0 would stop it. */
        slbpc_priv_keep_random(c, (seed != 0 ? seed : 1) * 2654435761u);
        c->memory[SLBPC_PRIV_BAND] = slbpc_priv_last_band(c);
    }
    slbpc_priv_next_packet(c);
}

/* Starts a controller. The table is read in place and is not checked. The seed matters to SLBPC2 only. */
SLBPC_FUNCTION void slbpc_init(slbpc_controller *c, const uint8_t *table, slbpc_scheme scheme, uint32_t seed)
{
    int at;
    c->table = table;
#ifdef SLBPC_PRIV_FINDS_FLASH
    /* A table in RAM works too: flash does not hold "SLBP" at its address. */
    c->in_flash = pgm_read_dword(table) == 0x50424C53;
#else
    c->in_flash = false;
#endif
    c->rates_at = c->learning_at = 0;
    at = slbpc_priv_edges_at(c) + slbpc_priv_byte(c, SLBPC_PRIV_BANDS_AT) - 1;
    while (slbpc_priv_byte(c, SLBPC_PRIV_VERSION_AT) > 1 && slbpc_priv_byte(c, at++) != 0) {
        uint8_t kind = slbpc_priv_byte(c, at - 1);
        if (kind == SLBPC_PRIV_RATES_SECTION) {
            c->rates_at = (uint16_t)(at + 2);
        } else if (kind == SLBPC_PRIV_LEARNING_SECTION) {
            c->learning_at = (uint16_t)(at + 2);
        }
        at += 2 + (int)slbpc_priv_word(c, at);
    }
    c->columns_at = (uint16_t)at;
    c->ignored_readings = 0;
    c->scheme = (uint8_t)scheme;
    c->learns = c->learning_at != 0 && scheme == SLBPC_DP;
    c->max_dbm = 127;
    c->first_rate = 0;
    c->last_rate = (uint8_t)(slbpc_rate_count(c) - 1);
    slbpc_reset(c, seed);
}

/* Keeps every later choice at or below a power. Returns false, changing nothing, if the table has no such level. */
SLBPC_FUNCTION bool slbpc_limit_power(slbpc_controller *c, int max_dbm)
{
    if (!SLBPC_PRIV_HAS(c, SLBPC_PRIV_DBM) || slbpc_priv_dbm(c, slbpc_priv_first_level(c, 0)) > max_dbm) {
        return false;
    }
    c->max_dbm = (int8_t)(max_dbm < 127 ? max_dbm : 127);
    return true;
}

/* Keeps every later choice within some of the table's rates, or to one. Returns false, changing nothing, if it has no such rates. */
SLBPC_FUNCTION bool slbpc_limit_rate(slbpc_controller *c, int first_rate, int last_rate)
{
    if (!SLBPC_PRIV_HAS(c, SLBPC_PRIV_DBM) || first_rate < 0 || first_rate > last_rate || last_rate >= slbpc_rate_count(c)) {
        return false;
    }
    c->first_rate = (uint8_t)first_rate;
    c->last_rate = (uint8_t)last_rate;
    return true;
}

/* ---- Public: a slot. ---- */

/* The level for this slot, or SLBPC_WAIT. The backlog counts the queued packets, the one in hand included. */
SLBPC_FUNCTION int slbpc_choose(slbpc_controller *c, int32_t backlog)
{
    uint16_t row = (uint16_t)(backlog < 0 ? 0 : backlog > 65535 ? 65535 : backlog);
    int states = slbpc_priv_states(c);
    int column = slbpc_priv_byte(c, SLBPC_PRIV_DEADLINE_AT) * states; /* The first after the DP's. */
    int rung;

    if (SLBPC_PRIV_HAS(c, SLBPC_PRIV_DEADLINE_COLUMN)) {
        if (!c->retrying) {
            c->retries_left = (uint8_t)(slbpc_priv_value(c, column, row) - 1);
        }
        column++;
    }

    /* With a learning section, SLBPC2 has a start column of its own. */
    column += c->learning_at != 0 && c->scheme != SLBPC_SLBPC1;
    if (c->scheme == SLBPC_DP) {
        rung = slbpc_priv_dp_rung(c, states, row);
    } else if (c->scheme == SLBPC_SLBPC1 || !c->retrying) {
        rung = slbpc_priv_raised(c, slbpc_priv_value(c, column, row), c->memory[SLBPC_PRIV_RAISE]);
    } else {
        rung = slbpc_priv_retry_rung(c, column + 1, row);
    }

    c->probing = false;
    if (SLBPC_PRIV_HAS(c, SLBPC_PRIV_FADE_GUARD)) {
        if (slbpc_priv_probes(c) && (rung != SLBPC_WAIT || c->retries_left == 0)) {
            c->probing = true;
            rung = slbpc_priv_rungs(c) - 1;
        } else if (c->learns && c->drops >= SLBPC_PRIV_OUTAGE_DROPS && c->retries_left != 0) {
            rung = SLBPC_WAIT;
        }
    }
    return c->level = (int16_t)(rung == SLBPC_WAIT ? rung : slbpc_priv_within_limits(c, rung));
}

/* For a sensed table: as slbpc_choose, given the noise just read. Other tables ignore the reading. */
SLBPC_FUNCTION int slbpc_choose_sensed(slbpc_controller *c, int32_t backlog, int noise_dbm)
{
    if (!SLBPC_PRIV_HAS(c, SLBPC_PRIV_ACK_FEEDBACK)) {
        int stored = slbpc_priv_stored(c, noise_dbm, 0);
        if (stored < 0) {
            c->ignored_readings++;
        } else {
            c->memory[SLBPC_PRIV_BAND] = slbpc_priv_band_of(c, stored);
        }
    }
    return slbpc_choose(c, backlog);
}

/* Reports a slot without an ACK, or one waited out. Returns true if that was the last attempt: drop the packet. */
SLBPC_FUNCTION bool slbpc_lost(slbpc_controller *c)
{
    if (c->learns) {
        /* Later losses are probably an outage, which says nothing of the gain. The guard's probes will find out. */
        if (c->level != SLBPC_WAIT && (c->drops < 2 || !SLBPC_PRIV_HAS(c, SLBPC_PRIV_FADE_GUARD))) {
            slbpc_priv_learn_lost(c);
        }
    } else if (SLBPC_PRIV_HAS(c, SLBPC_PRIV_ACK_FEEDBACK)) {
        /* ACKs tell only of the slots that were good enough, so without this the mean would drift high. */
        slbpc_priv_move_gain(c, -slbpc_priv_byte(c, SLBPC_PRIV_LOSS_STEP_AT));
        if (c->retries_left == 0) {
            c->heard = 0;
            c->memory[SLBPC_PRIV_BAND] = slbpc_priv_last_band(c);
        }
    }

    if (c->retries_left != 0) {
        c->retries_left--;
        c->retrying = true;
        return false;
    }

    /* The count wraps by a whole period, so probes keep their pace however long an outage lasts. */
    c->drops = (uint8_t)(c->drops + (c->drops == 255 ? 1 - SLBPC_PRIV_PROBE_PERIOD : 1));
    slbpc_priv_next_packet(c);
    return true;
}

/* Reports that the packet got through, by an ACK with no reading. The ways to report an ACK may be mixed. */
SLBPC_FUNCTION void slbpc_delivered(slbpc_controller *c)
{
    if (c->learns && c->level != SLBPC_WAIT) {
        slbpc_priv_learn_delivered(c);
    }
    slbpc_priv_end_packet(c);
}

/* True while the readings are stuck, or contradicted by losses, so that only the outcomes steer the power. */
SLBPC_FUNCTION bool slbpc_readings_distrusted(const slbpc_controller *c)
{
    return c->learns && slbpc_priv_distrusts(c);
}

/* An impossible reading lowers nothing. Once losses have raised the power, though, only the outcomes can bring it down. */
SLBPC_PRIV_SHARED void slbpc_priv_ignore(slbpc_controller *c)
{
    c->ignored_readings++;
    if (c->learns && (c->retrying || c->drops != 0)) {
        c->suspicion = SLBPC_PRIV_MAX_SUSPICION;
    }
    if (slbpc_readings_distrusted(c)) {
        slbpc_delivered(c);
    } else {
        slbpc_priv_end_packet(c);
    }
}

SLBPC_PRIV_SHARED void slbpc_priv_report(slbpc_controller *c, int rssi_dbm, int snr_db)
{
    bool is_ack_signal = slbpc_reads_ack_signal(c), has_snr = snr_db != SLBPC_PRIV_NO_SNR;
    int power_dbm = c->level == SLBPC_WAIT ? 0 : slbpc_priv_dbm(c, c->level);
    int sent_dbm = is_ack_signal ? (int8_t)slbpc_priv_learning(c, SLBPC_PRIV_ACK_DBM_AT) : power_dbm;
    int stored_gain = slbpc_priv_stored(c, rssi_dbm, sent_dbm);

    if (stored_gain < 0 || c->level == SLBPC_WAIT) {
        slbpc_priv_ignore(c);
        return;
    }
    if (c->learns) {
        int margin = slbpc_priv_reach(c, c->level) + (rssi_dbm - sent_dbm) * SLBPC_PRIV_ONE_DB;
        if (has_snr) {
            int by_snr = (snr_db + power_dbm - sent_dbm) * SLBPC_PRIV_ONE_DB - (int16_t)slbpc_priv_rate_word(c, c->level, SLBPC_PRIV_SNR_AT);
            margin = slbpc_priv_combine(c, margin, by_snr, snr_db);
            rssi_dbm += snr_db;
        }
        slbpc_priv_watch_for_stuck(c, (uint8_t)rssi_dbm, sent_dbm, c->drops != 0 && !is_ack_signal);

        /* An ACK's own SNR tells of the sender's noise, and not of the receiver's. */
        slbpc_priv_learn_reading(c, margin, has_snr && !is_ack_signal ? SLBPC_PRIV_FROM_SNR : SLBPC_PRIV_FROM_RSSI);
    } else {
        slbpc_priv_average(c, stored_gain);
    }
    slbpc_priv_end_packet(c);
}

/* Reports that the packet got through, with the frame's RSSI at the receiver; or, if slbpc_reads_ack_signal, with the ACK's own. */
SLBPC_FUNCTION void slbpc_acknowledged(slbpc_controller *c, int rssi_dbm)
{
    slbpc_priv_report(c, rssi_dbm, SLBPC_PRIV_NO_SNR);
}

/* The same with the SNR. The RSSI may be the signal's, or the packet's with the noise in it. */
SLBPC_FUNCTION void slbpc_acknowledged_with_snr(slbpc_controller *c, int rssi_dbm, int snr_db)
{
    if (snr_db < -SLBPC_PRIV_MOST_SNR_DB || snr_db > SLBPC_PRIV_MOST_SNR_DB) {
        c->ignored_readings++;
        snr_db = SLBPC_PRIV_NO_SNR;
    }
    slbpc_priv_report(c, rssi_dbm, snr_db);
}

/* Reports that the packet got through, with a LoRaWAN link check's margin over the least SNR that its rate needs. */
SLBPC_FUNCTION void slbpc_acknowledged_with_margin(slbpc_controller *c, int margin_db)
{
    if (c->level == SLBPC_WAIT || margin_db < -SLBPC_PRIV_MOST_SNR_DB || margin_db > SLBPC_PRIV_MOST_MARGIN_DB) {
        slbpc_priv_ignore(c);
        return;
    }
    if (c->learns) {
        /* A saturated margin is only a lower bound. */
        int margin = margin_db * SLBPC_PRIV_ONE_DB, expected = slbpc_priv_margin(c, c->level) + slbpc_priv_bias(c);
        int snr = margin + (int16_t)slbpc_priv_rate_word(c, c->level, SLBPC_PRIV_SNR_AT);
        bool is_bound = !c->probing && c->heard != 0 && expected > margin && snr > SLBPC_PRIV_SATURATED_SNR_DB * SLBPC_PRIV_ONE_DB;
        c->suspicion = 0;
        slbpc_priv_learn_reading(c, is_bound ? expected : margin, SLBPC_PRIV_FROM_SNR);
    }
    slbpc_priv_end_packet(c);
}

/* ---- Public: the state over a deep sleep. ---- */

/* Writes all that later decisions depend on, but for the limits, to SLBPC_STATE_BYTES bytes. */
SLBPC_FUNCTION void slbpc_save(const slbpc_controller *c, uint8_t *bytes)
{
    uint16_t check;
    uint8_t at;
    bytes[0] = (uint8_t)c->gain;
    bytes[1] = (uint8_t)(c->gain >> 8 | c->heard << 4 | c->retrying << 7);
    bytes[2] = (uint8_t)(c->level + 1);
    bytes[3] = (uint8_t)((c->level + 1) >> 8 | c->suspicion << 4 | c->source << 6);
    bytes[4] = (uint8_t)(c->retries_left | c->probing << 7);
    bytes[5] = c->drops;
    bytes[6] = c->patience;
    for (at = 0; at < sizeof c->memory; at++) {
        bytes[7 + at] = c->memory[at];
    }
    check = slbpc_priv_check_of(c, bytes);
    bytes[14] = (uint8_t)check;
    bytes[15] = (uint8_t)(check >> 8);
}

/* Takes up a saved state, after slbpc_init. Returns false, changing nothing, for bytes that are damaged or another table's or scheme's. */
SLBPC_FUNCTION bool slbpc_restore(slbpc_controller *c, const uint8_t *bytes)
{
    int level = (bytes[2] | (bytes[3] & 0x0F) << 8) - 1;
    uint8_t at, retries_left = bytes[4] & 0x7F;

    /* One set of random bytes in 65,536 passes the check, and must not lead outside the table. */
    if (slbpc_priv_check_of(c, bytes) != bytes[14] + bytes[15] * 256u || level >= slbpc_level_count(c)
        || retries_left >= slbpc_priv_byte(c, SLBPC_PRIV_DEADLINE_AT) || (!c->learns && bytes[7] > slbpc_priv_last_band(c))) {
        return false;
    }
    c->gain = (int16_t)(bytes[0] | (bytes[1] & 0x0F) << 8);
    c->heard = bytes[1] >> 4 & SLBPC_PRIV_MAX_HEARD;
    c->retrying = bytes[1] >= 0x80;
    c->level = (int16_t)level;
    c->suspicion = bytes[3] >> 4 & SLBPC_PRIV_MAX_SUSPICION;
    c->source = bytes[3] >> 6;
    c->retries_left = retries_left;
    c->probing = bytes[4] >= 0x80;
    c->drops = bytes[5];
    c->patience = bytes[6];
    for (at = 0; at < sizeof c->memory; at++) {
        c->memory[at] = bytes[7 + at];
    }
    return true;
}

#endif /* SLBPC_FORMAT */
