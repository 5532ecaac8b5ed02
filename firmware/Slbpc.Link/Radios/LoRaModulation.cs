using System;

namespace Slbpc.Link
{
    /// <summary>How frames are put on the air, always with an explicit header and a CRC. Both ends must agree.</summary>
    public sealed class LoRaModulation
    {
        /// <summary>The most bytes a LoRa frame holds.</summary>
        public const int MaxFrameBytes = 255;

        internal const int MaxPreambleSymbols = 10000;

        private const int LongSymbolMicroseconds = 16000;

        /// <summary>Describes a modulation that the SX1262 offers. The SX1276 offers those from SF7.</summary>
        /// <param name="spreadingFactor">5 to 12.</param>
        /// <param name="bandwidthHz">62,500, 125,000, 250,000 or 500,000.</param>
        /// <param name="codingRate">The denominator: 5 to 8, for 4/5 to 4/8.</param>
        /// <param name="preambleSymbols">6 to 10,000.</param>
        /// <exception cref="ArgumentException">A value is outside its range.</exception>
        public LoRaModulation(int spreadingFactor = 7, int bandwidthHz = 125000, int codingRate = 5, int preambleSymbols = 8)
        {
            Require.That(spreadingFactor >= 5 && spreadingFactor <= 12, "The spreading factor must be 5 to 12.");
            Require.That(
                bandwidthHz == 62500 || bandwidthHz == 125000 || bandwidthHz == 250000 || bandwidthHz == 500000,
                "The bandwidth must be 62.5, 125, 250 or 500 kHz.");
            Require.That(codingRate >= 5 && codingRate <= 8, "The coding rate must be 5 to 8, for 4/5 to 4/8.");
            Require.That(preambleSymbols >= 6 && preambleSymbols <= MaxPreambleSymbols, "The preamble must be 6 to 10000 symbols.");
            SpreadingFactor = spreadingFactor;
            BandwidthHz = bandwidthHz;
            CodingRate = codingRate;
            PreambleSymbols = preambleSymbols;
            SymbolMicroseconds = (1000000 / bandwidthHz) << spreadingFactor;
        }

        /// <summary>The spreading factor, SF.</summary>
        public int SpreadingFactor { get; }

        /// <summary>The bandwidth.</summary>
        public int BandwidthHz { get; }

        /// <summary>The coding rate's denominator: 5 means 4/5.</summary>
        public int CodingRate { get; }

        /// <summary>The programmed preamble, to which the chip adds 4.25 symbols, or 6.25 at SF5 and SF6.</summary>
        public int PreambleSymbols { get; }

        internal int SymbolMicroseconds { get; }

        /// <summary>The longest that a chip takes to look for a preamble: two symbols, and half of one to judge them.</summary>
        internal int DetectionMicroseconds => 5 * SymbolMicroseconds / 2;

        internal bool LowDataRate => SymbolMicroseconds >= LongSymbolMicroseconds;

        /// <summary>The exact time on air of a frame. A data frame is its payload plus <see cref="Frame.OverheadBytes"/>.</summary>
        /// <exception cref="ArgumentException">The length is not 0 to 255.</exception>
        public int AirTimeMicroseconds(int frameBytes)
        {
            if (frameBytes < 0 || frameBytes > MaxFrameBytes)
            {
                throw new ArgumentException("A frame holds 0 to 255 bytes.");
            }

            // The first eight symbols carry the header and 4 SF - 28 bits; the CRC adds 16.
            // At SF5 and SF6 they carry 8 bits more, and two more symbols follow the preamble.
            bool isShort = SpreadingFactor < 7;
            int bits = (8 * frameBytes) - (4 * SpreadingFactor) + (isShort ? 20 : 28) + 16;
            int bitsPerBlock = 4 * (SpreadingFactor - (LowDataRate ? 2 : 0));
            int blocks = bits <= 0 ? 0 : (bits + bitsPerBlock - 1) / bitsPerBlock;
            int symbols = PreambleSymbols + (isShort ? 14 : 12) + (blocks * CodingRate);
            return (symbols * SymbolMicroseconds) + (SymbolMicroseconds / 4);
        }
    }
}
