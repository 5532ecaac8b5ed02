namespace Slbpc.Tables.Profiles;

/// <summary>A profile's [queue].</summary>
/// <param name="Backlog">B: the packets a run starts with; for a real link's stream, the queue's capacity.</param>
/// <param name="Deadlines">D(b) from b = 1; larger backlogs use the last. Usually one value.</param>
/// <param name="Arrival">The chance that a packet joins after a slot.</param>
internal sealed record QueueSpec(int Backlog, int[] Deadlines, double Arrival = 0)
{
    /// <summary>The largest deadline.</summary>
    public int Deadline => Deadlines.Max();

    /// <summary>The attempts of a packet that reaches the head with this backlog.</summary>
    public int DeadlineAt(int backlog) => Deadlines[Math.Clamp(backlog, 1, Deadlines.Length) - 1];
}
