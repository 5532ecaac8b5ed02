// Sends numbered packets through an adapter, and checks what every adapter must keep to.
#pragma once

#include <Path.h>
#include <slbpc/Sender.h>

#include <algorithm>
#include <map>
#include <string>

using fake::path;
using slbpc::Status;

// Registers a case, which the program runs when it is given its name.
#define CASE(name)                                                                                                                         \
    static void name();                                                                                                                    \
    static const bool name##Registered = (cases()[#name] = name) != nullptr;                                                               \
    static void name()

inline std::map<std::string, void (*)()> &cases()
{
    static std::map<std::string, void (*)()> all;
    return all;
}

class Trial {
public:
    // The path loss at which the adapter's strongest setting just fails.
    Trial(slbpc::Sender &sender, double edgeDb, uint32_t intervalMs = 1000) : sender_(sender), edgeDb_(edgeDb), intervalMs_(intervalMs) {}

    // Returns how many were acknowledged.
    int send(int packets, double marginDb)
    {
        path().lossDb = edgeDb_ - marginDb;
        const size_t before = acknowledged_.size();
        for (int packet = 0; packet < packets; packet++) {
            delay(intervalMs_);
            const fake::Bytes payload = {static_cast<uint8_t>(sent_), static_cast<uint8_t>(sent_ >> 8), 0x5A};
            sent_++;
            const bool done = sender_.send(payload.data(), payload.size());
            EXPECT(done || sender_.status() == Status::Dropped);
            if (sender_.status() == Status::Acknowledged) {
                acknowledged_.insert(payload);
            }
        }
        return static_cast<int>(acknowledged_.size() - before);
    }

    // From near, out of reach, and back.
    void walk()
    {
        for (int step = -50; step <= 50; step++) {
            send(3, abs(step) - 5);
        }
    }

    // Walks without a cap and then with one, and checks the whole record.
    void run(int weakestDbm, int strongestDbm, int capDbm)
    {
        walk();
        EXPECT(weakest() >= weakestDbm && weakest() < capDbm && strongest() == strongestDbm);

        path().powersDbm.clear();
        EXPECT(sender_.limitPower(capDbm));
        walk();
        EXPECT(strongest() <= capDbm);

        // Nothing is sent under a cap that the table cannot keep.
        path().powersDbm.clear();
        EXPECT(!sender_.limitPower(weakestDbm - 1) && !sender_.send("x", 1) && sender_.status() == Status::CapTooLow);
        EXPECT(path().powersDbm.empty() && sender_.limitPower(strongestDbm));
        expectEachOnce();
    }

    void expectEachOnce() const
    {
        const std::set<fake::Bytes> distinct(path().delivered.begin(), path().delivered.end());
        EXPECT(distinct.size() == path().delivered.size());
        EXPECT(std::includes(distinct.begin(), distinct.end(), acknowledged_.begin(), acknowledged_.end()));
        EXPECT(static_cast<int>(acknowledged_.size()) > sent_ / 2);
    }

    // Without this, finding no duplicates would prove nothing.
    static void expectRepeatsWereHeard() { EXPECT(path().framesHeard > path().delivered.size() + 20); }

    // On a link that loses nothing, the controller must come to the same state as a twin that is told what the stack really gave.
    void expectReports(void (*report)(slbpc_controller *twin))
    {
        const fake::Path lossy;
        slbpc_controller twin = *sender_.controller();
        path().frameLoss = path().ackLoss = 0;
        for (int packet = 0; packet < 10; packet++) {
            path().powersDbm.clear();
            const int chosenDbm = slbpc_power_dbm(&twin, slbpc_choose(&twin, 1));
            EXPECT(send(1, 35) == 1 && path().powersDbm == std::vector<int>{chosenDbm});
            report(&twin);

            uint8_t expected[SLBPC_STATE_BYTES], actual[SLBPC_STATE_BYTES];
            slbpc_save(&twin, expected);
            slbpc_save(sender_.controller(), actual);
            EXPECT(memcmp(expected, actual, sizeof actual) == 0);
        }
        path().frameLoss = lossy.frameLoss;
        path().ackLoss = lossy.ackLoss;
    }

    static int weakest() { return *std::min_element(path().powersDbm.begin(), path().powersDbm.end()); }
    static int strongest() { return *std::max_element(path().powersDbm.begin(), path().powersDbm.end()); }

private:
    slbpc::Sender &sender_;
    double edgeDb_;
    uint32_t intervalMs_;
    std::set<fake::Bytes> acknowledged_;
    int sent_ = 0;
};

int main(int count, char **arguments)
{
    EXPECT(count == 2 && cases().count(arguments[1]) == 1);
    cases()[arguments[1]]();
    printf("passed");
}
