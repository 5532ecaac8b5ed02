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
 * the guard, and the two kinds of estimator with their policies. The public calls follow them.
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

/* When building for size: shared code stays a call, and a start that the compiler can see through links only what its table needs. */
#if defined(__GNUC__) && defined(__OPTIMIZE_SIZE__)
#define SLBPC_PRIV_SHARED __attribute__((unused, noinline)) static
#define SLBPC_PRIV_FOLDED __attribute__((unused, always_inline)) static inline
#define SLBPC_PRIV_IS_KNOWN(value) __builtin_constant_p(value)
#else
#define SLBPC_PRIV_SHARED SLBPC_FUNCTION
#define SLBPC_PRIV_FOLDED SLBPC_FUNCTION
#define SLBPC_PRIV_IS_KNOWN(value) 0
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
    void (*estimator)(struct slbpc_controller *c, uint8_t event, int first, int second);
    uint32_t ignored_readings; /* How many impossible readings have been ignored. */

    /* Where the table's parts start; 0 for the sections in format 1. */
    uint16_t rates_at;
    uint16_t learning_at;
    uint16_t columns_at;

    /* Copied from the table, since reading it takes far more code. */
    uint8_t flags;
    uint8_t deadline;
    uint8_t rungs;
    uint8_t bands;
    uint8_t rates;
    uint8_t grid_powers; /* The powers that each rate has in the levels after the ladder; 0 with one rate, which has no such levels. */

    /* Settings. */
    uint8_t scheme;
    int8_t max_dbm;
    uint8_t first_rate;
    uint8_t last_rate;

    /* The level in hand, which follows from the rung and the limits. */
    int8_t dbm;
    int16_t reach;
    uint8_t rate;

    /* What is saved. */
    bool retrying;
    int16_t gain; /* The path gain plus 256 dB, in sixteenths. */
    uint8_t heard;
    uint8_t probing;
    uint8_t memory[12];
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
    SLBPC_PRIV_IN_RAM = 128, /* Not a flag of the table: slbpc_init adds it on AVR. */

    SLBPC_PRIV_SECTION_HEADER_BYTES = 3,
    SLBPC_PRIV_POWER_COUNT_AT = 1,
    SLBPC_PRIV_POWERS_AT = 2,
    SLBPC_PRIV_RATE_BYTES = 8,
    SLBPC_PRIV_WIDTH_AT = 1,
    SLBPC_PRIV_SENSITIVITY_AT = 4,
    SLBPC_PRIV_SNR_AT = 6,

    SLBPC_PRIV_READINGS_AT = 0,
    SLBPC_PRIV_ACK_DBM_AT = 1,
    SLBPC_PRIV_START_GAIN_AT = 2,
    SLBPC_PRIV_LEAST_GAIN_AT = 3,
    SLBPC_PRIV_START_SPREAD_AT = 4,
    SLBPC_PRIV_FIRST_PROBE_AT = 5,
    SLBPC_PRIV_SPREAD_EDGE_COUNT_AT = 6,
    SLBPC_PRIV_SPREAD_EDGES_AT = 7,
    SLBPC_PRIV_ACK_SIGNAL_READINGS = 1,

    SLBPC_PRIV_MORE = 0x80, /* In a column's value: a 16-bit backlog and another value follow. */
    SLBPC_PRIV_CHANGE_BYTES = 3,
    SLBPC_PRIV_WAIT = 0x7F,

    /* The memory of every controller, */
    SLBPC_PRIV_RUNG = 0,
    SLBPC_PRIV_RETRIES_LEFT,
    SLBPC_PRIV_DROPS,
    SLBPC_PRIV_PATIENCE,

    /* the rest of it in one that learns, */
    SLBPC_PRIV_SPREAD, /* In sixteenths of a dB. */
    SLBPC_PRIV_FLOOR,  /* The share of frames lost at any power, in 512ths. */
    SLBPC_PRIV_BIAS,   /* How much too high the readings are, in eighths of a dB above -8 dB. */
    SLBPC_PRIV_DOUBT,  /* How much higher the bias might be. */
    SLBPC_PRIV_NOISE_RISE,
    SLBPC_PRIV_LAST_READING,
    SLBPC_PRIV_LAST_POWER,
    SLBPC_PRIV_TRUST, /* The suspicion that readings are stuck, SLBPC_PRIV_WAS_BARE, and the misses in eights. */

    /* and in one that only averages. */
    SLBPC_PRIV_BAND = SLBPC_PRIV_SPREAD,
    SLBPC_PRIV_RAISE,
    SLBPC_PRIV_RANDOM = SLBPC_PRIV_DOUBT,

    /* What an estimator is told. */
    SLBPC_PRIV_RESET = 0,    /* with the seed's halves */
    SLBPC_PRIV_CHOOSE,       /* with the backlog */
    SLBPC_PRIV_LOST,
    SLBPC_PRIV_BARE_ACK,
    SLBPC_PRIV_IMPOSSIBLE,
    SLBPC_PRIV_LINK_CHECK,   /* with the margin, in sixteenths of a dB */
    SLBPC_PRIV_READING,      /* with the RSSI and the SNR */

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
    SLBPC_PRIV_MAX_HEARD = 2,

    SLBPC_PRIV_MAX_SUSPICION = 3,
    SLBPC_PRIV_WAS_BARE = 4,
    SLBPC_PRIV_MISS = 8,
    SLBPC_PRIV_NO_BIAS = 64,
    SLBPC_PRIV_SMALL_BIAS = 64 + 2 * 8,
    SLBPC_PRIV_USELESS_BIAS = 64 + 22 * 8,
    SLBPC_PRIV_USUAL_DOUBT = 48,
    SLBPC_PRIV_RETRY_DOUBT = 5,
    SLBPC_PRIV_EDGE = 8,
    SLBPC_PRIV_SATURATED_SNR_DB = 5,
    SLBPC_PRIV_NOISE_SHARE_DB = 2,
    SLBPC_PRIV_POWER_STEP_DB = 3,

    SLBPC_PRIV_WHOLE = 16,
    SLBPC_PRIV_MOST_ODDS = 7,
    SLBPC_PRIV_START_FLOOR = 16,
    SLBPC_PRIV_FALL_WEIGHT = 160,
    SLBPC_PRIV_BARE_FALL = 24,
    SLBPC_PRIV_TOO_MANY_MISSES = 16,
    SLBPC_PRIV_MISSES_A_TRIAL = 3,
    SLBPC_PRIV_TRIAL_DB = 12,
    SLBPC_PRIV_BARE_RISE = 26,

    SLBPC_PRIV_OUTAGE_DROPS = 8,
    SLBPC_PRIV_PROBE_PERIOD = 16,
    SLBPC_PRIV_FALSE_ALARM_MEMORY = 128,
    SLBPC_PRIV_PATIENCE_SHIFT = 4
};

#define SLBPC_PRIV_KEPT(name) (c->memory[SLBPC_PRIV_##name])
#define SLBPC_PRIV_HEADER(name) slbpc_priv_byte(c, SLBPC_PRIV_##name##_AT)
#define SLBPC_PRIV_LEARNING(name) slbpc_priv_learning(c, SLBPC_PRIV_##name##_AT)
#define SLBPC_PRIV_HAS(flag) ((c->flags & SLBPC_PRIV_##flag) != 0)

/* -- The table. -- */

SLBPC_PRIV_SHARED uint8_t slbpc_priv_byte(const slbpc_controller *c, int at)
{
#ifdef SLBPC_PRIV_FINDS_FLASH
    if (!SLBPC_PRIV_HAS(IN_RAM)) {
        return pgm_read_byte(c->table + at);
    }
#endif
    return SLBPC_READ_BYTE(c->table + at);
}

SLBPC_PRIV_SHARED uint16_t slbpc_priv_word(const slbpc_controller *c, int at)
{
    return (uint16_t)(slbpc_priv_byte(c, at) | (unsigned)slbpc_priv_byte(c, at + 1) << 8);
}

SLBPC_PRIV_SHARED uint8_t slbpc_priv_learning(const slbpc_controller *c, uint8_t at)
{
    return slbpc_priv_byte(c, c->learning_at + at);
}

SLBPC_PRIV_SHARED int slbpc_priv_clamp(int value, int least, int most)
{
    return value < least ? least : value > most ? most : value;
}

SLBPC_PRIV_SHARED uint8_t slbpc_priv_to_byte(int value)
{
    return (uint8_t)slbpc_priv_clamp(value, 0, 255);
}

/* One past the strongest level at a rate. */
SLBPC_FUNCTION int slbpc_priv_end_of_rate(const slbpc_controller *c, uint8_t rate)
{
    return (uint8_t)(rate + 1) * c->grid_powers + c->rungs;
}

/* A level's rate in the high byte, and its power in the low. A level beyond the table counts as the nearest one. */
SLBPC_PRIV_SHARED uint16_t slbpc_priv_setting(const slbpc_controller *c, int level)
{
    uint8_t rate = 0;
    int at;
    level = slbpc_priv_clamp(level, 0, c->rates * c->grid_powers + c->rungs - 1);
    at = SLBPC_PRIV_HEADER_BYTES + level;
    level -= c->rungs;
    if (level >= 0) {
        for (; level >= c->grid_powers; level -= c->grid_powers) {
            rate++;
        }
        at = c->rates_at + SLBPC_PRIV_POWERS_AT + level;
    } else if (c->grid_powers != 0) {
        rate = slbpc_priv_byte(c, c->rates_at + SLBPC_PRIV_POWERS_AT + c->grid_powers + (at - SLBPC_PRIV_HEADER_BYTES));
    }
    return SLBPC_PRIV_HAS(DBM) ? (uint16_t)((unsigned)rate << 8 | slbpc_priv_byte(c, at)) : 0;
}

/* Sixteen bits of a rate's record; 0 if the table has no rates. */
SLBPC_PRIV_SHARED uint16_t slbpc_priv_rate_word(const slbpc_controller *c, uint8_t rate, uint8_t at)
{
    uint8_t before_learning = (uint8_t)((c->rates - rate) * SLBPC_PRIV_RATE_BYTES + SLBPC_PRIV_SECTION_HEADER_BYTES - at);
    return c->learning_at == 0 ? 0 : slbpc_priv_word(c, c->learning_at - before_learning);
}

SLBPC_FUNCTION int slbpc_priv_edges_at(const slbpc_controller *c)
{
    return SLBPC_PRIV_HEADER_BYTES + c->rungs * (SLBPC_PRIV_HAS(DBM) ? 1 : 4);
}

/* How many of some rising edges are at or below a value. */
SLBPC_PRIV_SHARED uint8_t slbpc_priv_edges_below(const slbpc_controller *c, int at, uint8_t count, uint8_t value)
{
    while (count > 0 && value < slbpc_priv_byte(c, at + count - 1)) {
        count--;
    }
    return count;
}

/* Walks to the column each time, because an index would need RAM. */
SLBPC_PRIV_SHARED uint8_t slbpc_priv_value(const slbpc_controller *c, int column, uint16_t backlog)
{
    int at = c->columns_at;
    for (;;) {
        uint8_t value = slbpc_priv_byte(c, at++);
        if (value < SLBPC_PRIV_MORE ? column-- == 0 : column == 0 && backlog < slbpc_priv_word(c, at)) {
            return value & (SLBPC_PRIV_MORE - 1);
        }
        at += value < SLBPC_PRIV_MORE ? 0 : SLBPC_PRIV_CHANGE_BYTES - 1;
    }
}

/* Starts a packet's count of attempts, and returns the first column after the DP's and the deadline's. */
SLBPC_FUNCTION int slbpc_priv_count_attempts(slbpc_controller *c, int states, uint16_t backlog)
{
    int column = c->deadline * states;
    if (!SLBPC_PRIV_HAS(DEADLINE_COLUMN)) {
        return column;
    }
    if (!c->retrying) {
        SLBPC_PRIV_KEPT(RETRIES_LEFT) = (uint8_t)(slbpc_priv_value(c, column, backlog) - 1);
    }
    return column + 1;
}

SLBPC_FUNCTION int slbpc_priv_learner_states(const slbpc_controller *c)
{
    uint8_t classes = (uint8_t)(SLBPC_PRIV_LEARNING(SPREAD_EDGE_COUNT) + 1);
    return classes * c->bands + 1;
}

/* A column's rung with some power added, as far as its rate has it. */
SLBPC_FUNCTION uint8_t slbpc_priv_raised(const slbpc_controller *c, uint8_t rung, uint8_t raise_db)
{
    uint16_t first = slbpc_priv_setting(c, rung), now = first;
    while ((uint8_t)(now - first) < raise_db && (uint8_t)(rung + 1) < c->rungs
           && (now = slbpc_priv_setting(c, rung + 1)) >> 8 == first >> 8) {
        rung++;
    }
    return rung;
}

/* -- The guard. -- */

/* Puts a level in hand, and returns whether it is within the limits. */
SLBPC_PRIV_SHARED bool slbpc_priv_take(slbpc_controller *c, int level)
{
    uint16_t setting = slbpc_priv_setting(c, level);
    c->dbm = (int8_t)setting;
    c->rate = (uint8_t)(setting >> 8);
    c->reach = (int16_t)slbpc_priv_rate_word(c, c->rate, SLBPC_PRIV_SENSITIVITY_AT);
    c->reach = (int16_t)(c->reach + c->dbm * SLBPC_PRIV_ONE_DB);
    return c->dbm <= c->max_dbm && c->rate >= c->first_rate && c->rate <= c->last_rate;
}

/* The rung if it is within the limits; else the fastest and then weakest level that is, and reaches as far as it can. */
SLBPC_PRIV_SHARED int slbpc_priv_within_limits(slbpc_controller *c)
{
    int level = SLBPC_PRIV_KEPT(RUNG);
    if (level == SLBPC_PRIV_WAIT) {
        /* With nothing sent, the level in hand must still follow from what is saved. */
        slbpc_priv_take(c, 0);
        return SLBPC_WAIT;
    }
    if (!slbpc_priv_take(c, level)) {
        int wanted = c->reach, next = c->grid_powers == 0 ? 0 : c->rungs;
        for (; next < slbpc_priv_end_of_rate(c, c->last_rate); next++) {
            if (slbpc_priv_take(c, next)) {
                level = next;
                if (c->reach >= wanted) {
                    break;
                }
            }
        }
        slbpc_priv_take(c, level);
    }
    return level;
}

/* In format 2: whether the drops so far call for a probe at the strongest level. */
SLBPC_FUNCTION bool slbpc_priv_probe_is_due(const slbpc_controller *c)
{
    uint8_t wait = (uint8_t)(SLBPC_PRIV_LEARNING(FIRST_PROBE) + (SLBPC_PRIV_KEPT(PATIENCE) >> SLBPC_PRIV_PATIENCE_SHIFT));
    uint8_t overdue = (uint8_t)(SLBPC_PRIV_KEPT(DROPS) - wait);
    return SLBPC_PRIV_KEPT(DROPS) >= wait && overdue % SLBPC_PRIV_PROBE_PERIOD == 0;
}

SLBPC_PRIV_SHARED void slbpc_priv_next_packet(slbpc_controller *c)
{
    SLBPC_PRIV_KEPT(RETRIES_LEFT) = (uint8_t)(c->deadline - 1);
    c->retrying = false;
}

/* A link that comes back without a probe had an outage and not a fade, and will probably have more. */
SLBPC_FUNCTION void slbpc_priv_remember_outage(slbpc_controller *c)
{
    if (SLBPC_PRIV_KEPT(DROPS) >= 2 && !c->probing) {
        SLBPC_PRIV_KEPT(PATIENCE) = SLBPC_PRIV_FALSE_ALARM_MEMORY;
    } else if (SLBPC_PRIV_KEPT(PATIENCE) > 0) {
        SLBPC_PRIV_KEPT(PATIENCE)--;
    }
}

SLBPC_FUNCTION bool slbpc_priv_is_possible(int rssi_dbm, int sent_dbm)
{
    return rssi_dbm >= SLBPC_PRIV_LOWEST_RSSI_DBM && rssi_dbm < 0 && rssi_dbm < sent_dbm;
}

/* -- The estimator that only averages, for format 1 and for the paper's schemes. -- */

/* A reading less some dB, as the table stores it; negative if no radio could have made it. */
SLBPC_PRIV_SHARED int slbpc_priv_stored(const slbpc_controller *c, int reading, int less_db)
{
    if (!SLBPC_PRIV_HAS(DBM)) {
        return reading < c->bands ? reading : -1;
    }
    return slbpc_priv_is_possible(reading, less_db) ? reading + SLBPC_PRIV_READING_OFFSET - less_db : -1;
}

SLBPC_PRIV_SHARED void slbpc_priv_enter_band(slbpc_controller *c, int stored)
{
    SLBPC_PRIV_KEPT(BAND) = slbpc_priv_edges_below(c, slbpc_priv_edges_at(c), (uint8_t)(c->bands - 1), (uint8_t)stored);
}

/* With ACK feedback, the last band means that nothing has been heard. */
SLBPC_PRIV_SHARED uint8_t slbpc_priv_last_band(const slbpc_controller *c)
{
    return (uint8_t)(c->bands - !SLBPC_PRIV_HAS(ACK_FEEDBACK));
}

SLBPC_FUNCTION void slbpc_priv_average(slbpc_controller *c, int rssi_dbm)
{
    bool is_ack_signal = c->learning_at != 0 && SLBPC_PRIV_LEARNING(READINGS) == SLBPC_PRIV_ACK_SIGNAL_READINGS;
    int stored_gain = slbpc_priv_stored(c, rssi_dbm, is_ack_signal ? (int8_t)SLBPC_PRIV_LEARNING(ACK_DBM) : c->dbm);
    if (stored_gain < 0) {
        c->ignored_readings++;
    } else if (SLBPC_PRIV_HAS(ACK_FEEDBACK)) {
        int shift = c->heard == 0 ? 0 : SLBPC_PRIV_HEADER(SMOOTHING);
        c->gain = (int16_t)(c->gain + ((stored_gain * SLBPC_PRIV_ONE_DB - c->gain) >> shift));
        c->heard = SLBPC_PRIV_MAX_HEARD;
        slbpc_priv_enter_band(c, c->gain >> 4);
    } else {
        /* The noise does not show a weaker path, so the ACKs must. */
        int fade_db = SLBPC_PRIV_HEADER(EXPECTED_GAIN) - stored_gain;
        SLBPC_PRIV_KEPT(RAISE) = (uint8_t)(fade_db > SLBPC_PRIV_FADE_TOLERANCE_DB ? fade_db : 0);
    }
}

SLBPC_PRIV_SHARED void slbpc_priv_keep_random(slbpc_controller *c, uint32_t random)
{
    uint8_t at;
    for (at = 0; at < 4; at++, random >>= 8) {
        c->memory[SLBPC_PRIV_RANDOM + at] = (uint8_t)random;
    }
}

/* SLBPC2's drift: one rung, with probability 1/(2D), in the direction that the sign column gives. */
SLBPC_FUNCTION int slbpc_priv_retry_step(slbpc_controller *c, int sign_column, uint16_t backlog)
{
    uint32_t draw = 0;
    uint8_t at;
    for (at = 4; at-- > 0;) {
        draw = draw << 8 | c->memory[SLBPC_PRIV_RANDOM + at];
    }
    draw ^= draw << 13;
    draw ^= draw >> 17;
    draw ^= draw << 5;
    slbpc_priv_keep_random(c, draw);
    if ((draw >> 8) * c->deadline >= (uint32_t)1 << 23) {
        return 0;
    }
    return (slbpc_priv_value(c, sign_column, backlog) != 0) == (c->scheme == SLBPC_SLBPC2) ? 1 : -1;
}

SLBPC_FUNCTION void slbpc_priv_averager_chooses(slbpc_controller *c, uint16_t backlog)
{
    bool is_format_2 = c->learning_at != 0, is_last;
    int states = is_format_2 ? slbpc_priv_learner_states(c) : slbpc_priv_last_band(c) + 1;
    int band = slbpc_priv_clamp(SLBPC_PRIV_KEPT(BAND), 0, slbpc_priv_last_band(c)), top = c->rungs - 1, rung;

    /* In format 2, SLBPC2 has a start column of its own. */
    int column = slbpc_priv_count_attempts(c, states, backlog) + (is_format_2 && c->scheme != SLBPC_SLBPC1);
    if (c->scheme == SLBPC_DP || c->scheme == SLBPC_SLBPC1 || !c->retrying) {
        rung = slbpc_priv_value(c, c->scheme == SLBPC_DP ? SLBPC_PRIV_KEPT(RETRIES_LEFT) * states + band : column, backlog);
        rung = slbpc_priv_raised(c, (uint8_t)rung, SLBPC_PRIV_KEPT(RAISE));
    } else {
        /* A step starts from the last rung, which has made up for any fade already. */
        rung = slbpc_priv_clamp(SLBPC_PRIV_KEPT(RUNG) + slbpc_priv_retry_step(c, column + 1 + band, backlog), 0, top);
    }

    /* A sensing sender's drops are mostly from noise, so it saves its strongest level for the last attempt. */
    is_last = SLBPC_PRIV_KEPT(RETRIES_LEFT) == 0;
    c->probing = SLBPC_PRIV_HAS(FADE_GUARD) && SLBPC_PRIV_KEPT(DROPS) > 0
        && (is_format_2 ? is_last && slbpc_priv_probe_is_due(c) : is_last || (SLBPC_PRIV_HAS(ACK_FEEDBACK) && rung != SLBPC_PRIV_WAIT));
    SLBPC_PRIV_KEPT(RUNG) = (uint8_t)(c->probing ? top : rung);
}

SLBPC_PRIV_SHARED void slbpc_priv_averager(slbpc_controller *c, uint8_t event, int first, int second)
{
    if (event == SLBPC_PRIV_RESET) {
        /* Small seeds would make xorshift's first draws small, and 0 would stop it. */
        uint32_t seed = (uint16_t)first | (uint32_t)(uint16_t)second << 16;
        slbpc_priv_keep_random(c, (seed != 0 ? seed : 1) * 2654435761u);
        SLBPC_PRIV_KEPT(BAND) = slbpc_priv_last_band(c);
    } else if (event == SLBPC_PRIV_CHOOSE) {
        slbpc_priv_averager_chooses(c, (uint16_t)first);
    } else if (event > SLBPC_PRIV_LOST) {
        c->ignored_readings += event == SLBPC_PRIV_IMPOSSIBLE;
        if (event >= SLBPC_PRIV_READING) {
            slbpc_priv_average(c, first);
        }
    } else if (SLBPC_PRIV_HAS(ACK_FEEDBACK)) {
        /* ACKs tell only of the slots that were good enough, so without this the mean would drift high. */
        c->gain = (int16_t)slbpc_priv_clamp(c->gain - SLBPC_PRIV_HEADER(LOSS_STEP), 0, c->gain);
        if (SLBPC_PRIV_KEPT(RETRIES_LEFT) == 0) {
            c->heard = 0;
            SLBPC_PRIV_KEPT(BAND) = slbpc_priv_last_band(c);
        }
    }
}

/* -- The estimator that learns: first its check on the readings. -- */

SLBPC_PRIV_SHARED bool slbpc_priv_distrusts(const slbpc_controller *c)
{
    return (SLBPC_PRIV_KEPT(TRUST) & SLBPC_PRIV_MAX_SUSPICION) == SLBPC_PRIV_MAX_SUSPICION
        || SLBPC_PRIV_KEPT(BIAS) >= SLBPC_PRIV_USELESS_BIAS;
}

/* Weighs how a packet got through, and the margin that it was read to have, as evidence of a bias. */
SLBPC_FUNCTION void slbpc_priv_arrived(slbpc_controller *c, int margin, bool struggled)
{
    int bias = SLBPC_PRIV_KEPT(BIAS), most = bias + SLBPC_PRIV_KEPT(DOUBT);
    if (struggled && !slbpc_priv_distrusts(c)) {
        most += SLBPC_PRIV_RETRY_DOUBT;
        bias += bias < SLBPC_PRIV_NO_BIAS;
    }

    /* A frame that arrived at a small margin proves that readings are not much too high. */
    most = slbpc_priv_clamp((margin >> 1) + (SLBPC_PRIV_NO_BIAS + SLBPC_PRIV_EDGE), 0, most);
    SLBPC_PRIV_KEPT(BIAS) = slbpc_priv_to_byte(slbpc_priv_clamp(bias, most - SLBPC_PRIV_USUAL_DOUBT, most));
    SLBPC_PRIV_KEPT(DOUBT) = (uint8_t)(most - SLBPC_PRIV_KEPT(BIAS));
}

SLBPC_FUNCTION void slbpc_priv_watch_for_stuck(slbpc_controller *c, uint8_t reading, int8_t power_dbm, bool follows_drop)
{
    uint8_t step = (uint8_t)(power_dbm - SLBPC_PRIV_KEPT(LAST_POWER) + (SLBPC_PRIV_POWER_STEP_DB - 1));
    bool should_differ = step > 2 * (SLBPC_PRIV_POWER_STEP_DB - 1) || follows_drop;
    uint8_t suspicion = SLBPC_PRIV_KEPT(TRUST) & SLBPC_PRIV_MAX_SUSPICION;
    if (reading != SLBPC_PRIV_KEPT(LAST_READING)) {
        suspicion = 0;
    } else if (suspicion < SLBPC_PRIV_MAX_SUSPICION && should_differ) {
        suspicion++;
    } else {
        power_dbm = (int8_t)SLBPC_PRIV_KEPT(LAST_POWER);
    }
    SLBPC_PRIV_KEPT(TRUST) = (uint8_t)((SLBPC_PRIV_KEPT(TRUST) & ~SLBPC_PRIV_MAX_SUSPICION) | suspicion);
    SLBPC_PRIV_KEPT(LAST_READING) = reading;
    SLBPC_PRIV_KEPT(LAST_POWER) = (uint8_t)power_dbm;
}

/* The margin, from those that the RSSI and the SNR each give. The SNR is right until it saturates. */
SLBPC_FUNCTION int slbpc_priv_combine(slbpc_controller *c, int by_rssi, int by_snr, int8_t snr_db)
{
    int rise = (int8_t)SLBPC_PRIV_KEPT(NOISE_RISE), most = (by_rssi - by_snr) >> 4;
    if (snr_db > SLBPC_PRIV_SATURATED_SNR_DB) {
        by_rssi -= rise * SLBPC_PRIV_ONE_DB;
        return by_rssi > by_snr ? by_rssi : by_snr;
    }

    /* The most is for an RSSI of the signal alone; the least, for one that has flattened at the noise floor. */
    SLBPC_PRIV_KEPT(NOISE_RISE) = (uint8_t)slbpc_priv_clamp(rise, most - SLBPC_PRIV_NOISE_SHARE_DB + (snr_db < 0 ? snr_db : 0), most);
    return by_snr;
}

/* -- Then what it learns of the link. -- */

/* The margin that the estimate gives the level in hand. */
SLBPC_FUNCTION int slbpc_priv_margin(const slbpc_controller *c)
{
    return c->reach + c->gain - SLBPC_PRIV_ZERO_DB;
}

/* By subtraction, since a small processor would need a library to divide. */
SLBPC_PRIV_SHARED uint8_t slbpc_priv_quotient(int dividend, unsigned divisor, uint8_t most)
{
    uint8_t quotient = 0;
    for (; quotient < most && dividend > 0 && (unsigned)dividend >= divisor; dividend -= (int)divisor) {
        quotient++;
    }
    return quotient;
}

/* How often the odds against a fade double over the margin in hand. */
SLBPC_PRIV_SHARED uint8_t slbpc_priv_odds(const slbpc_controller *c)
{
    uint8_t scale = (uint8_t)(SLBPC_PRIV_KEPT(SPREAD) - (SLBPC_PRIV_KEPT(SPREAD) >> 2) + 4);
    return slbpc_priv_quotient(slbpc_priv_margin(c) + (scale >> 1), scale, SLBPC_PRIV_MOST_ODDS);
}

/* An outcome moves the gain by a step, and the floor towards a share in sixteenths. */
SLBPC_PRIV_SHARED void slbpc_priv_move(slbpc_controller *c, int step, uint8_t share)
{
    SLBPC_PRIV_KEPT(FLOOR) = slbpc_priv_to_byte(SLBPC_PRIV_KEPT(FLOOR) + share - ((SLBPC_PRIV_KEPT(FLOOR) + 15) >> 5));
    c->gain = (int16_t)slbpc_priv_clamp(c->gain + step, SLBPC_PRIV_LEARNING(LEAST_GAIN) * SLBPC_PRIV_ONE_DB, SLBPC_PRIV_MAX_GAIN);
}

/* Whether the attempt in hand is a packet's first, with no drop before it. */
SLBPC_PRIV_SHARED bool slbpc_priv_is_fresh(const slbpc_controller *c)
{
    return !c->retrying && SLBPC_PRIV_KEPT(DROPS) == 0;
}

/* Only a trial at far less power can show that misses are collisions, or that a bias has gone. */
SLBPC_PRIV_SHARED bool slbpc_priv_is_trial(const slbpc_controller *c)
{
    return SLBPC_PRIV_KEPT(TRUST) >= SLBPC_PRIV_TOO_MANY_MISSES * SLBPC_PRIV_MISS && slbpc_priv_is_fresh(c);
}

/* Shares a loss between a fade and the floor, by how likely each was at the margin expected. */
SLBPC_FUNCTION void slbpc_priv_learn_lost(slbpc_controller *c)
{
    unsigned against = 512u + ((unsigned)SLBPC_PRIV_KEPT(FLOOR) << slbpc_priv_odds(c));
    uint8_t fade = slbpc_priv_quotient(SLBPC_PRIV_WHOLE * 512, against, SLBPC_PRIV_WHOLE);
    uint8_t weight = (uint8_t)(SLBPC_PRIV_FALL_WEIGHT - (SLBPC_PRIV_KEPT(FLOOR) >> 1));
    uint8_t fall = (uint8_t)((unsigned)SLBPC_PRIV_KEPT(SPREAD) * weight >> (7 + SLBPC_PRIV_HEADER(SMOOTHING)));
    bool was_bare = (SLBPC_PRIV_KEPT(TRUST) & SLBPC_PRIV_WAS_BARE) != 0;
    if (slbpc_priv_is_trial(c)) {
        uint8_t spent = was_bare ? SLBPC_PRIV_MISSES_A_TRIAL * SLBPC_PRIV_MISS : SLBPC_PRIV_TOO_MANY_MISSES * SLBPC_PRIV_MISS;
        SLBPC_PRIV_KEPT(TRUST) = (uint8_t)(SLBPC_PRIV_KEPT(TRUST) - spent);
        return;
    }
    if (was_bare) {
        fall = SLBPC_PRIV_BARE_FALL;
        if (slbpc_priv_is_fresh(c)) {
            SLBPC_PRIV_KEPT(TRUST) += 2 * SLBPC_PRIV_MISS;
        }
    }
    slbpc_priv_move(c, -(fall * fade >> 4), (uint8_t)(SLBPC_PRIV_WHOLE - fade));
}

/* The step that a reading calls for. */
SLBPC_FUNCTION int slbpc_priv_step_by_reading(slbpc_controller *c, int margin)
{
    int error = margin - (SLBPC_PRIV_KEPT(BIAS) - SLBPC_PRIV_NO_BIAS) * 2 - slbpc_priv_margin(c);
    uint8_t trust = SLBPC_PRIV_KEPT(TRUST) & (uint8_t)~SLBPC_PRIV_WAS_BARE;

    /* A bias must be put to the trial now and then, or it would outlive its cause. */
    SLBPC_PRIV_KEPT(TRUST) = (uint8_t)(SLBPC_PRIV_KEPT(BIAS) > SLBPC_PRIV_SMALL_BIAS ? trust + SLBPC_PRIV_MISS : trust % SLBPC_PRIV_MISS);
    if (c->heard > 0) {
        int distance = slbpc_priv_to_byte(error < 0 ? -error : error);
        SLBPC_PRIV_KEPT(SPREAD) = (uint8_t)(SLBPC_PRIV_KEPT(SPREAD) + ((distance - SLBPC_PRIV_KEPT(SPREAD) + 8) >> 4));
    }
    return c->heard == 0 ? error : error >> SLBPC_PRIV_HEADER(SMOOTHING);
}

/* The step that an ACK alone calls for. If it took a probe, or a margin that should have left no doubt,
 * the link is somewhere between what failed and what got through. */
SLBPC_FUNCTION int slbpc_priv_step_by_outcome(slbpc_controller *c, bool struggled)
{
    uint8_t odds = slbpc_priv_odds(c), rise = (uint8_t)(SLBPC_PRIV_BARE_RISE >> odds);
    int margin = slbpc_priv_margin(c);
    SLBPC_PRIV_KEPT(TRUST) |= SLBPC_PRIV_WAS_BARE;
    if (!struggled && SLBPC_PRIV_KEPT(TRUST) >= SLBPC_PRIV_MISS) {
        SLBPC_PRIV_KEPT(TRUST) -= SLBPC_PRIV_MISS;
    }
    if (c->probing || (struggled && odds == SLBPC_PRIV_MOST_ODDS)) {
        return -(margin >> 1);
    }

    /* The weakest rung cannot show how much better the link is, so the estimate stays where a fade will soon be noticed. */
    return margin < 0 ? rise - margin : SLBPC_PRIV_KEPT(RUNG) == 0 ? -SLBPC_PRIV_BARE_FALL : rise;
}

SLBPC_FUNCTION void slbpc_priv_learn_ack(slbpc_controller *c, uint8_t event, int reading, int8_t snr_db)
{
    bool is_ack_signal = SLBPC_PRIV_LEARNING(READINGS) == SLBPC_PRIV_ACK_SIGNAL_READINGS;
    bool struggled = !slbpc_priv_is_fresh(c);
    int8_t sent_dbm = is_ack_signal ? (int8_t)SLBPC_PRIV_LEARNING(ACK_DBM) : c->dbm;
    int margin = reading;

    if (event == SLBPC_PRIV_IMPOSSIBLE || (event == SLBPC_PRIV_READING && !slbpc_priv_is_possible(reading, sent_dbm))) {
        /* An impossible reading lowers nothing. Once losses have raised the power, though, only the outcomes can bring it down. */
        c->ignored_readings++;
        if (struggled) {
            SLBPC_PRIV_KEPT(TRUST) |= SLBPC_PRIV_MAX_SUSPICION;
        }
        if (!slbpc_priv_distrusts(c)) {
            return;
        }
        event = SLBPC_PRIV_BARE_ACK;
    }
    if (c->probing) {
        c->heard = 0;
    }

    if (event == SLBPC_PRIV_READING) {
        margin = c->reach + (reading - sent_dbm) * SLBPC_PRIV_ONE_DB;
        if (snr_db != SLBPC_PRIV_NO_SNR) {
            int least_snr = (int16_t)slbpc_priv_rate_word(c, c->rate, SLBPC_PRIV_SNR_AT);
            margin = slbpc_priv_combine(c, margin, (snr_db + c->dbm - sent_dbm) * SLBPC_PRIV_ONE_DB - least_snr, snr_db);
        }
        slbpc_priv_watch_for_stuck(c, (uint8_t)(reading + snr_db), sent_dbm, SLBPC_PRIV_KEPT(DROPS) != 0 && !is_ack_signal);
    } else if (event == SLBPC_PRIV_LINK_CHECK) {
        SLBPC_PRIV_KEPT(TRUST) &= (uint8_t)~SLBPC_PRIV_MAX_SUSPICION;
    }

    if (event != SLBPC_PRIV_BARE_ACK) {
        slbpc_priv_arrived(c, margin, struggled);
        if (slbpc_priv_distrusts(c)) {
            SLBPC_PRIV_KEPT(SPREAD) = SLBPC_PRIV_LEARNING(START_SPREAD);
            event = SLBPC_PRIV_BARE_ACK;
        }
    }
    slbpc_priv_move(c, event == SLBPC_PRIV_BARE_ACK ? slbpc_priv_step_by_outcome(c, struggled) : slbpc_priv_step_by_reading(c, margin), 0);
    if (c->heard < SLBPC_PRIV_MAX_HEARD) {
        c->heard++;
    }
}

SLBPC_FUNCTION void slbpc_priv_learner_chooses(slbpc_controller *c, uint16_t backlog)
{
    int states = slbpc_priv_learner_states(c), state = states - 1;
    uint8_t raise_db = 0, rung;

    /* The last state is for power-up, and for after a drop where no guard will look for the link. */
    if (SLBPC_PRIV_KEPT(DROPS) == 0 ? c->heard != 0 : SLBPC_PRIV_HAS(FADE_GUARD)) {
        int at = c->learning_at + SLBPC_PRIV_SPREAD_EDGES_AT;
        uint8_t edges = SLBPC_PRIV_LEARNING(SPREAD_EDGE_COUNT), kind = slbpc_priv_edges_below(c, at, edges, SLBPC_PRIV_KEPT(SPREAD));
        uint8_t band, gain_db = slbpc_priv_to_byte((c->gain >> 4) + (slbpc_priv_is_trial(c) ? SLBPC_PRIV_TRIAL_DB : 0));
        at = SLBPC_PRIV_HEADER_BYTES + c->rungs;
        edges = (uint8_t)(c->bands - 1);
        band = slbpc_priv_edges_below(c, at, edges, gain_db);
        state = kind * (uint8_t)(edges + 1) + band;
        raise_db = band == edges ? 0 : (uint8_t)(slbpc_priv_byte(c, at + band) - 1 - gain_db);
    }
    slbpc_priv_count_attempts(c, states, backlog);
    rung = slbpc_priv_raised(c, slbpc_priv_value(c, SLBPC_PRIV_KEPT(RETRIES_LEFT) * states + state, backlog), raise_db);

    c->probing = false;
    if (!SLBPC_PRIV_HAS(FADE_GUARD)) {
        /* The policy stands. */
    } else if (SLBPC_PRIV_KEPT(RETRIES_LEFT) != 0) {
        if (SLBPC_PRIV_KEPT(DROPS) >= SLBPC_PRIV_OUTAGE_DROPS) {
            rung = c->rates == 1 ? 0 : SLBPC_PRIV_WAIT;
        }
    } else if (SLBPC_PRIV_KEPT(DROPS) == 0 ? c->retrying && c->heard <= 1 : slbpc_priv_probe_is_due(c)) {
        c->probing = true;
        rung = (uint8_t)(c->rungs - 1);
    }
    SLBPC_PRIV_KEPT(RUNG) = rung;
}

SLBPC_PRIV_SHARED void slbpc_priv_learner(slbpc_controller *c, uint8_t event, int first, int second)
{
    if (event == SLBPC_PRIV_RESET) {
        c->gain = (int16_t)(SLBPC_PRIV_LEARNING(START_GAIN) * SLBPC_PRIV_ONE_DB);
        SLBPC_PRIV_KEPT(SPREAD) = SLBPC_PRIV_LEARNING(START_SPREAD);
        SLBPC_PRIV_KEPT(FLOOR) = SLBPC_PRIV_START_FLOOR;
        SLBPC_PRIV_KEPT(BIAS) = SLBPC_PRIV_NO_BIAS;
    } else if (event == SLBPC_PRIV_CHOOSE) {
        slbpc_priv_learner_chooses(c, (uint16_t)first);
    } else if (event > SLBPC_PRIV_LOST) {
        slbpc_priv_learn_ack(c, event, first, (int8_t)second);
    } else if (SLBPC_PRIV_KEPT(RUNG) != SLBPC_PRIV_WAIT && SLBPC_PRIV_KEPT(DROPS) < 2) {
        /* Later losses are probably an outage, which says nothing of the gain. The guard's probes will find out. */
        slbpc_priv_learn_lost(c);
    }
}

/* -- What the public calls share. -- */

SLBPC_FUNCTION void slbpc_priv_report(slbpc_controller *c, uint8_t event, int first, int second)
{
    /* No frame went out in a slot that was waited, so no reading can be of it. */
    bool is_orphan = event > SLBPC_PRIV_BARE_ACK && SLBPC_PRIV_KEPT(RUNG) == SLBPC_PRIV_WAIT;
    c->estimator(c, is_orphan ? (uint8_t)SLBPC_PRIV_IMPOSSIBLE : event, first, second);
    slbpc_priv_remember_outage(c);
    SLBPC_PRIV_KEPT(DROPS) = 0;
    c->probing = false;
    slbpc_priv_next_packet(c);
}

SLBPC_FUNCTION void slbpc_priv_open(slbpc_controller *c, const uint8_t *table)
{
    int at;
    c->table = table;
#ifdef SLBPC_PRIV_FINDS_FLASH
    /* A table in RAM works too: flash does not hold "SLBP" at its address. */
    c->flags = pgm_read_dword(table) == 0x50424C53 ? 0 : SLBPC_PRIV_IN_RAM;
#else
    c->flags = 0;
#endif
    c->flags |= SLBPC_PRIV_HEADER(FLAGS);
    c->deadline = SLBPC_PRIV_HEADER(DEADLINE);
    c->rungs = SLBPC_PRIV_HEADER(RUNGS);
    c->bands = SLBPC_PRIV_HEADER(BANDS);
    c->rates = 1;
    c->grid_powers = 0;
    c->rates_at = c->learning_at = 0;
    at = slbpc_priv_edges_at(c) + c->bands - 1;
    if (SLBPC_PRIV_HEADER(VERSION) > 1) {
        /* The rates come first and the learning second. Any sections after them are skipped. */
        c->rates_at = (uint16_t)(at + SLBPC_PRIV_SECTION_HEADER_BYTES);
        c->rates = slbpc_priv_byte(c, c->rates_at);
        c->grid_powers = slbpc_priv_byte(c, c->rates_at + SLBPC_PRIV_POWER_COUNT_AT);
        while (slbpc_priv_byte(c, at++) != 0) {
            at += (int)slbpc_priv_word(c, at) + 2;
            if (c->learning_at == 0) {
                c->learning_at = (uint16_t)(at + SLBPC_PRIV_SECTION_HEADER_BYTES);
            }
        }
    }
    c->columns_at = (uint16_t)at;
    c->ignored_readings = 0;
    c->max_dbm = 127;
    c->first_rate = 0;
    c->last_rate = (uint8_t)(c->rates - 1);
}

/* CRC-16/MODBUS of the state, started from the scheme and half of the table's own checksum. */
SLBPC_PRIV_SHARED uint16_t slbpc_priv_check_of(const slbpc_controller *c, const uint8_t *bytes)
{
    int length = (int)slbpc_priv_word(c, SLBPC_PRIV_LENGTH_AT);
    uint16_t crc;
    uint8_t bit;
    if (sizeof length > 2) {
        length += (int)((uint32_t)slbpc_priv_word(c, SLBPC_PRIV_LENGTH_AT + 2) << 16);
    }
    crc = slbpc_priv_word(c, length - 2) ^ c->scheme;
    for (bit = 0; bit < 8 * (SLBPC_STATE_BYTES - 2); bit++) {
        if (bit % 8 == 0) {
            crc ^= *bytes++;
        }
        crc = (uint16_t)((crc & 1u) != 0 ? (crc >> 1) ^ 0xA001u : crc >> 1u);
    }
    return crc;
}

/* ---- Public: the table's levels. A level beyond the table counts as the nearest one. ---- */

/* The data rates count from 0, the least sensitive. */
SLBPC_FUNCTION int slbpc_rate_count(const slbpc_controller *c)
{
    return c->rates;
}

/* The strongest level at a rate. */
SLBPC_FUNCTION int slbpc_level_of_rate(const slbpc_controller *c, int rate)
{
    return slbpc_priv_end_of_rate(c, (uint8_t)slbpc_priv_clamp(rate, 0, slbpc_rate_count(c) - 1)) - 1;
}

/* The rungs of the ladder come first. With several rates more levels follow them, which are chosen only under a limit. */
SLBPC_FUNCTION int slbpc_level_count(const slbpc_controller *c)
{
    return slbpc_priv_end_of_rate(c, (uint8_t)(slbpc_rate_count(c) - 1));
}

/* The power to set for a level; 0 for an abstract model. */
SLBPC_FUNCTION int slbpc_power_dbm(const slbpc_controller *c, int level)
{
    return (int8_t)slbpc_priv_setting(c, level);
}

SLBPC_FUNCTION int slbpc_rate(const slbpc_controller *c, int level)
{
    return slbpc_priv_setting(c, level) >> 8;
}

/* The LoRa spreading factor to set for a level; 0 if it is not LoRa, or the table does not say. */
SLBPC_FUNCTION int slbpc_spreading_factor(const slbpc_controller *c, int level)
{
    return (uint8_t)slbpc_priv_rate_word(c, (uint8_t)slbpc_rate(c, level), 0);
}

SLBPC_FUNCTION int32_t slbpc_priv_width(const slbpc_controller *c, int level, bool of_lora)
{
    uint8_t rate = (uint8_t)slbpc_rate(c, level);
    uint16_t first = slbpc_priv_rate_word(c, rate, 0);
    return ((uint8_t)first != 0) != of_lora ? 0 : (int32_t)slbpc_priv_rate_word(c, rate, SLBPC_PRIV_WIDTH_AT + 1) << 8 | first >> 8;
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

/* The rate with these LoRa settings, or -1 if the table has none. */
SLBPC_FUNCTION int slbpc_find_rate(const slbpc_controller *c, int spreading_factor, int32_t bandwidth_hz)
{
    int rate = slbpc_rate_count(c);
    while (rate-- > 0) {
        int level = slbpc_level_of_rate(c, rate);
        if (slbpc_spreading_factor(c, level) == spreading_factor && slbpc_bandwidth_hz(c, level) == bandwidth_hz) {
            break;
        }
    }
    return rate;
}

/* True if the readings to report are the ACK's own, at the sender, rather than the frame's at the receiver. */
SLBPC_FUNCTION bool slbpc_reads_ack_signal(const slbpc_controller *c)
{
    return c->learning_at != 0 && SLBPC_PRIV_LEARNING(READINGS) == SLBPC_PRIV_ACK_SIGNAL_READINGS;
}

/* ---- Public: starting and limits. ---- */

/* Forgets the link and the packet in hand, as at power-up. The limits and the counter stay. */
SLBPC_FUNCTION void slbpc_reset(slbpc_controller *c, uint32_t seed)
{
    uint8_t at;
    for (at = 0; at < sizeof c->memory; at++) {
        c->memory[at] = 0;
    }
    c->gain = c->heard = c->probing = 0;
    c->estimator(c, SLBPC_PRIV_RESET, (int16_t)seed, (int16_t)(seed >> 16));
    slbpc_priv_take(c, 0);
    slbpc_priv_next_packet(c);
}

/* Starts a controller. The table is read in place and is not checked. The seed matters to SLBPC2 only. */
SLBPC_PRIV_FOLDED void slbpc_init(slbpc_controller *c, const uint8_t *table, slbpc_scheme scheme, uint32_t seed)
{
    bool is_format_2;
    slbpc_priv_open(c, table);
    is_format_2 = SLBPC_PRIV_IS_KNOWN(table[SLBPC_PRIV_VERSION_AT]) ? table[SLBPC_PRIV_VERSION_AT] > 1 : c->learning_at != 0;
    c->scheme = (uint8_t)scheme;
    c->estimator = is_format_2 && scheme == SLBPC_DP ? slbpc_priv_learner : slbpc_priv_averager;
    slbpc_reset(c, seed);
}

/* Keeps every later choice at or below a power. Returns false, changing nothing, if the table has no such level. */
SLBPC_FUNCTION bool slbpc_limit_power(slbpc_controller *c, int max_dbm)
{
    if (!SLBPC_PRIV_HAS(DBM) || slbpc_power_dbm(c, c->grid_powers == 0 ? 0 : c->rungs) > max_dbm) {
        return false;
    }
    c->max_dbm = (int8_t)(max_dbm < 127 ? max_dbm : 127);
    return true;
}

/* Keeps every later choice within some of the table's rates, or to one. Returns false, changing nothing, if it has no such rates. */
SLBPC_FUNCTION bool slbpc_limit_rate(slbpc_controller *c, int first_rate, int last_rate)
{
    if (!SLBPC_PRIV_HAS(DBM) || first_rate < 0 || first_rate > last_rate || last_rate >= slbpc_rate_count(c)) {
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
    int level;
    c->estimator(c, SLBPC_PRIV_CHOOSE, (int16_t)(backlog < 0 ? 0 : backlog > 65535 ? 65535 : backlog), 0);
    level = slbpc_priv_within_limits(c);
    if (level >= 0 && level < c->rungs) {
        SLBPC_PRIV_KEPT(RUNG) = (uint8_t)level;
    }
    return level;
}

/* For a sensed table: as slbpc_choose, given the noise just read. Other tables ignore the reading. */
SLBPC_FUNCTION int slbpc_choose_sensed(slbpc_controller *c, int32_t backlog, int noise_dbm)
{
    if (!SLBPC_PRIV_HAS(ACK_FEEDBACK)) {
        int stored = slbpc_priv_stored(c, noise_dbm, 0);
        if (stored < 0) {
            c->ignored_readings++;
        } else {
            slbpc_priv_enter_band(c, stored);
        }
    }
    return slbpc_choose(c, backlog);
}

/* Reports a slot without an ACK, or one waited out. Returns true if that was the last attempt: drop the packet. */
SLBPC_FUNCTION bool slbpc_lost(slbpc_controller *c)
{
    c->estimator(c, SLBPC_PRIV_LOST, 0, 0);
    if (SLBPC_PRIV_KEPT(RETRIES_LEFT) != 0) {
        SLBPC_PRIV_KEPT(RETRIES_LEFT)--;
        c->retrying = true;
        return false;
    }

    /* The count wraps by a whole period, so probes keep their pace however long an outage lasts. */
    if (++SLBPC_PRIV_KEPT(DROPS) == 0) {
        SLBPC_PRIV_KEPT(DROPS) = 256 - SLBPC_PRIV_PROBE_PERIOD;
    }
    slbpc_priv_next_packet(c);
    return true;
}

/* Reports that the packet got through, by an ACK with no reading. The ways to report an ACK may be mixed. */
SLBPC_FUNCTION void slbpc_delivered(slbpc_controller *c)
{
    slbpc_priv_report(c, SLBPC_PRIV_BARE_ACK, 0, 0);
}

/* The same with the frame's RSSI at the receiver; or, if slbpc_reads_ack_signal, with the ACK's own. */
SLBPC_FUNCTION void slbpc_acknowledged(slbpc_controller *c, int rssi_dbm)
{
    slbpc_priv_report(c, SLBPC_PRIV_READING, rssi_dbm, SLBPC_PRIV_NO_SNR);
}

/* The same with the SNR too. The RSSI may be the signal's, or the packet's with the noise in it. */
SLBPC_FUNCTION void slbpc_acknowledged_with_snr(slbpc_controller *c, int rssi_dbm, int snr_db)
{
    if (snr_db < -SLBPC_PRIV_MOST_SNR_DB || snr_db > SLBPC_PRIV_MOST_SNR_DB) {
        c->ignored_readings++;
        snr_db = SLBPC_PRIV_NO_SNR;
    }
    slbpc_priv_report(c, SLBPC_PRIV_READING, rssi_dbm, snr_db);
}

/* The same with a LoRaWAN link check's margin over the least SNR that the frame's rate needs. */
SLBPC_FUNCTION void slbpc_acknowledged_with_margin(slbpc_controller *c, int margin_db)
{
    int margin, expected = slbpc_priv_margin(c) + (SLBPC_PRIV_KEPT(BIAS) - SLBPC_PRIV_NO_BIAS) * 2;
    if (margin_db < -SLBPC_PRIV_MOST_SNR_DB || margin_db > SLBPC_PRIV_MOST_MARGIN_DB) {
        slbpc_priv_report(c, SLBPC_PRIV_IMPOSSIBLE, 0, 0);
        return;
    }

    /* A saturated margin is only a lower bound. */
    margin = margin_db * SLBPC_PRIV_ONE_DB;
    if (c->heard != 0 && !c->probing && expected > margin
        && margin + (int16_t)slbpc_priv_rate_word(c, c->rate, SLBPC_PRIV_SNR_AT) > SLBPC_PRIV_SATURATED_SNR_DB * SLBPC_PRIV_ONE_DB) {
        margin = expected;
    }
    slbpc_priv_report(c, SLBPC_PRIV_LINK_CHECK, margin, 0);
}

/* True while the readings are stuck, or contradicted by losses, so that only the outcomes steer the power. */
SLBPC_FUNCTION bool slbpc_readings_distrusted(const slbpc_controller *c)
{
    return slbpc_priv_distrusts(c);
}

/* ---- Public: the state over a deep sleep. ---- */

/* Writes all that later decisions depend on, but for the limits, to SLBPC_STATE_BYTES bytes. */
SLBPC_FUNCTION void slbpc_save(const slbpc_controller *c, uint8_t *bytes)
{
    uint16_t check;
    uint8_t at;
    for (at = 0; at < sizeof c->memory; at++) {
        bytes[at] = c->memory[at];
    }
    bytes[SLBPC_PRIV_RUNG] = (uint8_t)(bytes[SLBPC_PRIV_RUNG] | c->probing << 7);
    bytes[12] = (uint8_t)c->gain;
    bytes[13] = (uint8_t)(c->gain >> 8 | c->heard << 4 | c->retrying << 7);
    check = slbpc_priv_check_of(c, bytes);
    bytes[14] = (uint8_t)check;
    bytes[15] = (uint8_t)(check >> 8);
}

/* Takes up a saved state, after slbpc_init and any limits. Returns false, changing nothing, for bytes that are damaged
 * or are another table's or scheme's. */
SLBPC_FUNCTION bool slbpc_restore(slbpc_controller *c, const uint8_t *bytes)
{
    uint8_t at;

    /* One set of random bytes in 65,536 passes the check, and must not lead outside the table. */
    if (slbpc_priv_check_of(c, bytes) != (bytes[14] | (unsigned)bytes[15] << 8) || bytes[SLBPC_PRIV_RETRIES_LEFT] >= c->deadline) {
        return false;
    }
    for (at = 0; at < sizeof c->memory; at++) {
        c->memory[at] = bytes[at];
    }
    c->probing = SLBPC_PRIV_KEPT(RUNG) >> 7;
    SLBPC_PRIV_KEPT(RUNG) &= 0x7F;
    c->gain = (int16_t)(bytes[12] | (bytes[13] & 0x0F) << 8);
    c->heard = bytes[13] >> 4 & 7;
    c->retrying = bytes[13] >= 0x80;
    slbpc_priv_within_limits(c);
    return true;
}

#endif /* SLBPC_FORMAT */
