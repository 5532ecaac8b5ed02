namespace Slbpc.Runtime
{
    // The levels: first the rungs of the ladder, and then, with several rates, every power at every rate.
    public sealed partial class PolicyTable
    {
        /// <summary>Where the rates section's parts start; 0 without one.</summary>
        internal int RungRatesAt;
        internal int RateRecordsAt;

        /// <summary>The number of levels. Level 0 is the weakest, and the last is the strongest.</summary>
        public int LevelCount => LevelOf(RateCount - 1, PowerCount - 1) + 1;

        /// <summary>
        /// The levels that are rungs of the ladder, rising in reach. With several rates more levels follow them,
        /// which a controller chooses only under a limit.
        /// </summary>
        public int RungCount => Bytes[TableFormat.LevelsAt];

        /// <summary>The number of data rates. Rate 0 is the least sensitive.</summary>
        public int RateCount { get; internal set; }

        internal int PowerCount { get; set; }

        /// <summary>The power to set for a level; 0 where <see cref="HasDbm"/> is false.</summary>
        public int PowerDbm(int level)
        {
            Require(level >= 0 && level < LevelCount);
            return HasDbm ? DbmAt(level) : 0;
        }

        /// <summary>Which of the table's rates a level has.</summary>
        public int RateOf(int level)
        {
            Require(level >= 0 && level < LevelCount);
            return RateAt(level);
        }

        /// <summary>The LoRa spreading factor to set for a level; 0 if it is not LoRa, or the table does not say.</summary>
        public int SpreadingFactor(int level)
        {
            int record = RecordOf(RateOf(level));
            return RateRecordsAt == 0 ? 0 : Bytes[record];
        }

        /// <summary>The LoRa bandwidth to set for a level; 0 if it is not LoRa, or the table does not say.</summary>
        public int BandwidthHz(int level) => SpreadingFactor(level) == 0 ? 0 : WidthOf(level);

        /// <summary>The bits a second to set for a level that is not LoRa; 0 for LoRa, or if the table does not say.</summary>
        public int BitRate(int level) => SpreadingFactor(level) != 0 || RateRecordsAt == 0 ? 0 : WidthOf(level);

        /// <summary>The strongest level at a rate.</summary>
        public int LevelOfRate(int rate)
        {
            Require(rate >= 0 && rate < RateCount);
            return LevelOf(rate, PowerCount - 1);
        }

        /// <summary>The rate with these LoRa settings, or -1 if the table has none.</summary>
        public int FindRate(int spreadingFactor, int bandwidthHz)
        {
            int rate = RateCount - 1;
            while (rate >= 0 && (SpreadingFactor(LevelOfRate(rate)) != spreadingFactor || BandwidthHz(LevelOfRate(rate)) != bandwidthHz))
            {
                rate--;
            }

            return rate;
        }

        /// <summary>The level of one of the powers at one of the rates.</summary>
        internal int LevelOf(int rate, int power) => RateCount == 1 ? power : RungCount + (rate * PowerCount) + power;

        internal int DbmAt(int level)
        {
            int pastLadder = level - Bytes[TableFormat.LevelsAt];
            int at = pastLadder < 0 ? TableFormat.HeaderBytes + level : RungRatesAt - PowerCount + (pastLadder % PowerCount);
            return (Bytes[at] ^ 0x80) - 0x80;
        }

        internal int RateAt(int level)
        {
            int pastLadder = level - Bytes[TableFormat.LevelsAt];
            return RungRatesAt == 0 ? 0 : pastLadder < 0 ? Bytes[RungRatesAt + level] : pastLadder / PowerCount;
        }

        /// <summary>The level's power less its rate's sensitivity, in sixteenths of a dB. With no rates, the power alone.</summary>
        internal int ReachAt(int level) => ReachOf(DbmAt(level), RateAt(level));

        internal int ReachOf(int dbm, int rate)
        {
            int at = RateRecordsAt + (rate * TableFormat.RateBytes) + TableFormat.RateSensitivityAt;
            return (dbm << TableFormat.FractionBits) + (RateRecordsAt == 0 ? 0 : Bytes[at] | (Bytes[at + 1] << 8));
        }

        internal int RecordOf(int rate) => RateRecordsAt + (rate * TableFormat.RateBytes);

        private int WidthOf(int level) => TableFormat.ReadInt32(Bytes, RecordOf(RateAt(level)) + TableFormat.RateWidthAt) & 0xFFFFFF;
    }
}
