using Slbpc.Tables.Numerics;
using Slbpc.Tuning;
using static System.FormattableString;

namespace Slbpc.Tables.Profiles;

/// <summary>Reads the [radio] and [channel] of an abstract model.</summary>
internal static class MarkovChannelReader
{
    private const string Powers = "radio.powers";
    private const string Transition = "channel.transition";
    private const string Interference = "channel.interference";
    private const string Success = "channel.success";
    private const string SuccessExample = "{ form = \"exponential\", scale = 1 }";
    private const string InitialState = "channel.initial_state";
    private const double SumTolerance = 1e-6;

    public static MarkovChannel Read(ProfileFields fields)
    {
        double[] powers = ReadPowers(fields);
        double[][] transition = ReadTransition(fields);
        int states = transition.Length;
        var curve = ReadCurve(fields, out string form);
        double[] interference = ReadInterference(fields, states, isNeeded: curve is not null);
        double[][] success = curve is null ? ReadSuccessTable(fields, states, powers.Length) : Tabulate(curve, powers, interference);
        fields.RefuseUnused(Success, $"the {form} form");

        var channel = new MarkovChannel(powers, interference, transition, success, curve, ReadInitial(fields, transition))
        {
            Feedback = fields.Choice("channel.feedback", "sensed", "ack") == "ack" ? Feedback.Ack : Feedback.Sensed,
            ReferenceState = fields.Whole("channel.reference_state", 0, states - 1),
            StepsPerSlot = fields.Whole("channel.steps_per_slot", 1, Limits.StepsPerSlot) ?? 1,
        };
        const string Kind = "an abstract model, only to a real link (channel.log or channel.noise)";
        fields.RefuseUnused("radio", Kind);
        fields.RefuseUnused("channel", Kind);
        return channel;
    }

    private static double[] ReadPowers(ProfileFields fields)
    {
        double[] powers = fields.Numbers(Powers, Bounds.NotNegative, Limits.Levels)
            ?? throw fields.Missing(Powers, "[1, 2, 4] for an abstract model, or chip = \"sx1262\" for a real radio");

        // A table stores its powers as 32-bit floats.
        fields.RequireRising(Powers, Array.ConvertAll(powers, power => (float)power));
        return powers;
    }

    private static double[][] ReadTransition(ProfileFields fields)
    {
        double[][] rows = fields.Rows(Transition, Limits.States)
            ?? throw fields.Missing(Transition, "[[0.9, 0.1], [0.1, 0.9]] (a row for each state; [[1]] for a channel that never changes)");
        for (int state = 0; state < rows.Length; state++)
        {
            if (DistributionFault(rows[state], rows.Length) is { } fault)
            {
                throw fields.Error(Transition, state, fault);
            }

            rows[state] = Vectors.Normalised(rows[state])!;
        }

        return rows;
    }

    private static SuccessCurve? ReadCurve(ProfileFields fields, out string form)
    {
        if (!fields.HasTable(Success, SuccessExample))
        {
            throw fields.Missing(Success, SuccessExample);
        }

        var shape = new Bounds(1e-6, 1e6);
        double Beta(string name, Bounds bounds, string example) =>
            fields.Number($"{Success}.{name}", bounds) ?? throw fields.Missing($"{Success}.{name}", example);

        form = fields.Choice(Success + ".form", "exponential", "ratio", "sigmoid", "table")
            ?? throw fields.Missing(Success + ".form", "\"exponential\", \"ratio\", \"sigmoid\" or \"table\"");
        return form switch
        {
            "exponential" => SuccessCurve.Exponential(fields.Number(Success + ".scale", Bounds.Positive) ?? 1),
            "ratio" => SuccessCurve.Ratio(),
            "sigmoid" => SuccessCurve.Sigmoid(
                Beta("beta0", shape, "2"), Beta("beta1", new Bounds(-100, 100), "0"), Beta("beta2", shape, "8")),
            _ => null,
        };
    }

    private static double[] ReadInterference(ProfileFields fields, int states, bool isNeeded)
    {
        if (fields.Numbers(Interference, isNeeded ? Bounds.Positive : Bounds.NotNegative, Limits.States) is not { } interference)
        {
            return isNeeded
                ? throw fields.Missing(Interference, "[1, 2] (a value for each state)")
                : [.. Enumerable.Range(1, states).Select(label => (double)label)];
        }

        return interference.Length == states
            ? interference
            : throw fields.Error(
                Interference, $"has {interference.Length} values, but {Transition} has {states} rows. Give both one for each state.");
    }

    private static double[][] ReadSuccessTable(ProfileFields fields, int states, int levels)
    {
        const string Values = Success + ".values";
        double[][] rows = fields.Rows(Values, Limits.Levels)
            ?? throw fields.Missing(Values, "[[0.5, 0.9], [0.2, 0.6]] (a row for each state, a value for each level)");
        if (rows.Length != states)
        {
            throw fields.Error(Values, $"has {rows.Length} rows, but {Transition} has {states}. Give both one for each state.");
        }

        int wrong = Array.FindIndex(rows, row => row.Length != levels);
        return wrong < 0
            ? rows
            : throw fields.Error(Values, wrong, $"has {rows[wrong].Length} values for {levels} levels. Give one for each of {Powers}.");
    }

    private static double[][] Tabulate(SuccessCurve curve, double[] powers, double[] interference) =>
        Array.ConvertAll(interference, level => Array.ConvertAll(powers, power => curve.Probability(power, level)));

    private static double[] ReadInitial(ProfileFields fields, double[][] transition)
    {
        if (fields.IsList(InitialState) && fields.Numbers(InitialState, Bounds.Chance, Limits.States) is { } chances)
        {
            return DistributionFault(chances, transition.Length) is { } fault
                ? throw fields.Error(InitialState, fault)
                : Vectors.Normalised(chances)!;
        }

        if (fields.Whole(InitialState, 0, transition.Length - 1) is { } state)
        {
            return Vectors.Unit(transition.Length, state);
        }

        return StationaryDistribution.Of(transition) ?? throw fields.Error(
            Transition,
            "has no single stationary distribution, because some states never reach each other. "
            + $"Say where a run starts with {InitialState}: a state from 0, or a list of chances.");
    }

    private static string? DistributionFault(double[] chances, int states) =>
        chances.Length != states ? $"has {chances.Length} values, but there are {states} states. Give one for each state."
        : Math.Abs(chances.Sum() - 1) > SumTolerance ? Invariant($"sums to {chances.Sum():G9}. Make it sum to 1, to six decimals.")
        : null;
}
