namespace Slbpc.Runtime
{
    // The slower path: the SLBPC schemes, a deadline that varies, and the fade guard.
    public sealed partial class PowerController
    {
        private int ChooseByRule(int backlog)
        {
            PolicyTable table = _table;
            if (!_retrying && table.DeadlineColumn != table.StartLevelColumn)
            {
                _attemptCell = (table.ValueAt(table.DeadlineColumn, backlog) - 1) * _states;
            }

            int level;
            if (_scheme == Scheme.Dp)
            {
                level = table.ValueAt(_attemptCell + _state, backlog);
                if (level == TableFormat.WaitValue && !(_recovering && _attemptCell == 0))
                {
                    return _level = Wait;
                }
            }
            else if (_scheme == Scheme.Slbpc1 || !_retrying)
            {
                level = table.ValueAt(table.StartLevelColumn, backlog);
            }
            else
            {
                // A step starts from the last level, which has made up for any fade already.
                return Settle(_level + RetryStep(backlog), 0);
            }

            return Settle(level, _fadeDb);
        }

        /// <summary>Raises a level by at least some dB, and applies the fade guard and the limit.</summary>
        private int Settle(int level, int raiseDb)
        {
            // A sensing sender's drops are mostly from noise, so it saves its strongest level for the last attempt.
            if (level >= _topLevel || (_recovering && (!_sensed || _attemptCell == 0)))
            {
                return _level = _topLevel;
            }

            level = level < 0 ? 0 : level;
            int wanted = _gainOffset[level] - raiseDb;
            while (level < _topLevel && _gainOffset[level] > wanted)
            {
                level++;
            }

            return _level = level;
        }

        /// <summary>SLBPC2's drift: one level, with probability 1/(2D), in the direction that the sign of f_b(i) gives.</summary>
        private int RetryStep(int backlog)
        {
            uint random = _random;
            random ^= random << 13;
            random ^= random >> 17;
            random ^= random << 5;
            _random = random;
            if ((random >> 8) * _table.Bytes[TableFormat.DeadlineAt] >= 1u << 23)
            {
                return 0;
            }

            bool nonNegative = _table.ValueAt(_table.StartLevelColumn + 1 + _state, backlog) != 0;
            return nonNegative == (_scheme == Scheme.Slbpc2) ? 1 : -1;
        }
    }
}
