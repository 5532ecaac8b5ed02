using Slbpc.Link;
using Slbpc.Link.Radios;

namespace Slbpc.Node
{
    /// <summary>Edit these for your installation. The modulation and the payload's length must agree with link.toml.</summary>
    internal sealed class NodeSettings
    {
        public const int PayloadBytes = 7;

        private const byte ReceiverAddress = 1;
        private const byte SenderAddress = 2;

#if NODE_LILYGOT3
        public Board Board { get; set; } = Board.LilyGoT3;
#else
        public Board Board { get; set; } = Board.HeltecV3;
#endif

#if NODE_RECEIVER
        public NodeRole Role { get; set; } = NodeRole.Receiver;
#elif NODE_SURVEY
        public NodeRole Role { get; set; } = NodeRole.Survey;
#else
        public NodeRole Role { get; set; } = NodeRole.Sender;
#endif

        /// <summary>The frequency, cap and duty cycle must be legal where you are. These suit 868 MHz in Europe.</summary>
        public RadioSettings Radio { get; set; } = new RadioSettings(868100000)
        {
            Modulation = new LoRaModulation(spreadingFactor: 7, bandwidthHz: 125000),
            CapDbm = 16,
            GainDb = 2,
            DutyCyclePermille = 10,
        };

        /// <summary>Long enough for the duty cycle to allow a frame, and its ACK, in every slot.</summary>
        public int SlotMs { get; set; } = 6000;

        public int SlotsPerPacket { get; set; } = 5;

        /// <summary>The power for when the table is damaged or does not fit the radio.</summary>
        public int SafeDbm { get; set; } = 14;

        public int SafeAttempts { get; set; } = 4;

        /// <summary>Whether a sender prints a line for each frame. A survey always does.</summary>
        public bool PrintsLog { get; set; } = true;

        public LinkSettings Link(int seed) => new LinkSettings(Role == NodeRole.Receiver ? ReceiverAddress : SenderAddress)
        {
            Destination = ReceiverAddress,
            MaxPayloadBytes = PayloadBytes,
            QueueCapacity = 20,
            Seed = seed,

            // Room for an interpreted receiver that is busy printing or collecting garbage.
            ExtraAckWaitMs = 20,
        };
    }
}
