using System.Runtime.CompilerServices;

namespace Slbpc.Tables.Evaluation;

/// <summary>What happened over some emulated or replayed slots.</summary>
internal struct Tally
{
    public double Runs, Cost, Energy, Slots, QueuedSlots;

    /// <summary>Packets acknowledged, dropped after their last attempt, and turned away by a full queue.</summary>
    public double Delivered, Dropped, Refused;

    /// <summary>The slots from one delivery to the next: how many such gaps, their sum, and the sum of their squares.</summary>
    public double Gaps, GapSlots, GapSquares;

    public readonly double Packets => Delivered + Dropped + Refused;

    public readonly double Delivery => Delivered / Packets;

    public readonly double EnergyPerDelivered => Energy / Delivered;

    public readonly double MeanDelaySlots => QueuedSlots / (Delivered + Dropped);

    public readonly double JitterSlots => Math.Sqrt(Math.Max(0, (GapSquares / Gaps) - (GapSlots / Gaps * (GapSlots / Gaps))));

    public static Tally Sum(IEnumerable<Tally> parts) => parts.Aggregate(default(Tally), (sum, part) => sum.Plus(part, 1));

    /// <summary>Counts a delivery in this slot. <paramref name="lastDelivery"/> is the slot of the one before, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Deliver(int slot, ref int lastDelivery)
    {
        Delivered++;
        if (lastDelivery >= 0)
        {
            double gap = slot - lastDelivery;
            Gaps++;
            GapSlots += gap;
            GapSquares += gap * gap;
        }

        lastDelivery = slot;
    }

    public readonly Tally Plus(in Tally other, double times) => new()
    {
        Runs = Runs + (other.Runs * times),
        Cost = Cost + (other.Cost * times),
        Energy = Energy + (other.Energy * times),
        Slots = Slots + (other.Slots * times),
        QueuedSlots = QueuedSlots + (other.QueuedSlots * times),
        Delivered = Delivered + (other.Delivered * times),
        Dropped = Dropped + (other.Dropped * times),
        Refused = Refused + (other.Refused * times),
        Gaps = Gaps + (other.Gaps * times),
        GapSlots = GapSlots + (other.GapSlots * times),
        GapSquares = GapSquares + (other.GapSquares * times),
    };

    /// <summary>The jackknife's standard error of a figure over batches that are nearly independent; NaN for one batch.</summary>
    public static double StandardError(IReadOnlyList<Tally> batches, Func<Tally, double> figure)
    {
        Tally all = Sum(batches);
        double[] without = [.. batches.Select(batch => figure(all.Plus(batch, -1)))];
        double mean = without.Average();
        return batches.Count < 2 ? double.NaN : Math.Sqrt(without.Sum(value => (value - mean) * (value - mean)) * (batches.Count - 1) / batches.Count);
    }
}
