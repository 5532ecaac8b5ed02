using System.Globalization;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Goals;
using Slbpc.Tables.Logs;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Building;

/// <summary>The ways in which a recording may not support the table built from it.</summary>
internal static class LogWarnings
{
    /// <summary>Above this a LoRa receiver's SNR stops following the signal.</summary>
    private const double SaturatedSnrDb = 3;
    private const double UnexplainedNoiseDb = 6;

    public static IEnumerable<string> Of(MeasuredChannel channel, Goal? goal, QueueSpec queue)
    {
        // The rule of three: n packets without a drop show only that fewer than 3 in n are dropped. Half of the log is held out.
        int slots = Recording.SlotsIn(channel);
        double needed = goal == null ? 0 : Math.Ceiling((2 * 3 / (1 - goal.Delivery) / (queue.Arrival > 0 ? queue.Arrival : 1)) - 1e-6);
        if (goal != null && slots < needed)
        {
            yield return double.IsFinite(needed)
                ? string.Create(CultureInfo.InvariantCulture, $"The log is too short to support {Shortfall.Percent(goal.Delivery)} delivery: it has {slots} slots, and that takes {needed:0} or more. Record a longer one.")
                : "Any log is too short to support 100% delivery. Choose a goal below 1.";
        }

        if (channel is LoggedChannel logged && NoiseAboveNominal(logged) is > UnexplainedNoiseDb and double excess)
        {
            yield return string.Create(
                CultureInfo.InvariantCulture,
                $"The log's SNR shows a noise floor about {excess:0} dB above what the sensitivity assumes, so frames may fail sooner than the fit expects. Set radio.sensitivity_dbm = {channel.Radio.SensitivityDbm + excess:0}, or log at several powers.");
        }
    }

    private static double? NoiseAboveNominal(LoggedChannel channel)
    {
        Attempt[] attempts = channel.Log.Attempts;
        double[] noise = [.. attempts.Where(attempt => attempt.SnrDb < SaturatedSnrDb && !float.IsNaN(attempt.RssiDbm))
            .Select(attempt => (double)(attempt.RssiDbm - attempt.SnrDb)).Order()];
        return noise.Length * 10 < attempts.Length ? null : noise[noise.Length / 2] - (channel.Radio.SensitivityDbm - channel.Radio.RequiredSnrDb);
    }
}
