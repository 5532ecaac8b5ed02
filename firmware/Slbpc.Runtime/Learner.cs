namespace Slbpc.Runtime
{
    /// <summary>
    /// Learns a link from outcomes and readings: where it is, how unsteady it is, and how often frames are lost at any power.
    /// Margins, gains and the spread are in sixteenths of a dB. docs/architecture.md gives what each rule here is worth.
    /// </summary>
    internal sealed class Learner
    {
        private const int ZeroDb = TableFormat.ReadingOffset << TableFormat.FractionBits;
        private const int Whole = 16;
        private const int MostOdds = 7;

        /// <summary>The floor never decays below this either. At 0, no loss could ever be put down to it.</summary>
        private const int StartFloor = 16;

        /// <summary>
        /// A loss counts as a reading this many 128ths of the spread too low, less half the floor: where most frames are lost,
        /// there are few readings to undo the falls.
        /// </summary>
        private const int FallWeight = 160;

        // With no readings, the gain falls by the first at a loss that a fade explains, and rises by the second at a success on the edge.
        private const int BareFall = 24;
        private const int BareRise = 26;

        // With no readings, more power seems to be the cure for collisions too. So when over a third of first attempts are lost,
        // some are made as if the link were far stronger: one that still arrives shows that power was not the trouble.
        private const int TooManyMisses = 16;
        private const int MissesATrial = 3;
        private const int TrialDb = 12;
        private const int SmallBias = 2 << TableFormat.FractionBits;

        public readonly ReadingCheck Check = new ReadingCheck();

        /// <summary>The mean distance of a reading from the gain expected.</summary>
        public int Spread;

        /// <summary>The share of frames lost at any power, in 512ths.</summary>
        public int Floor;

        /// <summary>Whether the last ACK had no reading that could be trusted.</summary>
        public bool WasBare;

        /// <summary>Counts towards a trial. With no readings: up two for a first attempt lost, down one for one that arrives.</summary>
        public int Misses;

        private readonly PolicyTable _table;
        private readonly Estimator _estimator;

        public Learner(PolicyTable table, Estimator estimator)
        {
            _table = table;
            _estimator = estimator;
        }

        public void Reset()
        {
            Check.Reset();
            Spread = Setting(TableFormat.StartSpreadAt);
            Floor = StartFloor;
            WasBare = false;
            Misses = 0;
            _estimator.Gain = Setting(TableFormat.StartGainAt) << TableFormat.FractionBits;
        }

        /// <summary>The policy's state: the class of the spread, then the band.</summary>
        /// <param name="isFresh">Whether the attempt is a packet's first, with no drop before it.</param>
        public int State(bool isFresh)
        {
            Estimator estimator = _estimator;
            int gainDb = (estimator.Gain >> TableFormat.FractionBits) + (isFresh && Misses >= TooManyMisses ? TrialDb : 0);
            estimator.RaiseDb = estimator.EnterBand(gainDb < byte.MaxValue ? gainDb : byte.MaxValue);

            byte[] bytes = _table.Bytes;
            int edgesAt = _table.LearningAt + TableFormat.SpreadEdgesAt;
            int edges = bytes[_table.LearningAt + TableFormat.SpreadEdgeCountAt];
            int spreadClass = 0;
            while (spreadClass < edges && Spread >= bytes[edgesAt + spreadClass])
            {
                spreadClass++;
            }

            return (spreadClass * bytes[TableFormat.StatesAt]) + estimator.Band;
        }

        /// <summary>The margin that the estimate gives a frame with this reach.</summary>
        public int MarginOf(int reach) => reach + _estimator.Gain - ZeroDb;

        /// <summary>A frame sent with this reach arrived, with this margin by the readings.</summary>
        public void Read(int reach, int margin)
        {
            int bias = Check.Excess;
            int error = margin - bias - (reach + _estimator.Gain - ZeroDb);
            int heard = _estimator.Heard;
            if (heard > 0)
            {
                int distance = error < 0 ? -error : error;
                Spread += ((distance < byte.MaxValue ? distance : byte.MaxValue) - Spread + 8) >> 4;
            }

            // A bias must be put to the trial now and then, or it would outlive its cause. The count has five bits.
            WasBare = false;
            Misses = bias > SmallBias ? (Misses + 1) & 31 : 0;
            Move(heard == 0 ? error : error >> _table.Bytes[TableFormat.SmoothingAt], 0);
        }

        /// <summary>A frame sent with this reach arrived, and that is all that is known.</summary>
        public void Delivered(int reach, bool isFresh, bool wasProbe, bool wasWeakest)
        {
            int margin = MarginOf(reach);
            int odds = Odds(margin);
            int rise = BareRise >> odds;
            WasBare = true;
            Misses -= isFresh && Misses > 0 ? 1 : 0;
            if (wasProbe || (!isFresh && odds == MostOdds))
            {
                // It took a margin that should have left no doubt, so the link is between what failed and what got through.
                Move(-(margin >> 1), 0);
            }
            else
            {
                // The weakest rung cannot show how much better the link is, so the estimate stays where a fade will soon be noticed.
                Move(margin < 0 ? rise - margin : wasWeakest ? -BareFall : rise, 0);
            }
        }

        /// <summary>What readings taught of the spread cannot be trusted either.</summary>
        public void ForgetSpread() => Spread = Setting(TableFormat.StartSpreadAt);

        /// <summary>Shares a loss between a fade and the floor, by how likely each was at the margin expected.</summary>
        public void Lost(int reach, bool isFresh)
        {
            if (isFresh && Misses >= TooManyMisses)
            {
                Misses -= WasBare ? MissesATrial : TooManyMisses;
                return;
            }

            // Readings come only from the frames that were strong enough, so without a fall at each loss the gain would drift high.
            int fade = Whole * 512 / (512 + (Floor << Odds(MarginOf(reach))));
            int weight = FallWeight - (Floor >> 1);
            int fall = WasBare ? BareFall : (byte)((Spread * weight) >> (7 + _table.Bytes[TableFormat.SmoothingAt]));
            Misses += WasBare && isFresh ? 2 : 0;
            Move(-((fall * fade) >> 4), Whole - fade);
        }

        private int Setting(int at) => _table.Bytes[_table.LearningAt + at];

        /// <summary>How often the odds against a fade double over this margin.</summary>
        private int Odds(int margin)
        {
            int scale = Spread - (Spread >> 2) + 4;
            int odds = margin <= 0 ? 0 : (margin + (scale >> 1)) / scale;
            return odds < MostOdds ? odds : MostOdds;
        }

        /// <summary>Moves the gain by a step, and the floor 1/32 of the way to a share in sixteenths.</summary>
        private void Move(int step, int floorShare)
        {
            int floor = Floor + floorShare - ((Floor + 15) >> 5);
            Floor = floor < byte.MaxValue ? floor : byte.MaxValue;
            int gain = _estimator.Gain + step;
            int least = _table.Bytes[_table.LearningAt + TableFormat.LeastGainAt] << TableFormat.FractionBits;
            _estimator.Gain = gain < least ? least : gain > Estimator.MaxGain ? Estimator.MaxGain : gain;
        }
    }
}
