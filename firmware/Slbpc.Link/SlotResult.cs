namespace Slbpc.Link
{
    /// <summary>What a sender did with a slot.</summary>
    public enum SlotResult
    {
        /// <summary>The queue was empty.</summary>
        Idle = 0,

        /// <summary>The duty cycle allowed no frame. The packet keeps its attempts.</summary>
        Deferred = 1,

        /// <summary>The table chose to wait out noise or an outage, at the cost of an attempt.</summary>
        Waited = 2,

        /// <summary>The radio failed, at the cost of an attempt.</summary>
        RadioFault = 3,

        /// <summary>A frame was sent and no ACK came.</summary>
        Unanswered = 4,

        /// <summary>A frame was sent and acknowledged.</summary>
        Acknowledged = 5,
    }
}
