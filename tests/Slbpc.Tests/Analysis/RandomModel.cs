using Slbpc.Tables;
using Slbpc.Tables.Analysis;
using static System.FormattableString;

namespace Slbpc.Tests.Analysis;

/// <summary>A fixed-interference model that assumes only what the paper does: Cp, Cb and s do not fall.</summary>
internal sealed class RandomModel
{
    public const int Backlog = 12;
    public const int Deadline = 6;

    private RandomModel(int seed)
    {
        var random = new Random(seed);
        double[] Rising(int count, double most) => [.. Enumerable.Range(0, count).Select(_ => most * random.NextDouble()).Order()];
        int levels = random.Next(1, 7);
        Seed = seed;
        PowerCosts = Rising(levels, Math.Pow(10, (2 * random.NextDouble()) - 0.5));
        Success = Rising(levels, 1);
        BacklogCosts = Rising(Backlog, 20 * random.NextDouble());
        DropCost = Math.Pow(10, (3 * random.NextDouble()) - 1);
        Analysis = new FixedInterference(PowerCosts, Success, DropCost, backlog => BacklogCosts[backlog - 1]);
    }

    public static IEnumerable<RandomModel> Many => Enumerable.Range(0, 200).Select(seed => new RandomModel(seed));

    public static IEnumerable<(int Backlog, int Left)> States =>
        from backlog in Enumerable.Range(1, Backlog) from left in Enumerable.Range(1, Deadline) select (backlog, left);

    public int Seed { get; }

    public double[] PowerCosts { get; }

    public double[] Success { get; }

    public double[] BacklogCosts { get; }

    public double DropCost { get; }

    public FixedInterference Analysis { get; }

    /// <summary>J and mu by backlog and attempts left, from the Bellman equation as printed.</summary>
    public (double Value, int Level)[,] Bellman()
    {
        var solved = new (double Value, int Level)[Backlog + 1, Deadline + 1];
        foreach ((int backlog, int left) in States)
        {
            double next = solved[backlog - 1, Deadline].Value;
            double lost = left == 1 ? DropCost + next : solved[backlog, left - 1].Value;
            solved[backlog, left] = Success.Select((success, level) => (BacklogCosts[backlog - 1] + PowerCosts[level] + (success * next) + ((1 - success) * lost), level)).Min();
        }

        return solved;
    }

    public Profile ToProfile()
    {
        static string List(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(value => Invariant($"{value}")))}]";
        return Profile.Parse(
            Invariant($$"""
            radio.powers = {{List(Success.Select((_, level) => level + 1.0))}}
            channel = { interference = [1], transition = [[1]], success = { form = "table", values = [{{List(Success)}}] } }
            queue = { backlog = {{Backlog}}, deadline = {{Deadline}} }
            cost = { power = {{List(PowerCosts)}}, backlog = {{List(BacklogCosts)}}, drop = {{DropCost}} }
            """),
            "random.toml");
    }
}
