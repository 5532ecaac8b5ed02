namespace Slbpc.Link.Radios
{
    // The duty cycle, and the clock behind it, through the processor's sleep.
    public abstract partial class LoRaRadio
    {
        // A sleep timer runs on an RC oscillator, and may end this share early.
        private const int SleepErrorShare = 16;

        private readonly DutyCycleBudget _budget;
        private long _uncountedSleep;

        /// <summary>The board's clock, with any sleep in which it stopped.</summary>
        internal long NowMicroseconds => Hardware.NowMicroseconds + _uncountedSleep;

        /// <summary>Whether the duty cycle allows a frame of this length now.</summary>
        public bool CanTransmit(int frameBytes) => _budget.CanAfford(Modulation.AirTimeMicroseconds(frameBytes), NowMicroseconds);

        internal bool CanEverTransmit(int frameBytes) => _budget.CanEverAfford(Rates.LongestAirMicroseconds(frameBytes));

        /// <summary>How long to sleep until the duty cycle allows so much air time; 0 if it does now.</summary>
        internal long SleepUntilAllowed(int airMicroseconds)
        {
            long wait = _budget.MicrosecondsUntil(airMicroseconds, NowMicroseconds);
            return wait == 0 ? 0 : (wait / (SleepErrorShare - 1) * SleepErrorShare) + SleepErrorShare;
        }

        /// <summary>Accounts for a light sleep, of which the board's clock may have counted all, some or none.</summary>
        internal void Slept(long microseconds, long since)
        {
            long counted = NowMicroseconds - since;
            _uncountedSleep += counted < microseconds ? microseconds - counted : 0;
            _budget.Forfeit(microseconds / SleepErrorShare);
        }

        /// <summary>The air time, in microseconds, that the duty cycle will allow after a deep sleep.</summary>
        internal int BudgetAfterSleep(long microseconds) =>
            _budget.CreditAfter(microseconds - (microseconds / SleepErrorShare), NowMicroseconds);

        internal void ResumeBudget(int airMicroseconds) => _budget.Resume(airMicroseconds, NowMicroseconds);
    }
}
