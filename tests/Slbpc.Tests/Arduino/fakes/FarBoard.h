// Runs a second board's loop beside the main program. Each has its own clock, and the one that is behind runs.
#pragma once

#include <ucontext.h>

#include <functional>

#include "Arduino.h"

namespace fake {

class FarBoard {
public:
    // The loop must let time pass.
    static void run(std::function<void()> loop)
    {
        static char stack[1 << 18];
        FarBoard &board = only();
        board.loop_ = loop;
        board.otherClock_ = microseconds();
        getcontext(&board.contexts_[1]);
        board.contexts_[1].uc_stack.ss_sp = stack;
        board.contexts_[1].uc_stack.ss_size = sizeof stack;
        makecontext(&board.contexts_[1], loopForever, 0);
        afterWait() = switchIfAhead;
    }

private:
    static FarBoard &only()
    {
        static FarBoard board;
        return board;
    }

    static void loopForever()
    {
        for (;;) {
            only().loop_();
        }
    }

    static void switchIfAhead()
    {
        FarBoard &board = only();
        if (microseconds() > board.otherClock_) {
            std::swap(microseconds(), board.otherClock_);
            board.running_ ^= 1;
            swapcontext(&board.contexts_[board.running_ ^ 1], &board.contexts_[board.running_]);
        }
    }

    std::function<void()> loop_;
    ucontext_t contexts_[2];
    uint64_t otherClock_ = 0;
    int running_ = 0;
};

} // namespace fake
