using Slbpc.Emulator;
using static Slbpc.Cli.Output.ScoreCells;
using static Slbpc.Emulator.Wording.Numbers;

namespace Slbpc.Cli.Output;

/// <summary>A comparison for the terminal: the verdict first, and then tables narrow enough for 80 columns.</summary>
internal static class ComparisonText
{
    /// <param name="comparison">What to print.</param>
    /// <param name="terminal">Where.</param>
    /// <param name="showsAll">Whether a real radio's comparison has every controller and link, or only those that matter most.</param>
    public static void Print(Comparison comparison, Terminal terminal, bool showsAll)
    {
        if (comparison.Replay is { } replay)
        {
            new ReplayText(comparison, replay, terminal).Print(showsAll);
            return;
        }

        terminal.Line($"{comparison.Profile.Name}: {comparison.Runs} runs of {comparison.Profile.Queue.Backlog} packets.");
        terminal.Line(comparison.Verdict);
        terminal.PrintTable(["policy", "cost", "delivery %", "energy/pkt", "delay", "jitter"], comparison.Policies.SelectMany(ModelRows));
        terminal.Line($"{Marks(comparison.Policies, hasGoal: false)}± is a 95% interval. Delay and jitter are in slots.");
    }

    private static IEnumerable<string[]> ModelRows(PolicyScore score)
    {
        yield return
        [
            Name(score, hasGoal: false), Cell(score.Cost), Cell(score.Delivery, 100), Cell(score.EnergyPerDelivered),
            Cell(score.DelaySlots), Cell(score.JitterSlots, size: 1),
        ];
        if (score.Exact is { } exact)
        {
            double[] figures = [exact.Cost, exact.Delivery * 100, exact.EnergyPerDelivered, exact.MeanDelaySlots];
            yield return ["  exact", .. figures.Select(figure => Show(figure)), ""];
        }
    }
}
