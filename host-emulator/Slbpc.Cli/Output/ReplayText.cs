using Slbpc.Emulator;
using Slbpc.Emulator.Comparing;
using Slbpc.Emulator.Reports;
using Slbpc.Tables;
using Slbpc.Tables.Evaluation;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;
using static System.FormattableString;
using static Slbpc.Cli.Output.ScoreCells;
using static Slbpc.Emulator.Wording.Numbers;

namespace Slbpc.Cli.Output;

/// <summary>A real radio's comparison, for the terminal.</summary>
internal sealed class ReplayText(Comparison comparison, ReplayFindings replay, Terminal terminal)
{
    private static readonly string[] AlwaysShown = ["dp", "max", "slbpc1", "slbpc2"];

    /// <summary>With no survey of the link, these are what a user would otherwise ship.</summary>
    private static readonly string[] ShownFromCold = ["atc", "adr", "tracker"];

    private readonly Profile _profile = comparison.Profile;
    private readonly Contest _contest = replay.Contest;
    private readonly PolicyScore _table = comparison["dp"];
    private readonly PolicyScore? _peer = replay.BestPeer?.Score;

    private bool HasGoal => _contest.Judge != null;

    public void Print(bool showsAll)
    {
        terminal.Line(Heading());
        terminal.Line(comparison.Verdict);
        PrintControllers(showsAll);
        if (_contest.Course.Links.Count > 1 && (showsAll || !_contest.IsSynthetic))
        {
            PrintLinks();
        }

        PrintMishaps();
        string?[] facts = replay.IsOnUnseenHalf
            ? [.. LinkFacts.Lines(_profile, comparison.Table)]
            : [Estimates(_contest.Levels.Radio.Estimates)];
        foreach (string line in facts.Append(_profile.Node?.Estimates).OfType<string>())
        {
            terminal.Line(line);
        }
    }

    private static string? Estimates(string? text) => text == null ? null : $"Estimates: {text}";

    private static string Outcomes(Tally link) => $"{Percent(link.Delivery)}% {Show(link.EnergyPerDelivered),7}";

    private static string Outcomes(PolicyScore? score) =>
        score == null ? "-" : $"{Percent(score.Delivery.Value)}% {Show(score.EnergyPerDelivered.Value),7}";

    private static IEnumerable<string> Departures(Scenario scenario, Scenario usual)
    {
        (bool Applies, string Text)[] departures =
        [
            (scenario.Feedback != usual.Feedback, $"{FeedbackNames.Of(scenario.Feedback)} feedback"),
            (scenario.AckLoss != usual.AckLoss, Invariant($"{100 * scenario.AckLoss:0.##}% of ACKs lost")),
            (scenario.NoiseRiseDb != 0, Invariant($"noise {scenario.NoiseRiseDb} dB higher")),
            (scenario.BiasDb != 0, Invariant($"readings off by {scenario.BiasDb:+0;-0} dB")),
            (scenario.ReadingStuck, "a stuck reading"),
            (scenario.FadeDb != 0, Invariant($"a sudden {scenario.FadeDb} dB fade")),
        ];
        return departures.Where(departure => departure.Applies).Select(departure => departure.Text);
    }

    private string Heading()
    {
        LevelSet levels = _contest.Levels;
        string rates = levels.Rates.Length == 1 ? "" : $", {levels.Rates[0].Name} to {levels.Rates[^1].Name}";
        string method = replay.IsOnUnseenHalf ? "Fitted on the first half, replayed on the second."
            : _contest.IsSynthetic ? "Scored on synthetic links, not on measurements."
            : "Scored on logs that the table has not seen.";
        string faults = string.Join(", ", Departures(_contest.Course.Scenario, Scenario.Of(_profile)));
        return $"{_profile.Name}: {levels.Radio.Chip ?? "own radio"}{rates}, deadline {_profile.Queue.Deadline}. {method}"
            + (faults.Length > 0 ? $" With {faults}." : "");
    }

    private bool MattersMost(PolicyScore score) =>
        AlwaysShown.Contains(score.Name) || score.Name == _peer?.Name || (!replay.IsOnUnseenHalf && ShownFromCold.Contains(score.Name));

    private void PrintControllers(bool showsAll)
    {
        PolicyScore[] shown =
        [
            .. comparison.Policies.Where(score => showsAll || MattersMost(score))
                .OrderBy(score => (score != _table, !score.IsPeer, Outcome.Of(score).Rank(byCost: !HasGoal)))
                .ThenBy(score => score.EnergyPerDelivered.Value),
        ];
        (string Heading, bool Shown, Func<PolicyScore, string> Text)[] all =
        [
            ("policy", true, score => Name(score, HasGoal)),
            ("cost", !HasGoal, score => Cell(score.Cost)),
            ("mJ/packet", true, score => Cell(score.EnergyPerDelivered)),
            ("delivery %", true, score => Cell(score.Delivery, 100)),
            ("battery days", _profile.Node != null, score => Days(score.BatteryDays!.Value)),
            ("delay", true, score => Cell(score.DelaySlots)),
            ("jitter", showsAll, score => Cell(score.JitterSlots, size: 1)),
        ];
        var columns = Array.FindAll(all, column => column.Shown);
        string[] headings = [.. columns.Select(column => column.Heading)];
        terminal.PrintTable(headings, shown.Select(score => columns.Select(column => column.Text(score))));
        terminal.Line($"{Marks(shown, HasGoal)}dp is the table, and max is full power. ± is a 95% interval. Delay is in slots. "
            + (_contest.Course.Links.Count > 1 ? "Energy and days are geometric means over the links. " : "")
            + (showsAll ? "clairvoyant is a bound." : "--all shows every row."));
        string[] peers = [.. shown.Where(score => score.IsPeer).Select(peer => $"{peer.Name}: {peer.Setting}")];
        if (peers.Length > 0)
        {
            terminal.Line($"Peers are tuned in hindsight, on the slots that are scored. {string.Join("; ", peers)}.");
        }
    }

    private void PrintLinks()
    {
        PolicyScore max = comparison["max"];
        terminal.PrintTable(
            [_contest.IsSynthetic ? "synthetic link" : "link", .. Sides()],
            _contest.Course.Links.Select((link, index) => (string[])
            [
                link.Name,
                Outcomes(_table.Results.Totals[index]),
                _peer == null ? "-" : Outcomes(_peer.Results.Totals[index]),
                Outcomes(max.Results.Totals[index]),
            ]));
    }

    private void PrintMishaps() => terminal.PrintTable(
        ["If things go wrong", .. Sides()],
        replay.Mishaps.Select(row => (string[])[row.Name, Outcomes(row.Table), Outcomes(row.Peer), Outcomes(row.Strongest)]));

    private IEnumerable<string> Sides() => ((string[])["dp", _peer?.Name ?? "peer", "max"]).Select(name => $"{name}, {"mJ",6}");
}
