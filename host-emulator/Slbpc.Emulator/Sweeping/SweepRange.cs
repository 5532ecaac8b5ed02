using System.Globalization;
using Slbpc.Tables;
using static System.FormattableString;

namespace Slbpc.Emulator.Sweeping;

/// <summary>The values of a sweep, from what the user typed.</summary>
internal static class SweepRange
{
    public const int MostPoints = 1000;

    private static readonly string[] WholeKeys =
    [
        "queue.backlog", "queue.deadline", "goal.table_bytes",
        "channel.states", "channel.steps_per_slot", "channel.reference_state", "channel.initial_state", "channel.ack_dbm",
        "radio.min_dbm", "radio.max_dbm", "radio.spreading_factor", "radio.coding_rate", "radio.preamble_symbols", "radio.frame_bytes",
        "radio.bit_rate", "radio.data_rate",
    ];

    /// <summary>Numbers with commas between them.</summary>
    public static double[] Listed(string text)
    {
        static double Parse(string item) =>
            double.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
                ? value
                : throw new InputException(null, $"--values has {UserText.Quote(item)}, which is not a number. Write them as in 0.5,1,2.");

        double[] values = [.. text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Parse)];
        return values.Length is >= 1 and <= MostPoints
            ? values
            : throw new InputException(null, $"--values has {values.Length} numbers. Give from 1 to {MostPoints}.");
    }

    /// <summary>Both ends and the values between. For a key that takes whole numbers they are rounded, and repeats left out.</summary>
    public static double[] Between(string key, double from, double to, int points, bool geometric)
    {
        if (points is < 2 or > MostPoints)
        {
            throw new InputException(null, Invariant($"--points is {points}. Give a number from 2 to {MostPoints}."));
        }

        if (!double.IsFinite(to - from) || (geometric && (from <= 0 || to <= 0)))
        {
            throw new InputException(null, "--from and --to must be finite numbers, and above 0 with --geometric.");
        }

        // Rounding to a few digits more than tell neighbours apart turns 0.30000000000000004 into what the user would have typed.
        double span = Math.Abs(geometric ? Math.Log(to / from) : (to - from) / Math.Max(Math.Abs(from), Math.Abs(to)));
        double step = from == to ? 1 : span / (points - 1);
        string format = Invariant($"G{(int)Math.Clamp(4 - Math.Log10(step), 4, 15)}");
        double Tidy(double value) => WholeKeys.Contains(key) ? Math.Round(value) + 0.0
            : Math.Abs(value) < 1e-12 * Math.Abs(to - from) && !geometric ? 0
            : double.Parse(value.ToString(format, CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        IEnumerable<double> inner = Enumerable.Range(1, points - 2).Select(index => index / (points - 1.0))
            .Select(share => Tidy(geometric ? from * Math.Pow(to / from, share) : from + ((to - from) * share)));
        return [.. inner.Prepend(from).Append(to).Distinct()];
    }
}
