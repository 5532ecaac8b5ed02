namespace Slbpc.Runtime
{
    /// <summary>
    /// Holds readings to account. A bias shows as packets that fail at first and then arrive at a higher power, whereas collisions
    /// take first attempts and retries alike. And a frame that arrives at a small margin proves that the bias is small.
    /// </summary>
    internal sealed class ReadingCheck
    {
        public const int MaxSuspicion = 3;

        // The bias and the doubt are in eighths of a dB, the bias counted from -8 dB.
        private const int NoBias = 64;
        private const int UselessBias = NoBias + (22 * 8);

        /// <summary>Even true readings leave this much doubt, since few frames arrive at the very edge. More counts as bias.</summary>
        private const int UsualDoubt = 48;

        /// <summary>The doubt added by a packet that arrives after losses.</summary>
        private const int RetryDoubt = 5;

        /// <summary>A frame may arrive with this much less than no margin.</summary>
        private const int Edge = 8;

        /// <summary>Above this an SNR may have stopped following the signal.</summary>
        private const int SaturatedSnrDb = 5;

        /// <summary>A packet's RSSI includes the noise, which adds about this much where the SNR is near 0.</summary>
        private const int NoiseShareDb = 2;
        private const int PowerStepDb = 3;

        /// <summary>How much too high the readings are.</summary>
        public int Bias;

        /// <summary>How much higher the bias might be.</summary>
        public int Doubt;

        /// <summary>How far the receiver's noise is above what the table assumes.</summary>
        public int NoiseRiseDb;

        /// <summary>Counts the times that the reading should have changed, and did not.</summary>
        public int Suspicion;
        public int LastReading;
        public int LastPowerDbm;

        public bool IsDistrusted => Suspicion == MaxSuspicion || Bias >= UselessBias;

        /// <summary>The bias in sixteenths of a dB.</summary>
        public int Excess => (Bias - NoBias) << 1;

        public static bool IsSaturated(int snr) => snr > SaturatedSnrDb << TableFormat.FractionBits;

        public void Reset()
        {
            Bias = NoBias;
            Doubt = NoiseRiseDb = Suspicion = LastReading = LastPowerDbm = 0;
        }

        public void WatchForStuck(int reading, int powerDbm, bool followsDrop)
        {
            int step = (sbyte)(powerDbm - LastPowerDbm);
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
            NoiseRiseDb = (sbyte)(NoiseRiseDb > most ? most : NoiseRiseDb < least ? least : NoiseRiseDb);
            return bySnr;
        }

        /// <summary>Weighs how a packet got through as evidence of a bias, and returns whether its reading may be used.</summary>
        /// <param name="margin">What it was read to have.</param>
        /// <param name="struggled">Whether losses came before it.</param>
        public bool Trusts(int margin, bool struggled)
        {
            int bias = Bias;
            int most = bias + Doubt;
            if (struggled && !IsDistrusted)
            {
                most += RetryDoubt;

                // A lucky frame can make readings seem too low, and without this such luck would add up for ever.
                bias += bias < NoBias ? 1 : 0;
            }

            int proven = (margin >> 1) + NoBias + Edge;
            most = proven > most ? most : proven < 0 ? 0 : proven;
            bias = bias > most ? most : bias < most - UsualDoubt ? most - UsualDoubt : bias;
            Bias = bias < byte.MaxValue ? bias : byte.MaxValue;
            Doubt = (byte)(most - Bias);
            return Suspicion != MaxSuspicion && Bias < UselessBias;
        }
    }
}
