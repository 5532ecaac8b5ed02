using Slbpc.Tables;
using Slbpc.Tables.Profiles;
using Slbpc.VirtualRadio;

namespace Slbpc.Tests.Firmware;

/// <summary>The example link and the node's own profile, for tests of the firmware.</summary>
internal static class Links
{
    public static string NodePath { get; } = Path.Combine(Repository.Root, "firmware", "Slbpc.Node", "link.toml");

    public static string ExampleLogPath { get; } = Path.Combine(Repository.Root, "tables", "profiles", "example-log.csv");

    /// <summary>The example log, at up to 20 dBm.</summary>
    public static string ExampleText(string chip, string radioKeys = "", string nodeKeys = "", string channelKeys = "") => $"""
        [radio]
        chip = "{chip}"
        max_dbm = 20
        {radioKeys}
        [channel]
        log = '{ExampleLogPath}'
        tx_dbm = 20
        {channelKeys}
        [queue]
        backlog = 20
        deadline = 4
        [goal]
        delivery = 0.99
        [node]
        receiver = "node"
        {nodeKeys}
        """;

    public static Profile Example(string chip, string radioKeys = "", string nodeKeys = "", string channelKeys = "") =>
        Profile.Parse(ExampleText(chip, radioKeys, nodeKeys, channelKeys), "example.toml");

    /// <summary>The node's profile, with some text replaced.</summary>
    public static Profile Node(params (string Old, string New)[] changes) => Profile.Parse(
        changes.Aggregate(File.ReadAllText(NodePath), (text, change) => text.Replace(change.Old, change.New, StringComparison.Ordinal)),
        NodePath);

    /// <summary>The node's profile at one rate. With no log to fit, its table is quick to build.</summary>
    public static LinkPlan OneRate(string chip) => Plan(Node(
        ("\"sx1262\"", $"\"{chip}\""), ("[7, 8, 9, 10, 11, 12]", "7"), ("board = \"heltec-v3\"", ""), ("spi_call_ms = 1", "")));

    public static LinkPlan Plan(Profile profile)
    {
        profile = NodeSetup.Adapt(profile);
        return new LinkPlan(profile) { Table = TableBuilder.Build(profile, firstHalfOnly: true).Open() };
    }
}
