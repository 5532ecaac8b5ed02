using static System.FormattableString;

namespace Slbpc.Paper;

/// <summary>Something that the paper says, and whether the numbers bear it out.</summary>
internal sealed record Claim(string Text, bool Held, string Evidence)
{
    /// <summary>The paper's "like", "almost indistinguishable" and "roughly equivalent" are read as within this many percent.</summary>
    public const double AlikePercent = 2;

    /// <summary>Its "a good approximation" is read as within this many percent.</summary>
    public const double NearPercent = 10;

    /// <summary>Differences smaller than this are rounding.</summary>
    private const double Tie = 1e-9;

    public static double PercentAbove(double figure, double other) => 100 * ((figure / other) - 1);

    /// <summary>Holds if a gap, in percent, stays within a limit at every K.</summary>
    public static Claim Within(string text, double limit, IEnumerable<(double K, double Gap)> gaps)
    {
        (double K, double Gap)[] all = [.. gaps];
        (double k, double widest) = all.MaxBy(at => at.Gap);
        double[] failures = [.. all.Where(at => !(at.Gap <= limit)).Select(at => at.K)];
        string past = failures.Length > 0 ? $", and is exceeded at K = {List(failures)}" : "";
        string where = widest < 0.005 ? "" : Invariant($", at K = {k}");
        return new Claim(text, failures.Length == 0, Invariant($"The widest gap is {widest:0.0#}%{where}; the limit is {limit}%{past}."));
    }

    /// <summary>Holds if a margin is positive at some K and negative at none. It is NaN where the two cannot be compared.</summary>
    public static Claim Wins(string text, string unit, IEnumerable<(double K, double Margin)> margins)
    {
        (double K, double Margin)[] all = [.. margins.Where(at => !double.IsNaN(at.Margin))];
        int wins = all.Count(at => at.Margin > Tie);
        double[] failures = [.. all.Where(at => at.Margin < -Tie).Select(at => at.K)];
        int ties = all.Length - wins - failures.Length;
        string tied = ties > 0 ? Invariant($", and a tie at {ties} more") : "";
        string reversed = failures.Length == 0
            ? ""
            : Invariant($" The reverse is true at K = {List(failures)}, by up to {-all.Min(at => at.Margin):G2} {unit}.");
        return new Claim(text, wins > 0 && failures.Length == 0, Invariant($"True at {wins} of {all.Length} values of K{tied}.{reversed}"));
    }

    private static string List(IEnumerable<double> values) => string.Join(", ", values.Select(value => Invariant($"{value}")));
}
