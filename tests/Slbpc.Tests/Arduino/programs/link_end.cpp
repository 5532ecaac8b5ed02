// Either end of the C++ link, as a shared library for CppEnd.cs.
#include <slbpc/LinkReceiver.h>
#include <slbpc/LinkSender.h>

#include <memory>

#include "VirtualSx1262.h"

static Board board;
static std::unique_ptr<VirtualSx1262> radio;
static std::shared_ptr<slbpc::LinkSender> sender;
static std::unique_ptr<slbpc::LinkReceiver> receiver;

// The virtual chip keeps the time.
static void followTheChip()
{
    fake::microseconds() = static_cast<uint64_t>(board.waitUntil(static_cast<int64_t>(fake::microseconds())));
}

extern "C" {

// Forgets everything, as a restart does.
int link_start(const Board *pins, int sends, int network, int spreadingFactor)
{
    slbpc::LinkSettings settings;
    settings.network = static_cast<uint16_t>(network);
    settings.spreadingFactor = static_cast<uint8_t>(spreadingFactor);
    settings.dutyCyclePermille = 1000;

    board = *pins;
    fake::microseconds() = 0;
    fake::afterWait() = followTheChip;
    followTheChip();
    radio.reset(new VirtualSx1262(board));
    sender = std::make_shared<slbpc::LinkSender>(*radio, slbpc_table_sx1262_eu868);
    receiver.reset(new slbpc::LinkReceiver(*radio, slbpc_table_sx1262_eu868));
    sender->settings = receiver->settings = settings;
    return sends != 0 ? sender->begin(2, 1) : receiver->begin(1);
}

int link_send(uint8_t *payload, int length)
{
    followTheChip();
    return sender->send(payload, static_cast<size_t>(length));
}

int link_receive(uint8_t *payload, int capacity)
{
    followTheChip();
    return receiver->receive(payload, static_cast<size_t>(capacity));
}
}
