/* Repeats the calls that CallScript recorded, and stops at the first answer that differs from the C# runtime's. */
#include <stdio.h>

#include "tables.h"

enum { INIT, RESET, LIMIT_POWER, CHOOSE, CHOOSE_SENSED, ACKNOWLEDGED, LOST, POWER_DBM };

struct record {
    int32_t call, first, second, answer;
};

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
            printf("call %ld, of kind %ld, with (%ld, %ld): C gave %ld and C# %ld\n", calls, (long)r.call, (long)r.first, (long)r.second, answer, (long)r.answer);
            return 1;
        }
    }
    printf("%ld calls agree", calls);
    return 0;
}
