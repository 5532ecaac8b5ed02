namespace Slbpc.Runtime
{
    /// <summary>Overrules the policy: it holds the limits on power and rate, and takes over while packets are being dropped.</summary>
    internal sealed class Guard
    {
        /// <summary>After this many drops in a row, only a packet's last attempt is made in earnest.</summary>
        private const int OutageDrops = 8;

        /// <summary>After the first, probes come at every so many drops.</summary>
        private const int ProbePeriod = 16;

        /// <summary>The deliveries for which a false alarm is remembered. Each 16 of them put off the first probe by one drop.</summary>
        private const int FalseAlarmMemory = 128;
        private const int PatienceShift = 4;

        /// <summary>Packets dropped in a row.</summary>
        public int Drops;
        public int Patience;

        /// <summary>Whether the attempt in hand is a probe: the strongest level, sent to find a link that may have moved away.</summary>
        public bool Probing;

        /// <summary>Whether the limits rule out any level.</summary>
        public bool IsLimited;

        private readonly PolicyTable _table;
        private int _maxDbm = int.MaxValue;
        private int _firstRate;
        private int _lastRate;

        public Guard(PolicyTable table)
        {
            _table = table;
            _lastRate = table.RateCount - 1;
        }

        public void Reset()
        {
            Drops = 0;
            Patience = 0;
            Probing = false;
        }

        public bool LimitPower(int maxDbm)
        {
            if (!_table.HasDbm || _table.DbmAt(_table.LevelOf(0, 0)) > maxDbm)
            {
                return false;
            }

            _maxDbm = maxDbm;
            NoteLimits();
            return true;
        }

        public bool LimitRate(int firstRate, int lastRate)
        {
            if (!_table.HasDbm || firstRate < 0 || firstRate > lastRate || lastRate >= _table.RateCount)
            {
                return false;
            }

            _firstRate = firstRate;
            _lastRate = lastRate;
            NoteLimits();
            return true;
        }

        /// <summary>The rung, or else the fastest and then weakest level within the limits that comes nearest to its reach.</summary>
        public int WithinLimits(int rung)
        {
            PolicyTable table = _table;
            int rate = table.RateAt(rung);
            if (table.DbmAt(rung) <= _maxDbm && rate >= _firstRate && rate <= _lastRate)
            {
                return rung;
            }

            int power = table.PowerCount - 1;
            while (table.DbmAt(table.LevelOf(0, power)) > _maxDbm)
            {
                power--;
            }

            int wanted = table.ReachAt(rung);
            rate = _firstRate;
            while (rate < _lastRate && table.ReachAt(table.LevelOf(rate, power)) < wanted)
            {
                rate++;
            }

            while (power > 0 && table.ReachAt(table.LevelOf(rate, power - 1)) >= wanted)
            {
                power--;
            }

            return table.LevelOf(rate, power);
        }

        /// <summary>The policy's rung, or what the guard puts in its place while packets are being lost.</summary>
        /// <param name="rung">Or <see cref="TableFormat.WaitValue"/>.</param>
        /// <param name="isLast">Whether the attempt is the packet's last.</param>
        /// <param name="isUnsure">Whether it is a retry on a link that has only just been found.</param>
        /// <param name="mayRest">Whether the scheme lets a slot pass in an outage.</param>
        public int Overrule(int rung, bool isLast, bool isUnsure, bool mayRest)
        {
            PolicyTable table = _table;
            if ((table.Bytes[TableFormat.FlagsAt] & TableFormat.FadeGuardFlag) == 0)
            {
                return rung;
            }

            if (table.LearningAt == 0)
            {
                // A sensing sender's drops are mostly from noise, so it saves its strongest level for the last attempt.
                Probing = Drops > 0 && (isLast || (!table.IsSensed && rung != TableFormat.WaitValue));
            }
            else if (isLast)
            {
                int overdue = Drops - table.Bytes[table.LearningAt + TableFormat.FirstProbeAt] - (Patience >> PatienceShift);
                Probing = Drops == 0 ? isUnsure : overdue >= 0 && overdue % ProbePeriod == 0;
            }
            else if (mayRest && Drops >= OutageDrops)
            {
                // With one rate the weakest rung costs little, and a program written for such a table need not expect a wait.
                return table.RateCount == 1 ? 0 : TableFormat.WaitValue;
            }

            return Probing ? table.RungCount - 1 : rung;
        }

        /// <summary>The count wraps by a whole period, so probes keep their pace however long an outage lasts.</summary>
        public void Dropped() => Drops += Drops == byte.MaxValue ? 1 - ProbePeriod : 1;

        public void Delivered()
        {
            // A link that comes back without a probe had an outage and not a fade, and will probably have more.
            if (Drops >= 2 && !Probing)
            {
                Patience = FalseAlarmMemory;
            }
            else if (Patience > 0)
            {
                Patience--;
            }

            Drops = 0;
            Probing = false;
        }

        private void NoteLimits() =>
            IsLimited = _table.DbmAt(_table.LevelCount - 1) > _maxDbm || _firstRate > 0 || _lastRate < _table.RateCount - 1;
    }
}
