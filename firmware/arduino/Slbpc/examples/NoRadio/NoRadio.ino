// Shows the controller at work with no radio: a made-up node walks away from its receiver and back.
// This loop is also all that a stack with no adapter needs.
#include <Slbpc.h>

slbpc_controller controller;

// In place of a radio. Returns whether an ACK came, and the RSSI that the receiver reported in it.
bool pretendToSend(int pathLossDb, int powerDbm, int spreadingFactor, int *rssiDbm)
{
    const int sensitivityDbm = -124 - (spreadingFactor - 7) * 5 / 2;
    *rssiDbm = powerDbm - pathLossDb;
    return *rssiDbm >= sensitivityDbm;
}

void sendPacket(int pathLossDb)
{
    Serial.print(pathLossDb);
    Serial.print(F(" dB:"));
    do {
        const int level = slbpc_choose(&controller, 1);
        if (level == SLBPC_WAIT) {
            continue;
        }

        const int powerDbm = slbpc_power_dbm(&controller, level);
        const int spreadingFactor = slbpc_spreading_factor(&controller, level);
        Serial.print(F(" SF"));
        Serial.print(spreadingFactor);
        Serial.print(F(" at "));
        Serial.print(powerDbm);
        Serial.print(F(" dBm,"));

        int rssiDbm;
        if (pretendToSend(pathLossDb, powerDbm, spreadingFactor, &rssiDbm)) {
            slbpc_acknowledged(&controller, rssiDbm);
            Serial.println(F(" delivered"));
            return;
        }
    } while (!slbpc_lost(&controller));
    Serial.println(F(" dropped"));
}

void setup()
{
    Serial.begin(115200);
    slbpc_init(&controller, slbpc_table_sx1262_eu868, SLBPC_DP, 1);
    for (int step = -40; step <= 40; step++) {
        sendPacket(145 - abs(step));
    }
}

void loop() {}
