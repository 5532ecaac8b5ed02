namespace Slbpc.Runtime
{
    /// <summary>
    /// Learns a link from outcomes and readings: where it is, how unsteady it is, and how often frames are lost at any power.
    /// Margins, gains and the spread are in sixteenths of a dB. docs/results.md gives what each rule here is worth.
    /// </summary>
    internal sealed class Learner
    {
        // What the last ACK told.
        public const int FromRssi = 0;
        public const int FromSnr = 1;
        public const int FromNothing = 2;

        private const int ZeroDb = TableFormat.ReadingOffset << TableFormat.FractionBits;
        private const int Whole = 16;
        private const int MostOdds = 7;
        private const int StartFloor = 24;

        // With no readings, the gain falls by the first at a loss that a fade explains, and rises by the second at a success on the edge.
        private const int BareFall = 20;
        private const int BareRise = 24;

        /// <summary>How far past the strongest rung's reach the gain may be put.</summary>
        private const int Beyond = 2 << TableFormat.FractionBits;

        public readonly ReadingCheck Check = new ReadingCheck();

        /// <summary>The mean distance of a reading from the gain expected.</summary>
        public int Spread;

        /// <summary>The share of frames lost at any power, in 512ths.</summary>
        public int Floor;
        public int Source;

        private readonly PolicyTable _table;
        private readonly Estimator _estimator;
        private readonly int _leastGain;

        public Learner(PolicyTable table, Estimator estimator)
        {
            _table = table;
            _estimator = estimator;
            _leastGain = ZeroDb - table.ReachAt(table.RungCount - 1) - Beyond;
        }

        /// <summary>An SNR is seldom wrong about the margin, so losses count a quarter as much against it.</summary>
        private int ReadingsShare => Source == FromRssi ? Whole : Whole / 4;

        public void Reset()
        {
            byte[] bytes = _table.Bytes;
            int at = _table.LearningAt;
            Check.Reset();
            Spread = bytes[at + TableFormat.StartSpreadAt];
            Floor = StartFloor;
            Source = bytes[at + TableFormat.ReadingsAt] == TableFormat.NoReadings ? FromNothing : FromRssi;
            _estimator.MoveTo(bytes[at + TableFormat.StartGainAt] << TableFormat.FractionBits);
        }

        /// <summary>The policy's state: the class of the spread, then that of the floor, then the band.</summary>
        public int State()
        {
            byte[] bytes = _table.Bytes;
            int at = _table.LearningAt;
            int spreadEdges = at + TableFormat.ClassEdgesAt;
            int floorEdges = spreadEdges + bytes[at + TableFormat.SpreadEdgeCountAt];
            int floorClasses = bytes[at + TableFormat.FloorEdgeCountAt] + 1;
            int state = 0;
            for (int edge = spreadEdges; edge < floorEdges && Spread >= bytes[edge]; edge++)
            {
                state += floorClasses;
            }

            for (int edge = floorEdges; edge < floorEdges + floorClasses - 1 && Floor >= bytes[edge]; edge++)
            {
                state++;
            }

            return (state * bytes[TableFormat.StatesAt]) + _estimator.Band;
        }

        /// <summary>A frame sent with this reach arrived, with this margin by the readings.</summary>
        public void Read(int reach, int margin, int source, bool wasProbe)
        {
            Estimator estimator = _estimator;
            Source = source;
            if (wasProbe && !Check.IsDistrusted)
            {
                Check.Rescued(ReadingsShare);
            }

            Check.Arrived(margin);
            if (Check.IsDistrusted)
            {
                Spread = _table.Bytes[_table.LearningAt + TableFormat.StartSpreadAt];
                Delivered(reach, wasProbe);
                return;
            }

            int gain = Check.LessBias(margin) - reach + ZeroDb;
            int error = (gain < 0 ? 0 : gain > Estimator.MaxGain ? Estimator.MaxGain : gain) - estimator.Gain;
            int heard = Count(wasProbe);
            if (heard > 0)
            {
                int distance = error < 0 ? -error : error;
                Spread += ((distance < byte.MaxValue ? distance : byte.MaxValue) - Spread + 8) >> 4;
            }

            // The first readings count for more, and after them good news counts for less than bad.
            int smoothing = _table.Bytes[TableFormat.SmoothingAt];
            int step = heard < smoothing ? error >> heard : ((error * (error < 0 ? 4 : 3)) + (2 << smoothing)) >> (smoothing + 2);
            estimator.MoveTo(estimator.Gain + step);
        }

        /// <summary>A frame sent with this reach arrived, and that is all that is known.</summary>
        public void Delivered(int reach, bool wasProbe)
        {
            Estimator estimator = _estimator;
            int margin = reach + estimator.Gain - ZeroDb;
            int rise = reach > _table.ReachAt(0) ? BareRise >> Odds(margin) : 0;
            Source = FromNothing;
            int heard = Count(wasProbe);

            // After a probe the link is somewhere between what failed and what got through.
            estimator.MoveTo(estimator.Gain + (wasProbe && margin > 0 ? -(margin >> 1) : heard < Estimator.MaxHeard ? 2 * rise : rise));
        }

        /// <summary>Shares a loss between a fade and the floor, by how likely each was at the margin expected.</summary>
        public void Lost(int reach)
        {
            int gain = _estimator.Gain;
            int fade = Whole * 512 / (512 + (Floor << Odds(reach + gain - ZeroDb)));
            int floor = Floor + ((((Whole - fade) << 5) - Floor + 16) >> 5);
            Floor = floor < byte.MaxValue ? floor : byte.MaxValue;

            // Readings come only from the frames that were strong enough, so without a fall at each loss the gain would drift high.
            int fall = Source == FromNothing
                ? (BareFall * fade) >> 4
                : ((Spread * fade * 3) >> 8) + Check.Blame((ReadingsShare * fade) >> 4);
            _estimator.MoveTo(gain - fall > _leastGain ? gain - fall : _leastGain);
        }

        /// <summary>The margin that a frame with this reach is expected to have, as the readings would give it.</summary>
        public int ExpectedReading(int reach) => reach + _estimator.Gain - ZeroDb - Check.LessBias(0);

        /// <summary>How often the odds against a fade double over this margin.</summary>
        private int Odds(int margin)
        {
            int scale = Spread - (Spread >> 2) + 4;
            int odds = margin <= 0 ? 0 : (margin + (scale >> 1)) / scale;
            return odds < MostOdds ? odds : MostOdds;
        }

        /// <summary>Counts an ACK, and returns how many came before it. A probe's ACK starts the count again.</summary>
        private int Count(bool wasProbe)
        {
            int heard = wasProbe ? 0 : _estimator.Heard;
            _estimator.Heard = heard < Estimator.MaxHeard ? heard + 1 : heard;
            Floor += (16 - Floor) >> 5;
            return heard;
        }
    }
}
