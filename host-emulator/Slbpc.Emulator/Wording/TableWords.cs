using Slbpc.Runtime;
using Slbpc.Tables.Format;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;
using static System.FormattableString;

namespace Slbpc.Emulator.Wording;

/// <summary>Names for the parts of a real radio's table, from its bytes alone.</summary>
internal static class TableWords
{
    /// <summary>Such as "SF9".</summary>
    public static string RateName(this PolicyTable table, int level) =>
        Rate.NameOf(table.SpreadingFactor(level), table.BandwidthHz(level), table.BitRate(level))
        ?? Invariant($"rate {table.RateOf(level)}");

    /// <summary>Such as "14", or with several rates "14 at SF9".</summary>
    public static string LevelName(this PolicyTable table, int level) =>
        level == PowerController.Wait ? "wait"
        : table.RateCount > 1 ? Invariant($"{table.PowerDbm(level)} at {table.RateName(level)}")
        : Invariant($"{table.PowerDbm(level)}");

    /// <summary>As a profile spells it.</summary>
    public static string FeedbackName(this TableView view) => view.Learning?.Reading switch
    {
        AckReading.AckSignal => "ack-signal",
        AckReading.None => "bare-ack",
        _ => view.Table.IsSensed ? "sensed" : "ack",
    };

    /// <summary>One of the ranges that edges cut, such as "below 2", "2 to 5" or "from 5".</summary>
    public static string RangeName(IReadOnlyList<double> edges, int range, string unit) =>
        edges.Count == 0 ? "any"
        : range == 0 ? Invariant($"below {edges[0]:0.#}{unit}")
        : range == edges.Count ? Invariant($"from {edges[^1]:0.#}{unit}")
        : Invariant($"{edges[range - 1]:0.#} to {edges[range]:0.#}{unit}");

    public static string SpreadName(this LearningSpec learning, int spreadClass) => RangeName(learning.SpreadEdgesDb, spreadClass, " dB");

    public static string ClassName(this LearningSpec learning, int spreadClass) => $"Spread: {learning.SpreadName(spreadClass)}.";

    /// <summary>Evenly spaced whole numbers, with both ends.</summary>
    public static int[] Sample(int first, int last, int most) =>
        [.. Enumerable.Range(0, most).Select(step => first + (int)Math.Round((last - first) * step / (most - 1.0))).Distinct()];
}
