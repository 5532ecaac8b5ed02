namespace Slbpc.Link
{
    /// <summary>What a sender has done since it was made.</summary>
    public sealed class SenderCounters
    {
        internal SenderCounters()
        {
        }

        /// <summary>Packets that the full queue refused.</summary>
        public int Refused { get; internal set; }

        /// <summary>Packets acknowledged.</summary>
        public int Acknowledged { get; internal set; }

        /// <summary>Packets that ran out of attempts.</summary>
        public int Dropped { get; internal set; }

        /// <summary>Frames sent, retries included. This total alone is kept over a deep sleep.</summary>
        public int Frames { get; internal set; }

        /// <summary>Slots that the table chose to wait out.</summary>
        public int WaitedSlots { get; internal set; }

        /// <summary>Slots put off by the duty cycle.</summary>
        public int DeferredSlots { get; internal set; }

        /// <summary>Frames heard that were not the awaited ACK.</summary>
        public int ForeignFrames { get; internal set; }

        /// <summary>Impossible RSSI and noise readings that the controller ignored.</summary>
        public int IgnoredReadings { get; internal set; }
    }
}
