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

        private void Earn(long now)
        {
            long elapsed = now - _creditedUntil;
            _creditedUntil = now;
            _credit += (elapsed < HourMicroseconds ? elapsed : HourMicroseconds) * _earnedPerMicrosecond;
            if (_credit > _size)
            {
                _credit = _size;
            }
        }
    }
}
