using Slbpc.Tables;
using Slbpc.Tables.Analysis;

namespace Slbpc.Tests.Analysis;

/// <summary>A random fixed-interference model that assumes only what the paper does: Cp, Cb and s do not fall.</summary>
internal sealed class FixedModel
{
    public const int Backlog = 12;
    public const int Deadline = 6;

    private FixedModel(int seed)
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

    public static IEnumerable<FixedModel> Many => Enumerable.Range(0, 200).Select(seed => new FixedModel(seed));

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
            double Value(double success, int level) =>
                BacklogCosts[backlog - 1] + PowerCosts[level] + (success * next) + ((1 - success) * lost);

            solved[backlog, left] = Success.Select((success, level) => (Value(success, level), level)).Min();
        }

        return solved;
    }

    public Profile ToProfile()
    {
        double[] powers = [.. Success.Select((_, level) => level + 1.0)];
        return new RandomModel(powers, [[1]], [Success], Backlog, [.. Enumerable.Repeat(Deadline, Backlog)], BacklogCosts, DropCost)
        {
            PowerCosts = PowerCosts,
        }.Profile;
    }
}
