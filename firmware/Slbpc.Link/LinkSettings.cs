namespace Slbpc.Link
{
    /// <summary>One end of a link. A sender or receiver copies these when it is made.</summary>
    public sealed class LinkSettings
    {
        /// <summary>Settings for the node with this address, which must be unique on its network.</summary>
        public LinkSettings(byte address) => Address = address;

        /// <summary>This node's address.</summary>
        public byte Address { get; }

        /// <summary>Keeps neighbouring installations apart. It is not a secret: frames are not authenticated.</summary>
        public ushort Network { get; set; }

        /// <summary>Sender: the receiver's address.</summary>
        public byte Destination { get; set; }

        /// <summary>The longest payload, 1 to <see cref="Frame.MaxPayloadBytes"/>. A receiver ignores longer ones.</summary>
        public int MaxPayloadBytes { get; set; } = 32;

        /// <summary>Sender: how many packets the queue holds, 1 to 65,535.</summary>
        public int QueueCapacity { get; set; } = 20;

        /// <summary>Sender: starts the sequence numbers and SLBPC2's generator. Give a new random number at each power-up.</summary>
        public int Seed { get; set; }

        /// <summary>Sender: how much longer to listen when no ACK has begun, 0 to 10,000, for a receiver that is slow to answer.</summary>
        public int ExtraAckWaitMs { get; set; }

        /// <summary>Receiver: the power of every ACK. By default, the most that the radio's cap allows.</summary>
        public int AckDbm { get; set; } = int.MaxValue;

        internal int CheckedFrameBytes()
        {
            Require.That(MaxPayloadBytes >= 1 && MaxPayloadBytes <= Frame.MaxPayloadBytes, "The longest payload must be 1 to 246 bytes.");
            return Frame.OverheadBytes + MaxPayloadBytes;
        }
    }
}
