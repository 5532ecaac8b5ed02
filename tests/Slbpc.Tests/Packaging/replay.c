/* Repeats the calls that CallScript recorded, and stops at the first answer that differs from the C# runtime's. */
#include <stdio.h>
#include <string.h>

#include "tables.h"

enum {
    INIT, RESET, LIMIT_POWER, LIMIT_RATE, CHOOSE, CHOOSE_SENSED, ACKNOWLEDGED, WITH_SNR, WITH_MARGIN, DELIVERED, LOST,
    POWER_DBM, RATE, SPREADING_FACTOR, BANDWIDTH, BIT_RATE, FIND_RATE, LEVEL_COUNT, DISTRUSTED, SLEEP
};

struct record {
    int32_t call, first, second, answer;
};

/* Keeps only the settings and the saved bytes, and returns the last four of those, whose check covers the rest. */
static int32_t sleep_deeply(slbpc_controller *c)
{
    slbpc_controller before = *c;
    uint8_t kept[SLBPC_STATE_BYTES];
    int32_t last;

    slbpc_save(c, kept);
    memset(c, 0xA5, sizeof *c);
    slbpc_init(c, before.table, (slbpc_scheme)before.scheme, 99);
    slbpc_limit_power(c, before.max_dbm);
    slbpc_limit_rate(c, before.first_rate, before.last_rate);
    c->ignored_readings = before.ignored_readings;
    memcpy(&last, kept + SLBPC_STATE_BYTES - sizeof last, sizeof last);
    return slbpc_restore(c, kept) ? last : ~last;
}

static int32_t repeat(slbpc_controller *c, const struct record *r)
{
    switch (r->call) {
    case LIMIT_POWER:
        return slbpc_limit_power(c, r->first);
    case CHOOSE:
        return slbpc_choose(c, r->first);
    case CHOOSE_SENSED:
        return slbpc_choose_sensed(c, r->first, r->second);
    case LOST:
        return slbpc_lost(c);
    case POWER_DBM:
        return slbpc_power_dbm(c, r->first);
    case LIMIT_RATE:
        return slbpc_limit_rate(c, r->first, r->second);
    case RATE:
        return slbpc_rate(c, r->first);
    case SPREADING_FACTOR:
        return slbpc_spreading_factor(c, r->first);
    case BANDWIDTH:
        return slbpc_bandwidth_hz(c, r->first);
    case BIT_RATE:
        return slbpc_bit_rate(c, r->first);
    case FIND_RATE:
        return slbpc_find_rate(c, r->first, r->second);
    case LEVEL_COUNT:
        return slbpc_level_count(c);
    case DISTRUSTED:
        return slbpc_readings_distrusted(c);
    case SLEEP:
        return sleep_deeply(c);
    case WITH_SNR:
        slbpc_acknowledged_with_snr(c, r->first, r->second);
        break;
    case WITH_MARGIN:
        slbpc_acknowledged_with_margin(c, r->first);
        break;
    case DELIVERED:
        slbpc_delivered(c);
        break;
    case INIT:
        slbpc_init(c, tables[r->first], (slbpc_scheme)r->second, (uint32_t)r->first);
        break;
    case RESET:
        slbpc_reset(c, (uint32_t)r->first);
        break;
    case ACKNOWLEDGED:
        slbpc_acknowledged(c, r->first);
        break;
    }
    return (int32_t)c->ignored_readings;
}

int main(void)
{
    static slbpc_controller controller;
    struct record r;
    long calls = 0;
    FILE *script = fopen("script.bin", "rb");

    for (; script != NULL && fread(&r, sizeof r, 1, script) == 1; calls++) {
        long answer = repeat(&controller, &r);
        if (answer != r.answer) {
            printf("call %ld, of kind %ld, with (%ld, %ld): C gave %ld and C# %ld\n",
                   calls, (long)r.call, (long)r.first, (long)r.second, answer, (long)r.answer);
            return 1;
        }
    }
    printf("%ld calls agree", calls);
    return 0;
}
