using System.Globalization;
using Slbpc.Tables;

namespace Slbpc.Tests.Support;

/// <summary>Small random models, as profile text so that they pass through the reader too.</summary>
internal sealed record RandomModel(
    double[] Powers, double[][] Transition, double[][] Success, int Backlog, int[] Deadlines, double[] BacklogCosts, double Drop)
{
    public string Feedback { get; init; } = "sensed";

    public int Steps { get; init; } = 1;

    /// <summary>Cp by level; null charges the power itself.</summary>
    public double[] PowerCosts { get; init; }

    public int States => Transition.Length;

    /// <summary>Runs start in state 0, so that a test need not find the stationary distribution.</summary>
    public Profile Profile => Profile.Parse(
        $$"""
        radio.powers = {{List(Powers)}}
        [channel]
        transition = [{{string.Join(", ", Transition.Select(List))}}]
        success = { form = "table", values = [{{string.Join(", ", Success.Select(List))}}] }
        initial_state = 0
        feedback = "{{Feedback}}"
        steps_per_slot = {{Steps}}
        [queue]
        backlog = {{Backlog}}
        deadline = [{{string.Join(", ", Deadlines)}}]
        [cost]
        power = {{(PowerCosts == null ? "1" : List(PowerCosts))}}
        backlog = {{List(BacklogCosts)}}
        drop = {{Drop.ToString(CultureInfo.InvariantCulture)}}
        """,
        "random.toml");

    public static RandomModel Draw(int seed, int levels, int states, int backlog, params int[] deadlines)
    {
        var random = new Random(seed);
        double[] Rising(int count, double top) => [.. Enumerable.Range(0, count).Select(_ => random.NextDouble() * top).Order()];
        double[] Row()
        {
            double[] weights = [.. Enumerable.Range(0, states).Select(_ => Math.Pow(random.NextDouble(), 3) + 0.01)];
            return [.. weights.Select(weight => weight / weights.Sum())];
        }

        return new RandomModel(
            Rising(levels, 3),
            [.. Enumerable.Range(0, states).Select(_ => Row())],
            [.. Enumerable.Range(0, states).Select(_ => Rising(levels, 1))],
            backlog,
            [.. Enumerable.Range(0, backlog).Select(index => deadlines[Math.Min(index, deadlines.Length - 1)])],
            Rising(backlog, 3),
            random.NextDouble() * 10);
    }

    private static string List(double[] values) => $"[{string.Join(", ", values.Select(Number))}]";

    private static string Number(double value) => value.ToString("0.0################", CultureInfo.InvariantCulture);
}
