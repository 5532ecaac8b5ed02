namespace Slbpc.Runtime
{
    /// <summary>
    /// Holds readings to account. A frame that arrived at a small margin proves that readings are not much too high,
    /// which sets a ceiling on their bias. Losses raise the bias only towards that ceiling, so collisions cannot run it up.
    /// </summary>
    internal sealed class ReadingCheck
    {
        public const int MaxSuspicion = 3;

        // The bias and its ceiling are kept in a byte each, as eighths of a dB above -8 dB.
        private const int NoBias = 64;
        private const int StartCeiling = NoBias + (12 * 8);
        private const int UselessBias = NoBias + (18 * 8);
        private const int ProbeDoubt = 8 * 8;

        /// <summary>Even true readings leave the ceiling this far above the bias, since few frames arrive at the very edge.</summary>
        private const int UsualGap = 4 * 8;

        /// <summary>Above this an SNR may have stopped following the signal.</summary>
        private const int SaturatedSnrDb = 5;

        /// <summary>A packet's RSSI includes the noise, which adds about this much where the SNR is near 0.</summary>
        private const int NoiseShareDb = 2;
        private const int PowerStepDb = 3;

        /// <summary>How much too high the readings are.</summary>
        public int Bias;
        public int Ceiling;

        /// <summary>How far the receiver's noise is above what the table assumes.</summary>
        public int NoiseRiseDb;

        /// <summary>Counts the times that the reading should have changed, and did not.</summary>
        public int Suspicion;
        public int LastReading;
        public int LastPowerDbm;

        public bool IsDistrusted => Suspicion == MaxSuspicion || Bias >= UselessBias;

        /// <summary>How much higher the bias might yet be.</summary>
        public int Doubt => Ceiling - Bias > UsualGap ? Ceiling - Bias - UsualGap : 0;

        public static bool IsSaturated(int snr) => snr > SaturatedSnrDb << TableFormat.FractionBits;

        public void Reset()
        {
            Bias = NoBias;
            Ceiling = StartCeiling;
            NoiseRiseDb = Suspicion = LastReading = LastPowerDbm = 0;
        }

        public void WatchForStuck(int reading, int powerDbm, bool followsDrop)
        {
            int step = powerDbm - LastPowerDbm;
            if (reading != LastReading)
            {
                Suspicion = 0;
                LastReading = reading;
                LastPowerDbm = powerDbm;
            }
            else if (Suspicion < MaxSuspicion && (step >= PowerStepDb || step <= -PowerStepDb || followsDrop))
            {
                Suspicion++;
                LastPowerDbm = powerDbm;
            }
        }

        /// <summary>The margin, from those that the RSSI and the SNR each give. The SNR is right until it saturates.</summary>
        public int Combine(int byRssi, int bySnr, int snrDb)
        {
            if (IsSaturated(snrDb << TableFormat.FractionBits))
            {
                int lessNoise = byRssi - (NoiseRiseDb << TableFormat.FractionBits);
                return lessNoise > bySnr ? lessNoise : bySnr;
            }

            // The most is for an RSSI of the signal alone; the least, for one that has flattened at the noise floor.
            int most = (byRssi - bySnr) >> TableFormat.FractionBits;
            int least = most - NoiseShareDb + (snrDb < 0 ? snrDb : 0);
            int rise = NoiseRiseDb > most ? most : NoiseRiseDb < least ? least : NoiseRiseDb;
            NoiseRiseDb = rise > sbyte.MaxValue ? sbyte.MaxValue : rise < sbyte.MinValue ? sbyte.MinValue : rise;
            return bySnr;
        }

        public int LessBias(int margin) => margin - ((Bias - NoBias) << 1);

        /// <summary>Takes the margin that a frame arrived with, as read.</summary>
        public void Arrived(int margin)
        {
            int proven = margin > -2 * NoBias ? NoBias + (margin >> 1) : 0;
            if (proven < Ceiling)
            {
                // Not all the way, since one reading may be low by chance.
                Ceiling = (Ceiling + (3 * proven) + 3) >> 2;
                Bias = Bias < Ceiling ? Bias : Ceiling;
            }
        }

        /// <summary>Blames the readings for a share of a loss, in sixteenths. Returns the rise in the bias, in sixteenths of a dB.</summary>
        public int Blame(int share)
        {
            int rise = ((Doubt * share) + 128) >> 8;
            Bias += rise;
            Ceiling += Ceiling < byte.MaxValue ? 1 : 0;
            return rise << 1;
        }

        /// <summary>Only a probe got through, so the readings before it may have been far too high.</summary>
        public void Rescued(int share)
        {
            Ceiling = Ceiling < byte.MaxValue - ProbeDoubt ? Ceiling + ProbeDoubt : byte.MaxValue;
            Blame(4 * share);
        }
    }
}
