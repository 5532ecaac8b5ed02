using System.Globalization;
using Slbpc.Emulator;

namespace Slbpc.Cli.Output;

/// <summary>How a score's name and figures are written in the terminal's tables.</summary>
internal static class ScoreCells
{
    public static string Name(PolicyScore score, bool hasGoal) =>
        score.Name + (score.MeetsGoal == false ? "*" : hasGoal && score.MeetsGoal == null ? "?" : "");

    /// <summary>What the marks on these names mean.</summary>
    public static string Marks(IReadOnlyList<PolicyScore> scores, bool hasGoal) =>
        (scores.Any(score => score.MeetsGoal == false) ? "* misses the goal. " : "")
        + (hasGoal && scores.Any(score => score.MeetsGoal == null) ? "? the log cannot tell. " : "");

    public static string Show(Estimate estimate, double scale = 1, double? size = null)
    {
        double value = estimate.Value * scale;
        bool hasInterval = double.IsFinite(value) && double.IsFinite(estimate.Ci95);
        return Show(value, size) + (hasInterval ? $"±{Show(estimate.Ci95 * scale, size ?? value)}" : "");
    }

    /// <summary>To the decimals that suit a figure of this size.</summary>
    public static string Show(double value, double? size = null) => !double.IsFinite(value) ? "-" : value.ToString(
        Math.Abs(size ?? value) switch
        {
            >= 1e7 => size == null ? "0.0000e0" : "0e0",
            >= 1e4 => "0",
            > 100 => "0.0",
            >= 1 or 0 => "0.00",
            _ => "0.0000",
        },
        CultureInfo.InvariantCulture);

    public static string Percent(double share) => Show(100 * share, size: 1);

    public static string Days(double days) => days.ToString(days < 10 ? "0.0#" : "0", CultureInfo.InvariantCulture);
}
