using Slbpc.Tables.Fitting;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;
using static System.FormattableString;

namespace Slbpc.Tables.Building;

/// <summary>The ways in which a recording may not support the table built from it.</summary>
internal static class LogWarnings
{
    private const double UnexplainedNoiseDb = 6;
    private const double UntriedDb = 1;

    public static IEnumerable<string> Of(MeasuredChannel channel, Goal? goal, QueueSpec queue)
    {
        string?[] warnings = [TooShort(Recording.SlotsIn(channel), goal, queue), .. channel is LoggedChannel logged ? OfLog(logged) : []];
        return warnings.OfType<string>();
    }

    private static string?[] OfLog(LoggedChannel channel)
    {
        var receiver = new LoggedReceiver(channel.Log.Attempts, channel.Radio);
        return [NoisierThanStated(channel.Radio, receiver), Untried(channel, receiver)];
    }

    private static string? TooShort(int slots, Goal? goal, QueueSpec queue)
    {
        if (goal is null)
        {
            return null;
        }

        // The rule of three: n packets without a drop show only that fewer than 3 in n are dropped. Half of the log is held out.
        double needed = Math.Ceiling((2 * 3 / (1 - goal.Delivery) / (queue.Arrival > 0 ? queue.Arrival : 1)) - 1e-6);
        string lengths = Invariant($"it has {slots} slots, and that takes {Reach.SlotsToPromise(goal, queue):0} or more");
        return slots >= needed ? null
            : double.IsFinite(needed)
                ? $"The log is too short to support {Shortfall.Percent(goal.Delivery)} delivery: {lengths}. Record a longer one."
            : "Any log is too short to support 100% delivery. Choose a goal below 1.";
    }

    private static string? NoisierThanStated(RadioSpec radio, LoggedReceiver receiver) =>
        radio.SensitivityIsGiven && receiver.ExcessNoiseDb > UnexplainedNoiseDb
            ? Invariant($"The log's SNR shows a noise floor about {receiver.ExcessNoiseDb:0} dB above what radio.sensitivity_dbm assumes, ")
                + "so frames may fail sooner than the fit expects. Remove that key, and the SNR will set it."
            : null;

    private static string? Untried(LoggedChannel channel, LoggedReceiver receiver)
    {
        RadioSpec radio = channel.Radio;
        Rung top = radio.Rungs[^1];
        double triedDbm = CompletedLog.Tried(channel.Log.Attempts.Select(attempt => (float)receiver.EquivalentDbm(attempt))).Strongest;
        string setting = Invariant($"{top.Dbm} dBm") + (radio.Rates.Length > 1 ? $" at {radio.Rates[top.Rate].Name}" : "");
        return top.EquivalentDbm < triedDbm + UntriedDb
            ? null
            : Invariant($"The log cannot vouch for {setting}, which reaches {top.EquivalentDbm - triedDbm:0.#} dB further than it tried. ")
                + "A logged loss is replayed as lost there too. To learn what that setting gains, log at it.";
    }
}
