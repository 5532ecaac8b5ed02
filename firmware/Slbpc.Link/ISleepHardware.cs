namespace Slbpc.Link
{
    /// <summary>All that a <see cref="SleepCycle"/> needs of a board: two kinds of sleep, and a place for a few bytes.</summary>
    public interface ISleepHardware
    {
        /// <summary>Whether the program started because a deep sleep ran to its end, and not by a reset or a button.</summary>
        bool WokeFromDeepSleep { get; }

        /// <summary>Sleeps this long, within 6%, and returns with memory intact. The radio's clock may stop meanwhile.</summary>
        void SleepLightly(long microseconds);

        /// <summary>Sleeps this long, within 6%, and then restarts the program. It returns only if it fails.</summary>
        void SleepDeeply(long microseconds);

        /// <summary>Fills the array from a store that outlasts a deep sleep. Returns false if the store has no record that long.</summary>
        bool TryReadRecord(byte[] record);

        /// <summary>Replaces the record. It may fail silently or stop half way: every write is read back.</summary>
        void WriteRecord(byte[] record);
    }
}
