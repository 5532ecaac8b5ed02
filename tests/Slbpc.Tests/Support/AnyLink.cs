using System.Collections.Concurrent;
using Slbpc.Tables;

namespace Slbpc.Tests.Support;

/// <summary>Tables made with no log, for an SX1262 at SF7 to SF12 and up to 14 dBm. Each is built once.</summary>
internal static class AnyLink
{
    public const string Ladder = "spreading_factor = [7, 8, 9, 10, 11, 12]";

    private static readonly ConcurrentDictionary<string, Lazy<BuiltTable>> Built = new();

    public static string Text(string feedback = "ack", string rates = Ladder, string goal = "delivery = 0.99", int deadline = 4) => $"""
        [radio]
        chip = "sx1262"
        max_dbm = 14
        sensitivity_dbm = -124.5
        {rates}
        [channel]
        feedback = "{feedback}"
        [queue]
        backlog = 1
        deadline = {deadline}
        [goal]
        {goal}
        """;

    public static BuiltTable Table(string feedback = "ack") => Of(Text(feedback));

    public static BuiltTable Of(string text) =>
        Built.GetOrAdd(text, _ => new Lazy<BuiltTable>(() => TableBuilder.Build(Profile.Parse(text, "any.toml")))).Value;
}
