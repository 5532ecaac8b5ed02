namespace Slbpc.Tables.Evaluation;

/// <summary>The expected totals of one run.</summary>
/// <param name="Cost">Backlog, power and drop costs.</param>
/// <param name="Energy">The sum of the powers used.</param>
/// <param name="Drops">Packets that ran out of attempts.</param>
/// <param name="Slots">Slots until the queue is empty.</param>
/// <param name="Packets">Packets acknowledged or dropped, arrivals included.</param>
/// <param name="QueuedSlots">The backlog summed over the slots, which is every packet's delay summed.</param>
internal sealed record Totals(double Cost, double Energy, double Drops, double Slots, double Packets, double QueuedSlots)
{
    public double Delivery => 1 - (Drops / Packets);

    public double EnergyPerDelivered => Energy / (Packets - Drops);

    public double MeanDelaySlots => QueuedSlots / Packets;
}
