namespace Slbpc.Link
{
    /// <summary>The sizes and timing of the link's frames. See docs/frames.md.</summary>
    public static class Frame
    {
        /// <summary>What a data frame adds to its payload.</summary>
        public const int OverheadBytes = 9;

        /// <summary>The longest payload.</summary>
        public const int MaxPayloadBytes = LoRaModulation.MaxFrameBytes - OverheadBytes;

        /// <summary>The length of an ACK.</summary>
        public const int AckBytes = 11;

        /// <summary>The least that the receiver waits before its ACK. Slow SPI calls lengthen it: see <see cref="RatePlan"/>.</summary>
        public const int TurnaroundMicroseconds = 10000;

        /// <summary>How long the radio listens to take one noise reading.</summary>
        public const int SenseMicroseconds = 1000;

        /// <summary>How long the sender listens after each frame, whether or not the ACK comes.</summary>
        public static int AckListenMicroseconds(LoRaModulation modulation) =>
            TurnaroundMicroseconds + modulation.AirTimeMicroseconds(AckBytes);
    }
}
