using Slbpc.Emulator.Reports;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Analysis;
using Slbpc.Tables.Format;
using Slbpc.Tables.Profiles;
using static System.FormattableString;

namespace Slbpc.Paper;

/// <summary>The optimal policy under fixed interference, for three drop costs.</summary>
internal static class PolicySection
{
    private const string Setup = "Powers 2, 4 and 6; s = 1 − exp(−p / 2); Cb(b) = b; Cp(p) = p; B = 20; D = 5. "
        + "A packet starts in the top row and moves down one with each loss.";

    public static Section Run()
    {
        Case[] cases = [new(1), new(10), new(100)];
        (Case low, Case middle, Case high) = (cases[0], cases[1], cases[2]);
        int states = cases.Sum(model => model.States.Count());
        int falls = cases.Sum(model => model.FallsWithBacklog);
        int agreed = cases.Sum(model => model.AgreesWithAnalysis);
        int contrary = cases.Sum(model => model.GoesAgainstPressure);
        Claim[] claims =
        [
            new("The optimal power never falls as the backlog grows.", falls == 0, Invariant($"It falls at {falls} of {states} states.")),
            new("With Cd = 1 the sender gives up as the deadline nears.", low is { GivesUp.Length: > 0, TriesHarder: [] }, low.Behaviour),
            new(
                "With Cd = 10 it tries harder at small backlogs and gives up at large ones.",
                middle is { TriesHarder: [.., var last], GivesUp: [var first, ..] } && last < first,
                middle.Behaviour),
            new("With Cd = 100 it tries harder.", high is { TriesHarder.Length: > 0, GivesUp: [] }, high.Behaviour),
            new("The sign of T_b(0) says which it does.", contrary == 0, Invariant($"It has the wrong sign at {contrary} backlogs.")),
            new("The semi-analytic policy is the DP's.", agreed == states, Invariant($"They agree at {agreed} of {states} states.")),
        ];
        return new Section("Optimal policies under fixed interference", Setup, [.. cases.Select(model => model.ToFigure())], claims);
    }

    private sealed class Case
    {
        private readonly double _dropCost;
        private readonly PolicyTable _table;

        public Case(double dropCost)
        {
            Profile model = PaperModels.Illustrative(dropCost);
            BuiltTable built = TableBuilder.Build(model);
            _dropCost = dropCost;
            _table = built.Open();
            double[] success = ((MarkovChannel)model.Channel).Success[0];
            Analysis = new FixedInterference(built.Problem.ActionCosts(), success, dropCost, built.Problem.Costs.OfBacklog);
        }

        public FixedInterference Analysis { get; }

        public IEnumerable<(int Backlog, int Left)> States =>
            from backlog in Enumerable.Range(1, _table.MaxBacklog)
            from left in Enumerable.Range(1, _table.Deadline)
            select (backlog, left);

        /// <summary>The backlogs at which some retry is weaker than the attempt before it.</summary>
        public int[] GivesUp => WhereRetriesStep(-1);

        public int[] TriesHarder => WhereRetriesStep(1);

        public int FallsWithBacklog => States.Count(at => at.Backlog > 1 && Level(at.Backlog, at.Left) < Level(at.Backlog - 1, at.Left));

        public int AgreesWithAnalysis => States.Count(at => Analysis.Level(at.Backlog, at.Left) == Level(at.Backlog, at.Left));

        public int GoesAgainstPressure =>
            GivesUp.Count(backlog => Pressure(backlog) <= 0) + TriesHarder.Count(backlog => Pressure(backlog) >= 0);

        public string Behaviour => $"A retry is stronger at {Name(TriesHarder)}, and weaker at {Name(GivesUp)}.";

        public int Level(int backlog, int attemptsLeft) => _table.LevelAt(backlog, attemptsLeft, 0);

        public double Pressure(int backlog) => Analysis.NextSigma(backlog, 0);

        public Figure ToFigure()
        {
            double[] powers = new TableView(_table).Powers;
            object?[] Row(int backlog, int left) => [backlog, left, powers[Level(backlog, left)], Analysis.Sigma(backlog, left)];
            string csv = Csv.Of(["backlog", "deadline", "power", "sigma"], States.Select(at => Row(at.Backlog, at.Left)));
            string title = Invariant($"Optimal power, Cd = {_dropCost}");
            return new Figure(new PolicyMaps(_table).ByBacklog(title, 0), "", (Invariant($"policy-drop{_dropCost}"), csv));
        }

        private static string Name(int[] backlogs) => backlogs switch
        {
            [] => "no backlog",
            [var first, .., var last] when last - first == backlogs.Length - 1 => Invariant($"b = {first} to {last}"),
            _ => "b = " + string.Join(", ", backlogs),
        };

        private int RetryStep(int backlog, int left) => Math.Sign(Level(backlog, left - 1) - Level(backlog, left));

        private int[] WhereRetriesStep(int sign) =>
            [.. States.Where(at => at.Left > 1 && RetryStep(at.Backlog, at.Left) == sign).Select(at => at.Backlog).Distinct()];
    }
}
