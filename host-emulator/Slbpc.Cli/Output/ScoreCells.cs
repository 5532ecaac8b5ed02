using Slbpc.Emulator;
using Slbpc.Emulator.Wording;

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

    public static string Cell(Estimate estimate, double scale = 1, double? size = null) =>
        Numbers.WithInterval(scale * estimate.Value, scale * estimate.Ci95, size);
}
