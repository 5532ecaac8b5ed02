namespace Slbpc.Runtime
{
    /// <summary>
    /// Picks each slot's power and data rate. Call <see cref="Choose(int)"/>, send, then report the ACK or call <see cref="Lost"/>.
    /// It allocates nothing after construction, and is not thread-safe.
    /// </summary>
    public sealed partial class PowerController
    {
        /// <summary>In place of a level: send nothing in this slot, and call <see cref="Lost"/>.</summary>
        public const int Wait = -1;

        // The estimator turns feedback into a state, the table's policy gives that state's level, and the guard may overrule it.
        private readonly PolicyTable _table;
        private readonly Scheme _scheme;
        private readonly Estimator _estimator;
        private readonly Guard _guard;

        /// <summary>Null for the paper's schemes, and for a table without a learning section.</summary>
        private readonly Learner? _learner;
        private readonly int _states;

        /// <summary>The rung last chosen, or <see cref="TableFormat.WaitValue"/>.</summary>
        private int _rung;

        // The level that the limits made of it.
        private int _dbm;
        private int _rate;
        private int _retriesLeft;
        private bool _retrying;
        private uint _random;

        /// <summary>Makes a controller for one link. <paramref name="seed"/> matters to SLBPC2 only.</summary>
        public PowerController(PolicyTable table, Scheme scheme = Scheme.Dp, uint seed = 1)
        {
            _table = table;
            _scheme = scheme;
            _states = table.StateCount;
            _estimator = new Estimator(table);
            _guard = new Guard(table);
            _learner = table.LearningAt != 0 && scheme == Scheme.Dp ? new Learner(table, _estimator) : null;
            Reset(seed);
        }

        /// <summary>Whether this table and scheme use a noise reading before each slot.</summary>
        public bool Senses => _table.IsSensed && _scheme != Scheme.Slbpc1;

        /// <summary>Whether the attempt in hand is a packet's first, with no drop before it.</summary>
        private bool IsFresh => !_retrying && _guard.Drops == 0;

        /// <summary>Forgets the link and the packet in hand, as at power-up. The limits and the counter stay.</summary>
        public void Reset(uint seed = 1)
        {
            // Small seeds would make xorshift's first draws small, and 0 would stop it.
            _random = unchecked((seed == 0 ? 1u : seed) * 2654435761u);
            _rung = 0;
            Take(0);
            _estimator.Reset();
            _learner?.Reset();
            _guard.Reset();
            NextPacket();
        }

        /// <summary>Keeps every later choice at or below a power. Returns false, changing nothing, if no level is that low.</summary>
        public bool LimitPower(int maxDbm) => _guard.LimitPower(maxDbm);

        /// <summary>
        /// Keeps every later choice within some of the table's rates, or to one. Returns false, changing nothing, if it has no such rates.
        /// </summary>
        /// <seealso cref="PolicyTable.FindRate"/>
        public bool LimitRate(int firstRate, int lastRate) => _guard.LimitRate(firstRate, lastRate);

        /// <summary>For a sensed table: as <see cref="Choose(int)"/>, given the noise just read. Other tables ignore the reading.</summary>
        public int Choose(int backlog, int noiseDbm)
        {
            if (_table.IsSensed)
            {
                int stored = _estimator.Stored(noiseDbm, 0);
                if (stored < 0)
                {
                    IgnoredReadings++;
                }
                else
                {
                    _estimator.EnterBand(stored);
                }
            }

            return Choose(backlog);
        }

        /// <summary>
        /// The level for this slot, or <see cref="Wait"/>. <paramref name="backlog"/> counts the queued packets, the one in hand included.
        /// </summary>
        public int Choose(int backlog)
        {
            PolicyTable table = _table;
            if (!_retrying && table.DeadlineColumn != table.StartLevelColumn)
            {
                _retriesLeft = table.ValueAt(table.DeadlineColumn, backlog) - 1;
            }

            Guard guard = _guard;
            bool isFresh = !_retrying && guard.Drops == 0;
            int rung = _scheme == Scheme.Dp ? DpRung(backlog, isFresh) : SlbpcRung(backlog);
            guard.Probing = false;
            if (guard.Drops != 0 || (_retrying && _retriesLeft == 0))
            {
                bool learns = _learner != null;
                rung = guard.Overrule(rung, _retriesLeft == 0, isUnsure: learns && _estimator.Heard <= 1, mayRest: learns);
            }

            int level = rung == TableFormat.WaitValue ? Wait : guard.IsLimited ? guard.WithinLimits(rung) : rung;
            _rung = level >= 0 && level < table.Bytes[TableFormat.LevelsAt] ? level : rung;
            Take(level);
            return level;
        }

        /// <summary>Reports a slot without an ACK, or one waited out. Returns true if that was the last attempt: drop the packet.</summary>
        public bool Lost()
        {
            bool isDrop = _retriesLeft == 0;
            if (_learner == null)
            {
                _estimator.Lost(isDrop);
            }
            else if (_rung != TableFormat.WaitValue && _guard.Drops < 2)
            {
                // Later losses are probably an outage, which says nothing of the gain. The guard's probes will find out.
                _learner.Lost(_table.ReachOf(_dbm, _rate), IsFresh);
            }

            if (isDrop)
            {
                _guard.Dropped();
                NextPacket();
            }
            else
            {
                _retriesLeft--;
                _retrying = true;
            }

            return isDrop;
        }

        /// <summary>Notes the settings of the level in hand. A slot that is waited out has the weakest rung's.</summary>
        private void Take(int level)
        {
            PolicyTable table = _table;
            byte[] bytes = table.Bytes;
            level = level == Wait ? 0 : level;
            if (level >= bytes[TableFormat.LevelsAt])
            {
                _dbm = table.DbmAt(level);
                _rate = table.RateAt(level);
            }
            else if ((bytes[TableFormat.FlagsAt] & TableFormat.DbmFlag) != 0)
            {
                // The usual case, read in place because nanoCLR's calls are slow.
                _dbm = (sbyte)bytes[TableFormat.HeaderBytes + level];
                _rate = table.RungRatesAt == 0 ? 0 : bytes[table.RungRatesAt + level];
            }
        }

        private void NextPacket()
        {
            _retriesLeft = _table.Bytes[TableFormat.DeadlineAt] - 1;
            _retrying = false;
        }

        private int DpRung(int backlog, bool isFresh)
        {
            int cells = _retriesLeft * _states;

            // A learner's last state is for power-up, and for after a drop where no guard will look for the link.
            if (_learner != null && (_guard.Drops == 0 ? _estimator.Heard == 0 : !_table.Has(TableFormat.FadeGuardFlag)))
            {
                return _table.ValueAt(cells + _states - 1, backlog);
            }

            int state = _learner == null ? _estimator.Band : _learner.State(isFresh);
            int rung = _table.ValueAt(cells + state, backlog);
            return _estimator.RaiseDb == 0 ? rung : Raised(rung);
        }

        private int SlbpcRung(int backlog)
        {
            PolicyTable table = _table;
            if (_scheme == Scheme.Slbpc1 || !_retrying)
            {
                return Raised(table.ValueAt(_scheme == Scheme.Slbpc1 ? table.StartLevelColumn : table.SignColumn - 1, backlog));
            }

            // A step starts from the last rung, which has made up for any fade already.
            int rung = _rung + RetryStep(backlog);
            return rung < 0 ? 0 : rung < table.RungCount ? rung : table.RungCount - 1;
        }

        /// <summary>Adds the power that the estimator asks for, as far as the rung's rate has it.</summary>
        private int Raised(int rung)
        {
            if (_estimator.RaiseDb == 0 || rung == TableFormat.WaitValue)
            {
                return rung;
            }

            byte[] bytes = _table.Bytes;
            int rates = _table.RungRatesAt;
            int top = bytes[TableFormat.LevelsAt] - 1;
            if ((bytes[TableFormat.FlagsAt] & TableFormat.DbmFlag) == 0)
            {
                return top;
            }

            // With its sign bit flipped, a stored power sorts as it should.
            int wanted = (bytes[TableFormat.HeaderBytes + rung] ^ 0x80) + _estimator.RaiseDb;
            while (rung < top && (bytes[TableFormat.HeaderBytes + rung] ^ 0x80) < wanted
                && (rates == 0 || bytes[rates + rung + 1] == bytes[rates + rung]))
            {
                rung++;
            }

            return rung;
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

            bool nonNegative = _table.ValueAt(_table.SignColumn + _estimator.Band, backlog) != 0;
            return nonNegative == (_scheme == Scheme.Slbpc2) ? 1 : -1;
        }
    }
}
