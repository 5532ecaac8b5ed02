namespace Slbpc.Runtime
{
    /// <summary>
    /// Turns readings into the policy's state. On its own it keeps a running average of the path gain, or the noise last read.
    /// A <see cref="Learner"/> moves the gain in its place, and adds what else it knows of the link.
    /// </summary>
    internal sealed class Estimator
    {
        public const int MaxGain = 255 << TableFormat.FractionBits;
        public const int MaxHeard = 2;

        // No LoRa or FSK receiver reports less; an RSSI of 0 dBm or more is a sign error or an unset field.
        private const int LowestRssiDbm = -170;
        private const int FadeToleranceDb = 3;

        /// <summary>The path gain plus 256 dB, in sixteenths.</summary>
        public int Gain;

        /// <summary>The range of readings that the link is in; one past the last if nothing has been heard.</summary>
        public int Band;

        /// <summary>How much more power the link needs than its band's levels are planned for.</summary>
        public int RaiseDb;

        /// <summary>ACKs since the link was found, up to <see cref="MaxHeard"/>.</summary>
        public int Heard;

        private readonly PolicyTable _table;

        public Estimator(PolicyTable table) => _table = table;

        public static bool IsPossible(int rssiDbm, int sentDbm) => rssiDbm >= LowestRssiDbm && rssiDbm < 0 && rssiDbm < sentDbm;

        public void Reset()
        {
            Gain = 0;
            Band = _table.SignCount - 1;
            RaiseDb = 0;
            Heard = 0;
        }

        /// <summary>A reading less some dB, as the table stores it; negative if no radio could have made it.</summary>
        public int Stored(int reading, int lessDb)
        {
            byte[] bytes = _table.Bytes;
            if ((bytes[TableFormat.FlagsAt] & TableFormat.DbmFlag) == 0)
            {
                return reading < bytes[TableFormat.StatesAt] ? reading : -1;
            }

            return IsPossible(reading, lessDb) ? reading + TableFormat.ReadingOffset - lessDb : -1;
        }

        /// <summary>Steps from the last band, since a link moves by little. Returns how far the reading is below the band's top.</summary>
        public int EnterBand(int stored)
        {
            byte[] bytes = _table.Bytes;
            int edges = _table.EdgesAt;
            int last = bytes[TableFormat.StatesAt] - 1;
            int band = Band < last ? Band : last;
            while (band > 0 && stored < bytes[edges + band - 1])
            {
                band--;
            }

            while (band < last && stored >= bytes[edges + band])
            {
                band++;
            }

            Band = band;
            return band == last ? 0 : bytes[edges + band] - 1 - stored;
        }

        public void Acknowledged(int storedGain)
        {
            byte[] bytes = _table.Bytes;
            if (_table.IsSensed)
            {
                // The noise does not show a weaker path, so the ACKs must.
                int fadeDb = bytes[TableFormat.ExpectedGainAt] - storedGain;
                RaiseDb = fadeDb > FadeToleranceDb ? fadeDb : 0;
                return;
            }

            Gain += ((storedGain << TableFormat.FractionBits) - Gain) >> (Heard == 0 ? 0 : bytes[TableFormat.SmoothingAt]);
            Heard = MaxHeard;
            EnterBand(Gain >> TableFormat.FractionBits);
        }

        public void Lost(bool isDrop)
        {
            if (_table.IsSensed)
            {
                return;
            }

            // ACKs tell only of the slots that were good enough, so without this the average would drift high.
            int gain = Gain - _table.Bytes[TableFormat.LossStepAt];
            Gain = gain < 0 ? 0 : gain;
            if (isDrop)
            {
                Heard = 0;
                Band = _table.BandCount;
            }
        }
    }
}
