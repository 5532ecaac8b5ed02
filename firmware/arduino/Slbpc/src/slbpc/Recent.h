// What a receiver remembers of the senders that it heard last. SPDX-License-Identifier: MIT
#pragma once

#include <stdint.h>

// How many senders a receiver remembers. To change it, define it alike in every file before the first Slbpc header.
#ifndef SLBPC_MAX_SENDERS
#define SLBPC_MAX_SENDERS 16
#endif

namespace slbpc {
namespace detail {

// Entry has an address. The newest is first, and the oldest makes room.
template <typename Entry> class Recent {
public:
    const Entry *find(uint16_t address) const
    {
        for (uint16_t at = 0; at < count_; at++) {
            if (entries_[at].address == address) {
                return &entries_[at];
            }
        }
        return nullptr;
    }

    // The entry that remembering this address would push out, if any.
    const Entry *displacedBy(uint16_t address) const
    {
        return count_ == SLBPC_MAX_SENDERS && find(address) == nullptr ? &entries_[count_ - 1] : nullptr;
    }

    void remember(const Entry &entry)
    {
        const Entry *known = find(entry.address);
        if (known == nullptr && count_ < SLBPC_MAX_SENDERS) {
            count_++;
        }
        for (int at = known != nullptr ? static_cast<int>(known - entries_) : count_ - 1; at > 0; at--) {
            entries_[at] = entries_[at - 1];
        }
        entries_[0] = entry;
    }

    void clear() { count_ = 0; }

private:
    Entry entries_[SLBPC_MAX_SENDERS];
    uint16_t count_ = 0;
};

} // namespace detail
} // namespace slbpc
