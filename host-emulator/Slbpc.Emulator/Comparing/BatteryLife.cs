using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Comparing;

/// <summary>How long a node's battery lasts, and where the charge goes, in mAh a day.</summary>
/// <param name="Days">Over several links, the geometric mean.</param>
/// <param name="TransmitMah">The radio sending.</param>
/// <param name="ListenMah">The radio listening.</param>
/// <param name="ProcessorMah">The processor, as it wakes and while the radio works.</param>
/// <param name="SleepMah">The board asleep.</param>
/// <param name="SelfDischargeMah">What a named cell loses by itself.</param>
internal sealed record BatteryLife(
    double Days, double TransmitMah, double ListenMah, double ProcessorMah, double SleepMah, double SelfDischargeMah)
{
    private const double HoursPerDay = 24;
    private const double DaysPerYear = 365.25;

    public double RadioMah => TransmitMah + ListenMah;

    public double TotalMah => RadioMah + ProcessorMah + SleepMah + SelfDischargeMah;

    /// <summary>Over several links, the parts that differ between them share what the others leave of the daily charge.</summary>
    public static BatteryLife Of(Tally[] links, RadioSpec radio, NodeSpec node)
    {
        BatteryLife[] each = Array.ConvertAll(links, link => Of(link, radio, node));
        double days = Results.GeometricMean(Array.ConvertAll(each, life => life.Days));
        double sleep = each.Average(life => life.SleepMah);
        double selfDischarge = each[0].SelfDischargeMah;
        double awake = (node.BatteryMah / days) - sleep - selfDischarge;
        double Part(Func<BatteryLife, double> part) => awake * each.Average(life => part(life) / (life.RadioMah + life.ProcessorMah));
        return new BatteryLife(
            days, Part(life => life.TransmitMah), Part(life => life.ListenMah), Part(life => life.ProcessorMah), sleep, selfDischarge);
    }

    private static BatteryLife Of(Tally link, RadioSpec radio, NodeSpec node)
    {
        // Charges are for one packet, in mA ms. The tally's energy has the processor's share in it.
        double busyMs = (link.SendMs + link.ListenMs) / link.Packets;
        double listening = radio.ReceiveMa * link.ListenMs / link.Packets;
        double all = 1000 * link.Energy / radio.SupplyVolts / link.Packets;
        double sending = Math.Max(0, all - listening - (radio.ProcessorMa * busyMs));
        double awakeMs = node.WakeMs + busyMs;
        double periodMs = Math.Max(1000 * node.IntervalS, awakeMs);
        double MahPerDay(double charge) => charge / periodMs * HoursPerDay;
        var life = new BatteryLife(
            Days: 0,
            MahPerDay(sending),
            MahPerDay(listening),
            MahPerDay(node.ActiveMa * awakeMs),
            MahPerDay(node.SleepUa / 1000 * (periodMs - awakeMs)),
            node.BatteryMah * node.SelfDischargePerYear / DaysPerYear);
        return life with { Days = node.BatteryMah / life.TotalMah };
    }
}
