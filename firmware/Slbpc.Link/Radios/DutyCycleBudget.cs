namespace Slbpc.Link.Radios
{
    /// <summary>
    /// A token bucket of air time. Its size plus an hour's refill is the hour's allowance, so no hour can hold more.
    /// It starts empty, so restarts gain nothing.
    /// </summary>
    internal sealed class DutyCycleBudget
    {
        public const int Unlimited = 1000;

        private const long HourMicroseconds = 3600000000;
        private const long Million = 1000000;
        private const int BurstShare = 20;

        // Credit is air time in millionths of a microsecond, so that a microsecond earns a whole number.
        private readonly bool _unlimited;
        private readonly long _size;
        private readonly long _earnedPerMicrosecond;
        private long _credit;
        private long _creditedUntil;

        public DutyCycleBudget(int permille, int longestFrameMicroseconds, long now)
        {
            long allowance = HourMicroseconds / Unlimited * permille;
            long burst = allowance / BurstShare;
            if (burst < longestFrameMicroseconds)
            {
                burst = longestFrameMicroseconds < allowance / 2 ? longestFrameMicroseconds : allowance / 2;
            }

            _unlimited = permille == Unlimited;
            _size = burst * Million;
            _earnedPerMicrosecond = (allowance - burst) * Million / HourMicroseconds;
            _creditedUntil = now;
        }

        public bool CanEverAfford(int airMicroseconds) => _unlimited || airMicroseconds * Million <= _size;

        public bool CanAfford(int airMicroseconds, long now)
        {
            Earn(now);
            return _unlimited || airMicroseconds * Million <= _credit;
        }

        public void Spend(int airMicroseconds, long now)
        {
            Earn(now);
            _credit = _unlimited ? 0 : _credit - (airMicroseconds * Million);
        }

        /// <summary>How long until a frame is affordable; 0 if it is now.</summary>
        public long MicrosecondsUntil(int airMicroseconds, long now) =>
            CanAfford(airMicroseconds, now) ? 0 : (((airMicroseconds * Million) - _credit) / _earnedPerMicrosecond) + 1;

        /// <summary>Earns nothing for so much of the time that has just passed.</summary>
        public void Forfeit(long microseconds) => _creditedUntil += microseconds;

        /// <summary>The air time, in microseconds, that will be in hand after a wait.</summary>
        public int CreditAfter(long waitMicroseconds, long now)
        {
            Earn(now);
            return (int)(Grown(waitMicroseconds) / Million);
        }

        /// <summary>Takes up what <see cref="CreditAfter"/> gave before a deep sleep.</summary>
        public void Resume(int airMicroseconds, long now)
        {
            _credit = airMicroseconds * Million;
            _creditedUntil = now;
        }

        private long Grown(long elapsed)
        {
            long credit = _credit + ((elapsed < HourMicroseconds ? elapsed : HourMicroseconds) * _earnedPerMicrosecond);
            return credit < _size ? credit : _size;
        }

        private void Earn(long now)
        {
            _credit = Grown(now - _creditedUntil);
            _creditedUntil = now;
        }
    }
}
