using System;
using Slbpc.Link.Radios;

namespace Slbpc.Link
{
    /// <summary>
    /// Keeps a sender asleep between its attempts and its readings. In a loop: if <see cref="ReadingIsDue"/>, enqueue one;
    /// then <see cref="LinkSender.RunSlot"/>; then <see cref="Sleep"/>.
    /// </summary>
    public sealed class SleepCycle
    {
        private const long LongestIntervalMs = 100000000000;

        private readonly LinkSender _sender;
        private readonly LoRaRadio _radio;
        private readonly ISleepHardware _board;
        private readonly SleepRecord _record;
        private readonly long _interval;
        private readonly long _retry;
        private readonly long _boot;
        private readonly bool _sleepsDeeply;
        private long _readingDueAt;

        /// <summary>Takes a sender that has sent nothing yet, and after a deep sleep gives it back what it knew.</summary>
        /// <exception cref="ArgumentException">A setting is out of range, or the sender is in use.</exception>
        public SleepCycle(LinkSender sender, ISleepHardware board, SleepSettings settings)
        {
            Require.That(settings.IntervalMs >= 1 && settings.IntervalMs <= LongestIntervalMs, "The interval must be 1 ms to 3 years.");
            Require.That(settings.RetryMs >= 0 && settings.BootMs >= 0, "The times between attempts and to boot cannot be negative.");
            Require.That(
                !settings.SleepsDeeply || settings.IntervalMs >= SleepSettings.ShortestDeepIntervalMs,
                "Deep sleep needs an interval of at least 30 s, or it would wear out the flash.");
            Require.That(sender.Backlog == 0 && sender.Counters.Frames == 0, "Make the sleep cycle before the sender's first packet.");
            _sender = sender;
            _radio = sender.Radio;
            _board = board;
            _record = new SleepRecord(board, sender.Codec);
            _interval = settings.IntervalMs * 1000;
            _retry = settings.RetryMs * 1000L;
            _boot = settings.BootMs * 1000L;
            _sleepsDeeply = settings.SleepsDeeply;
            _readingDueAt = _radio.NowMicroseconds;
            Resumed = _record.TryTake() && board.WokeFromDeepSleep && sender.TryResume(_record);
            if (Resumed)
            {
                Readings = _record.Get(SleepRecord.ReadingsAt);
                _radio.ResumeBudget(_record.Get(SleepRecord.BudgetAt));
            }
        }

        /// <summary>Whether a record was taken up. If not, this is a cold start: a new sequence, and no air time in hand.</summary>
        public bool Resumed { get; }

        /// <summary>How many readings have fallen due since the last cold start.</summary>
        public int Readings { get; private set; }

        /// <summary>True at the start, and then once in each interval.</summary>
        public bool ReadingIsDue()
        {
            long now = _radio.NowMicroseconds;
            if (now < _readingDueAt)
            {
                return false;
            }

            // Readings that were missed altogether are not made up for.
            _readingDueAt = (now - _readingDueAt < _interval ? _readingDueAt : now) + _interval;
            Readings++;
            return true;
        }

        /// <summary>Sleeps until the next attempt or reading. A deep sleep, taken only with an empty queue, does not return.</summary>
        public void Sleep()
        {
            _radio.Sleep();
            long untilReading = _readingDueAt - _radio.NowMicroseconds;
            if (_sender.Backlog > 0)
            {
                long untilAllowed = _sender.SleepUntilAllowed();
                long untilAttempt = untilAllowed > _retry ? untilAllowed : _retry;
                SleepLightly(untilAttempt < untilReading ? untilAttempt : untilReading);
                return;
            }

            if (_sleepsDeeply && untilReading > _boot)
            {
                TrySleepDeeply(untilReading - _boot);
            }

            SleepLightly(_readingDueAt - _radio.NowMicroseconds);
        }

        private void TrySleepDeeply(long microseconds)
        {
            _sender.SaveTo(_record);
            _record.Set(SleepRecord.ReadingsAt, Readings);
            _record.Set(SleepRecord.BudgetAt, _radio.BudgetAfterSleep(microseconds));
            if (_record.TryStore())
            {
                _board.SleepDeeply(microseconds);
            }

            // The sender stays awake and moves on, so whatever was stored is out of date.
            _record.TryErase();
        }

        private void SleepLightly(long microseconds)
        {
            if (microseconds > 0)
            {
                long since = _radio.NowMicroseconds;
                _board.SleepLightly(microseconds);
                _radio.Slept(microseconds, since);
            }
        }
    }
}
