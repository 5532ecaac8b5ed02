using System.Text.Json.Nodes;
using Slbpc.Tables;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Logs;
using Slbpc.Tables.Profiles;
using static System.FormattableString;

namespace Slbpc.Cli.Output;

/// <summary>What `build` and `emulate` say about a real link's log and its fit.</summary>
internal static class LinkFacts
{
    public static JsonObject LogJson(LogSummary log) => new()
    {
        ["attempts"] = log.Attempts,
        ["lost"] = log.Lost,
        ["skippedRows"] = log.SkippedRows,
        ["rssiMean"] = log.RssiMean,
        ["rssiDeviation"] = log.RssiDeviation,
        ["rssiMin"] = log.RssiMin,
        ["rssiMax"] = log.RssiMax,
        ["autocorrelation"] = log.Autocorrelation,
    };

    /// <summary>Adds `log` and `fit`, if the profile is of a real link.</summary>
    public static JsonObject WithLink(this JsonObject document, Profile profile, BuiltTable table)
    {
        if (profile.Channel is MeasuredChannel channel && table.Fit is { } fit)
        {
            document["log"] = LogJson(LogSummary.Of(channel));
            document["fit"] = new JsonObject
            {
                ["states"] = fit.Edges.Length + 1,
                ["sensitivityDbm"] = fit.Curve.MidDbm,
                ["lossFloor"] = fit.Curve.Floor,
                ["predictionErrorDb"] = Json.Number(fit.Predictor?.DeviationDb),
                ["estimates"] = channel.Radio.Estimates,
            };
        }

        return document;
    }

    public static IEnumerable<string> Lines(Profile profile, BuiltTable table)
    {
        if (profile.Channel is not MeasuredChannel channel || table.Fit is not FittedLink fit)
        {
            yield break;
        }

        LogSummary log = LogSummary.Of(channel);
        string skipped = log.SkippedRows > 0 ? $", {log.SkippedRows} rows skipped" : "";
        yield return fit.Predictor is { } predictor
            ? Invariant($"Log: {log.Attempts} attempts, {log.Lost} lost{skipped}, mean RSSI {log.RssiMean:0.0} dBm. ")
                + Invariant($"Fit: next RSSI known to {predictor.DeviationDb:0.0} dB, loss floor {fit.Curve.Floor * 100:0.0}%, ")
                + Invariant($"half lost at {fit.Curve.MidDbm:0.0} dBm.")
            : Invariant($"Noise trace: {log.Attempts} readings{skipped}, mean {log.RssiMean:0.0} dBm. Fit: {fit.Edges.Length + 1} states.");
        if (channel.Radio.Estimates is { } estimates)
        {
            yield return $"Estimates: {estimates}";
        }
    }
}
