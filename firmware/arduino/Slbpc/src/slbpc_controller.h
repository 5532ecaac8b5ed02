/* The Slbpc power controller, for C99 and C++. It uses no heap, floating point or library,
 * and makes the same decisions as Slbpc.Runtime. SPDX-License-Identifier: MIT
 *
 *     slbpc_controller controller;
 *     slbpc_init(&controller, slbpc_table_NAME, SLBPC_DP, 1);
 *
 * In each slot:
 *
 *     int level = slbpc_choose(&controller, packets_queued);
 *     if (level != SLBPC_WAIT && send(packet, slbpc_power_dbm(&controller, level), &rssi_dbm))
 *         slbpc_acknowledged(&controller, rssi_dbm);
 *     else if (slbpc_lost(&controller))
 *         drop(packet);
 */
#ifndef SLBPC_FORMAT
#define SLBPC_FORMAT 1

#include <stdbool.h>
#include <stdint.h>

/* Define both before the first header to keep tables where a plain pointer cannot reach, such as AVR's PROGMEM. */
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

/* In place of a level: send nothing in this slot, and call slbpc_lost. */
#define SLBPC_WAIT (-1)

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
    uint32_t random;
    uint16_t gain; /* The smoothed path gain, as a stored reading in sixteenths. */
    uint8_t scheme;
    uint8_t retries_left;
    uint8_t state;
    uint8_t level;
    uint8_t top_level;
    uint8_t fade_db;
    bool unheard;
    bool recovering;
    bool retrying;
} slbpc_controller;

/* ---- Private: names with "priv" may change. ---- */

enum {
    SLBPC_PRIV_FLAGS_AT = 5,
    SLBPC_PRIV_DEADLINE_AT = 12,
    SLBPC_PRIV_LEVELS_AT = 13,
    SLBPC_PRIV_STATES_AT = 14,
    SLBPC_PRIV_SMOOTHING_AT = 15,
    SLBPC_PRIV_EXPECTED_GAIN_AT = 16, /* If sensed. */
    SLBPC_PRIV_LOSS_STEP_AT = 16,     /* With ACK feedback. */
    SLBPC_PRIV_HEADER_BYTES = 17,

    SLBPC_PRIV_ACK_FEEDBACK = 1,
    SLBPC_PRIV_DBM = 2,
    SLBPC_PRIV_FADE_GUARD = 4,
    SLBPC_PRIV_DEADLINE_COLUMN = 8,

    SLBPC_PRIV_MORE = 0x80, /* In a column's value: a 16-bit backlog and another value follow. */
    SLBPC_PRIV_CHANGE_BYTES = 3,
    SLBPC_PRIV_WAIT = 0x7F,

    SLBPC_PRIV_READING_OFFSET = 256, /* A reading in dB or dBm is stored with this added. */
    SLBPC_PRIV_LOWEST_RSSI_DBM = -170,
    SLBPC_PRIV_FRACTION_BITS = 4,
    SLBPC_PRIV_FADE_TOLERANCE_DB = 3
};

#define SLBPC_PRIV_BYTE(c, at) SLBPC_READ_BYTE((c)->table + (at))
#define SLBPC_PRIV_HAS(c, flag) ((SLBPC_PRIV_BYTE(c, SLBPC_PRIV_FLAGS_AT) & (flag)) != 0)

/* With ACK feedback, the last state means that nothing was heard of the previous packet. */
SLBPC_FUNCTION int slbpc_priv_states(const slbpc_controller *c)
{
    return SLBPC_PRIV_BYTE(c, SLBPC_PRIV_STATES_AT) + SLBPC_PRIV_HAS(c, SLBPC_PRIV_ACK_FEEDBACK);
}

SLBPC_FUNCTION int slbpc_priv_dbm(const slbpc_controller *c, int level)
{
    return SLBPC_PRIV_HAS(c, SLBPC_PRIV_DBM) ? (SLBPC_PRIV_BYTE(c, SLBPC_PRIV_HEADER_BYTES + level) ^ 0x80) - 0x80 : 0;
}

SLBPC_FUNCTION const uint8_t *slbpc_priv_edges(const slbpc_controller *c)
{
    int bytes_per_level = SLBPC_PRIV_HAS(c, SLBPC_PRIV_DBM) ? 1 : 4;
    return c->table + SLBPC_PRIV_HEADER_BYTES + SLBPC_PRIV_BYTE(c, SLBPC_PRIV_LEVELS_AT) * bytes_per_level;
}

/* Walks to the column each time, because an index would need RAM. */
SLBPC_FUNCTION int slbpc_priv_value(const slbpc_controller *c, int column, int32_t backlog)
{
    const uint8_t *at = slbpc_priv_edges(c) + SLBPC_PRIV_BYTE(c, SLBPC_PRIV_STATES_AT) - 1;
    for (;;) {
        int value = SLBPC_READ_BYTE(at);
        if (value < SLBPC_PRIV_MORE) {
            if (column-- == 0) {
                return value;
            }
            at++;
        } else if (column == 0 && backlog < SLBPC_READ_BYTE(at + 1) + SLBPC_READ_BYTE(at + 2) * (int32_t)256) {
            return value - SLBPC_PRIV_MORE;
        } else {
            at += SLBPC_PRIV_CHANGE_BYTES;
        }
    }
}

/* The reading as the table stores it, or a negative number if no radio could have made it. */
SLBPC_FUNCTION int slbpc_priv_stored(const slbpc_controller *c, int reading)
{
    if (SLBPC_PRIV_HAS(c, SLBPC_PRIV_DBM)) {
        return reading >= SLBPC_PRIV_LOWEST_RSSI_DBM && reading < 0 ? reading + SLBPC_PRIV_READING_OFFSET : -1;
    }
    return reading < SLBPC_PRIV_BYTE(c, SLBPC_PRIV_STATES_AT) ? reading : -1;
}

SLBPC_FUNCTION void slbpc_priv_enter_state(slbpc_controller *c, int stored)
{
    const uint8_t *edges = slbpc_priv_edges(c);
    int state = SLBPC_PRIV_BYTE(c, SLBPC_PRIV_STATES_AT) - 1;
    while (state > 0 && stored < SLBPC_READ_BYTE(edges + state - 1)) {
        state--;
    }
    c->state = (uint8_t)state;
}

SLBPC_FUNCTION void slbpc_priv_next_packet(slbpc_controller *c)
{
    c->retries_left = (uint8_t)(SLBPC_PRIV_BYTE(c, SLBPC_PRIV_DEADLINE_AT) - 1);
    c->retrying = false;
}

/* Raises a level by at least some dB, and applies the fade guard and the limit. */
SLBPC_FUNCTION int slbpc_priv_settle(slbpc_controller *c, int level, int raise_db)
{
    /* A sensing sender's drops are mostly from noise, so it saves its strongest level for the last attempt. */
    if (level >= c->top_level || (c->recovering && (SLBPC_PRIV_HAS(c, SLBPC_PRIV_ACK_FEEDBACK) || c->retries_left == 0))) {
        level = c->top_level;
    } else {
        int wanted_dbm;
        level = level < 0 ? 0 : level;
        wanted_dbm = slbpc_priv_dbm(c, level) + raise_db;
        while (level < c->top_level && slbpc_priv_dbm(c, level) < wanted_dbm) {
            level++;
        }
    }
    c->level = (uint8_t)level;
    return level;
}

/* SLBPC2's drift: one level, with probability 1/(2D), in the direction that the sign column gives. */
SLBPC_FUNCTION int slbpc_priv_retry_step(slbpc_controller *c, int sign_column, int32_t backlog)
{
    uint32_t draw = c->random;
    draw ^= draw << 13;
    draw ^= draw >> 17;
    draw ^= draw << 5;
    c->random = draw;
    if ((draw >> 8) * SLBPC_PRIV_BYTE(c, SLBPC_PRIV_DEADLINE_AT) >= (uint32_t)1 << 23) {
        return 0;
    }
    return (slbpc_priv_value(c, sign_column, backlog) != 0) == (c->scheme == SLBPC_SLBPC2) ? 1 : -1;
}

/* ---- Public. ---- */

/* Forgets the link and the packet in hand, as at power-up. The power limit and the counter stay. */
SLBPC_FUNCTION void slbpc_reset(slbpc_controller *c, uint32_t seed)
{
    /* Small seeds would make xorshift's first draws small, and 0 would stop it. */
    c->random = (seed != 0 ? seed : 1) * 2654435761u;
    c->gain = 0;
    c->state = (uint8_t)(slbpc_priv_states(c) - 1);
    c->level = 0;
    c->fade_db = 0;
    c->unheard = true;
    c->recovering = false;
    slbpc_priv_next_packet(c);
}

/* Starts a controller. The table is read in place and is not checked. The seed matters to SLBPC2 only. */
SLBPC_FUNCTION void slbpc_init(slbpc_controller *c, const uint8_t *table, slbpc_scheme scheme, uint32_t seed)
{
    c->table = table;
    c->ignored_readings = 0;
    c->scheme = (uint8_t)scheme;
    c->top_level = (uint8_t)(SLBPC_PRIV_BYTE(c, SLBPC_PRIV_LEVELS_AT) - 1);
    slbpc_reset(c, seed);
}

/* The power to set for a level; 0 for an abstract model. A level beyond the table gives the nearest one's power. */
SLBPC_FUNCTION int slbpc_power_dbm(const slbpc_controller *c, int level)
{
    int last = SLBPC_PRIV_BYTE(c, SLBPC_PRIV_LEVELS_AT) - 1;
    return slbpc_priv_dbm(c, level < 0 ? 0 : level > last ? last : level);
}

/* Keeps every later choice at or below a power. Returns false, changing nothing, if the table has no such level. */
SLBPC_FUNCTION bool slbpc_limit_power(slbpc_controller *c, int max_dbm)
{
    int level = SLBPC_PRIV_HAS(c, SLBPC_PRIV_DBM) ? SLBPC_PRIV_BYTE(c, SLBPC_PRIV_LEVELS_AT) : 0;
    while (level-- > 0) {
        if (slbpc_priv_dbm(c, level) <= max_dbm) {
            c->top_level = (uint8_t)level;
            return true;
        }
    }
    return false;
}

/* The level for this slot, or SLBPC_WAIT. The backlog counts the queued packets, the one in hand included. */
SLBPC_FUNCTION int slbpc_choose(slbpc_controller *c, int32_t backlog)
{
    int states = slbpc_priv_states(c);
    int column = SLBPC_PRIV_BYTE(c, SLBPC_PRIV_DEADLINE_AT) * states; /* The first after the DP's. */
    int level;

    if (SLBPC_PRIV_HAS(c, SLBPC_PRIV_DEADLINE_COLUMN)) {
        if (!c->retrying) {
            c->retries_left = (uint8_t)(slbpc_priv_value(c, column, backlog) - 1);
        }
        column++;
    }

    if (c->scheme == SLBPC_DP) {
        column = c->retries_left * states + c->state;
    } else if (c->scheme != SLBPC_SLBPC1 && c->retrying) {
        /* A step starts from the last level, which has made up for any fade already. */
        return slbpc_priv_settle(c, c->level + slbpc_priv_retry_step(c, column + 1 + c->state, backlog), 0);
    }

    level = slbpc_priv_value(c, column, backlog);
    if (level == SLBPC_PRIV_WAIT && !(c->recovering && c->retries_left == 0)) {
        c->level = SLBPC_PRIV_WAIT;
        return SLBPC_WAIT;
    }
    return slbpc_priv_settle(c, level, c->fade_db);
}

/* For a sensed table: as slbpc_choose, given the noise just read. Other tables ignore the reading. */
SLBPC_FUNCTION int slbpc_choose_sensed(slbpc_controller *c, int32_t backlog, int noise_dbm)
{
    if (!SLBPC_PRIV_HAS(c, SLBPC_PRIV_ACK_FEEDBACK)) {
        int stored = slbpc_priv_stored(c, noise_dbm);
        if (stored < 0) {
            c->ignored_readings++;
        } else {
            slbpc_priv_enter_state(c, stored);
        }
    }
    return slbpc_choose(c, backlog);
}

/* Reports that the packet got through, with the RSSI of the frame at the receiver, as its ACK tells. */
SLBPC_FUNCTION void slbpc_acknowledged(slbpc_controller *c, int rssi_dbm)
{
    int stored = slbpc_priv_stored(c, rssi_dbm);
    int gain = stored < 0 || c->level == SLBPC_PRIV_WAIT ? -1 : stored - slbpc_priv_dbm(c, c->level);

    slbpc_priv_next_packet(c);
    if (gain < 0 || gain > 255) {
        c->ignored_readings++;
        return;
    }

    if (SLBPC_PRIV_HAS(c, SLBPC_PRIV_ACK_FEEDBACK)) {
        /* A weighted mean in unsigned arithmetic: it fits 16 bits, and shifts no negative number. */
        unsigned shift = c->unheard ? 0u : SLBPC_PRIV_BYTE(c, SLBPC_PRIV_SMOOTHING_AT);
        unsigned before = c->gain;
        c->gain = (uint16_t)(((before << shift) - before + ((unsigned)gain << SLBPC_PRIV_FRACTION_BITS)) >> shift);
        slbpc_priv_enter_state(c, c->gain >> SLBPC_PRIV_FRACTION_BITS);
    } else {
        /* The noise does not show a weaker path, so the ACKs must. */
        int fade_db = SLBPC_PRIV_BYTE(c, SLBPC_PRIV_EXPECTED_GAIN_AT) - gain;
        c->fade_db = (uint8_t)(fade_db > SLBPC_PRIV_FADE_TOLERANCE_DB ? fade_db : 0);
    }
    c->unheard = false;
    c->recovering = false;
}

/* Reports a slot without an ACK, or one waited out. Returns true if that was the last attempt: drop the packet. */
SLBPC_FUNCTION bool slbpc_lost(slbpc_controller *c)
{
    /* ACKs tell only of the slots that were good enough, so without this the mean would drift high. A sensed table never reads it. */
    int gain = (int)c->gain - SLBPC_PRIV_BYTE(c, SLBPC_PRIV_LOSS_STEP_AT);
    c->gain = (uint16_t)(gain < 0 ? 0 : gain);

    if (c->retries_left != 0) {
        c->retries_left--;
        c->retrying = true;
        return false;
    }

    slbpc_priv_next_packet(c);
    c->unheard = true;
    c->recovering = SLBPC_PRIV_HAS(c, SLBPC_PRIV_FADE_GUARD);
    if (SLBPC_PRIV_HAS(c, SLBPC_PRIV_ACK_FEEDBACK)) {
        c->state = SLBPC_PRIV_BYTE(c, SLBPC_PRIV_STATES_AT);
    }
    return true;
}

#endif /* SLBPC_FORMAT */
