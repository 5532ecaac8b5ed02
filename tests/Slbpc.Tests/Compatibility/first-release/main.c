/* slbpc build ../link.toml --out out && cc -std=c99 -I out main.c -o out/main && out/main */
#include <stdio.h>

#include "link.h"

/* A steady path, in place of your radio driver. Returns whether an ACK came, and the RSSI that the receiver reported in it. */
static bool radio_send(int packet, int power_dbm, int *rssi_dbm)
{
    const int path_loss_db = 118;
    const int sensitivity_dbm = -123;
    printf("packet %d at %d dBm\n", packet, power_dbm);
    *rssi_dbm = power_dbm - path_loss_db;
    return *rssi_dbm >= sensitivity_dbm;
}

int main(void)
{
    const int packets = 8;
    int packet = 0;
    int dropped = 0;
    slbpc_controller controller;
    slbpc_init(&controller, slbpc_table_link, SLBPC_DP, 1);

    while (packet < packets) {
        int rssi_dbm;
        int level = slbpc_choose(&controller, packets - packet);
        if (level != SLBPC_WAIT && radio_send(packet, slbpc_power_dbm(&controller, level), &rssi_dbm)) {
            slbpc_acknowledged(&controller, rssi_dbm);
            packet++;
        } else if (slbpc_lost(&controller)) {
            dropped++;
            packet++;
        }
    }

    printf("%d delivered, %d dropped\n", packets - dropped, dropped);
    return 0;
}
