namespace Slbpc.VirtualRadio.Chips;

/// <summary>What can happen to the record that a board keeps over a deep sleep.</summary>
internal enum RecordFault
{
    None,

    /// <summary>The next write stops half way.</summary>
    TornWrite,

    /// <summary>The next write changes nothing.</summary>
    LostWrite,

    /// <summary>The write before the next deep sleep reads back well, but only half of it is there on waking.</summary>
    TornInSleep,

    /// <summary>The same, and none of it is there.</summary>
    StaleInSleep,

    /// <summary>A reset cuts the next deep sleep short.</summary>
    EarlyWaking,
}
