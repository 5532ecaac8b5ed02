namespace Slbpc.Runtime
{
    /// <summary>
    /// Picks each slot's power. Call <see cref="Choose(int)"/>, send, then call <see cref="Acknowledged"/> or <see cref="Lost"/>.
    /// It allocates nothing after construction, and is not thread-safe.
    /// </summary>
    public sealed partial class PowerController
    {
        /// <summary>In place of a level: send nothing in this slot, and call <see cref="Lost"/>.</summary>
        public const int Wait = -1;

        // No LoRa or FSK receiver reports less; an RSSI of 0 dBm or more is a sign error or an unset field.
        private const int LowestRssiDbm = -170;
        private const int FractionBits = 4;
        private const int FadeToleranceDb = 3;

        // nanoCLR interprets every instruction and a call costs several, so the usual path reads fields and makes no calls.
        private readonly PolicyTable _table;
        private readonly Scheme _scheme;
        private readonly int _states;
        private readonly int _firstAttemptCell;
        private readonly int _lowestReading;
        private readonly int _highestReading;
        private readonly int _readingOffset;
        private readonly int _expectedGain;
        private readonly int _fadedBelow;
        private readonly int _smoothing;
        private readonly int _lossStep;
        private readonly bool _sensed;
        private readonly bool _plain;
        private readonly byte[] _stateOfReading = new byte[256];
        private readonly short[] _gainOffset;

        private int _attemptCell;
        private int _state;
        private int _level;
        private int _topLevel;
        private int _gain;
        private int _fadeDb;
        private bool _unheard;
        private bool _recovering;
        private bool _retrying;
        private bool _direct;
        private uint _random;

        /// <summary>Makes a controller for one link. <paramref name="seed"/> matters to SLBPC2 only.</summary>
        public PowerController(PolicyTable table, Scheme scheme = Scheme.Dp, uint seed = 1)
        {
            byte[] bytes = table.Bytes;
            _table = table;
            _scheme = scheme;
            _states = table.StateCount;
            _sensed = table.IsSensed;
            _plain = scheme == Scheme.Dp && table.DeadlineColumn == table.StartLevelColumn;
            _firstAttemptCell = table.DeadlineColumn - _states;
            _smoothing = bytes[TableFormat.SmoothingAt];
            _expectedGain = bytes[TableFormat.ExpectedGainAt];
            _fadedBelow = _expectedGain - FadeToleranceDb;
            _lossStep = bytes[TableFormat.LossStepAt];
            _lowestReading = table.HasDbm ? LowestRssiDbm : 0;
            _highestReading = table.HasDbm ? -1 : bytes[TableFormat.StatesAt] - 1;
            _readingOffset = table.HasDbm ? TableFormat.ReadingOffset : 0;
            _topLevel = table.LevelCount - 1;
            _cellLevel = new short[table.DeadlineColumn];
            _cellFrom = new ushort[table.DeadlineColumn];
            _cellTo = new ushort[table.DeadlineColumn];
            _cellAt = new int[table.DeadlineColumn];

            // A table without change points has one byte for each column, and needs no such help.
            bool changes = table.ColumnStarts[table.DeadlineColumn] - table.ColumnStarts[0] > table.DeadlineColumn;
            int rows = _plain && changes ? MostShortQueueBytes / table.DeadlineColumn : 0;
            _shortQueue = rows < LongestShortQueue ? rows : LongestShortQueue;
            _shortQueueLevel = new sbyte[_shortQueue * table.DeadlineColumn];

            _gainOffset = new short[table.LevelCount];
            for (int level = 0; level <= _topLevel; level++)
            {
                _gainOffset[level] = (short)(_readingOffset - table.PowerDbm(level));
            }

            int state = 0;
            for (int reading = 0; reading < _stateOfReading.Length; reading++)
            {
                if (state < bytes[TableFormat.StatesAt] - 1 && reading >= bytes[table.EdgesAt + state])
                {
                    state++;
                }

                _stateOfReading[reading] = (byte)state;
            }

            FillCells();
            Reset(seed);
        }

        /// <summary>How many impossible readings have been ignored.</summary>
        public int IgnoredReadings { get; private set; }

        /// <summary>Forgets the link and the packet in hand, as at power-up. The power limit and the counter stay.</summary>
        public void Reset(uint seed = 1)
        {
            // Small seeds would make xorshift's first draws small, and 0 would stop it.
            _random = unchecked(seed * 2654435761u);
            if (_random == 0)
            {
                _random = 2654435761u;
            }

            _attemptCell = _firstAttemptCell;
            _state = _states - 1;
            _level = 0;
            _fadeDb = 0;
            _unheard = true;
            _recovering = false;
            _retrying = false;
            _direct = _plain;
        }

        /// <summary>Keeps every later choice at or below a power. Returns false, changing nothing, if the table has no such level.</summary>
        public bool LimitPower(int maxDbm)
        {
            for (int level = _table.LevelCount - 1; level >= 0 && _table.HasDbm; level--)
            {
                if (_table.PowerDbm(level) <= maxDbm)
                {
                    _topLevel = level;
                    FillCells();
                    return true;
                }
            }

            return false;
        }

        /// <summary>For a sensed table: the level for this slot, or <see cref="Wait"/>, given the noise just read. Other tables ignore the reading.</summary>
        public int Choose(int backlog, int noiseDbm)
        {
            if (!_sensed)
            {
                return Choose(backlog);
            }

            if (noiseDbm < _lowestReading || noiseDbm > _highestReading)
            {
                IgnoredReadings++;
                return Choose(backlog);
            }

            // The usual cases of Choose(backlog) are repeated here to save the call.
            int cell = _attemptCell + (_state = _stateOfReading[noiseDbm + _readingOffset]);
            if (_direct)
            {
                if (backlog < _shortQueue && backlog >= 0)
                {
                    return _level = _shortQueueLevel[(cell * _shortQueue) + backlog];
                }

                if (backlog < _cellFrom[cell] || backlog > _cellTo[cell])
                {
                    LookUp(cell, backlog);
                }

                return _level = _cellLevel[cell];
            }

            return Choose(backlog);
        }

        /// <summary>The level for this slot. <paramref name="backlog"/> counts the queued packets, the one in hand included.</summary>
        public int Choose(int backlog)
        {
            if (!_direct)
            {
                return ChooseByRule(backlog);
            }

            int cell = _attemptCell + _state;
            if (backlog < _shortQueue && backlog >= 0)
            {
                return _level = _shortQueueLevel[(cell * _shortQueue) + backlog];
            }

            if (backlog < _cellFrom[cell] || backlog > _cellTo[cell])
            {
                LookUp(cell, backlog);
            }

            return _level = _cellLevel[cell];
        }

        /// <summary>Reports that the packet got through. <paramref name="rssiDbm"/> is the RSSI of the frame at the receiver, as its ACK tells.</summary>
        public void Acknowledged(int rssiDbm)
        {
            _attemptCell = _firstAttemptCell;
            _retrying = false;
            int gain = _level == Wait ? -1 : rssiDbm + _gainOffset[_level];
            if (rssiDbm < _lowestReading || rssiDbm > _highestReading || (gain & ~255) != 0)
            {
                IgnoredReadings++;
                return;
            }

            if (_sensed)
            {
                // The noise does not show a weaker path, so the ACKs must.
                if (gain < _fadedBelow || !_direct)
                {
                    _fadeDb = gain < _fadedBelow ? _expectedGain - gain : 0;
                    _recovering = false;
                    _direct = _plain && _fadeDb == 0;
                }

                return;
            }

            if (_unheard)
            {
                _unheard = false;
                _recovering = false;
                _direct = _plain;
                _gain = gain << FractionBits;
            }

            _state = _stateOfReading[(_gain += ((gain << FractionBits) - _gain) >> _smoothing) >> FractionBits];
        }

        /// <summary>Reports a slot without an ACK, or one waited out. Returns true if that was the last attempt: drop the packet.</summary>
        public bool Lost()
        {
            // ACKs tell only of the slots that were good enough, so without this the average would drift high.
            if (!_sensed && (_gain -= _lossStep) < 0)
            {
                _gain = 0;
            }

            if (_attemptCell != 0)
            {
                _attemptCell -= _states;
                _retrying = true;
                return false;
            }

            _attemptCell = _firstAttemptCell;
            _retrying = false;
            _unheard = true;
            if (!_sensed)
            {
                _state = _states - 1;
            }

            if ((_table.Flags & TableFormat.FadeGuardFlag) != 0)
            {
                _recovering = true;
                _direct = false;
            }

            return true;
        }
    }
}
