namespace Slbpc.Link
{
    /// <summary>What a receiver has done since it was made.</summary>
    public sealed class ReceiverCounters
    {
        internal ReceiverCounters()
        {
        }

        /// <summary>Packets given to the app.</summary>
        public int Delivered { get; internal set; }

        /// <summary>Repeats that were acknowledged again and kept from the app.</summary>
        public int Repeats { get; internal set; }

        /// <summary>Retries left unanswered, because their packet may have been delivered before this receiver started.</summary>
        public int Doubtful { get; internal set; }

        /// <summary>Frames for another node or network, or damaged in a way that the chip missed.</summary>
        public int ForeignFrames { get; internal set; }

        /// <summary>ACKs that the duty cycle or a radio fault prevented.</summary>
        public int UnsentAcks { get; internal set; }
    }
}
