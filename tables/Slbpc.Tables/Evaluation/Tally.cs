using System.Runtime.CompilerServices;

namespace Slbpc.Tables.Evaluation;

/// <summary>What happened over some emulated or replayed slots.</summary>
internal struct Tally
{
    public double Runs, Cost, Energy, Slots, QueuedSlots;

    /// <summary>On a real radio: the time spent sending, and listening for ACKs or for noise.</summary>
    public double SendMs, ListenMs;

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
        SendMs = SendMs + (other.SendMs * times),
        ListenMs = ListenMs + (other.ListenMs * times),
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
        return JackknifeError([.. batches.Select(batch => figure(all.Plus(batch, -1)))]);
    }

    /// <summary>The same, given the figure with each batch left out in turn.</summary>
    public static double JackknifeError(double[] without)
    {
        double mean = without.Average();
        double squares = without.Sum(value => (value - mean) * (value - mean));
        return without.Length < 2 ? double.NaN : Math.Sqrt(squares * (without.Length - 1) / without.Length);
    }
}
