using System.Text;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tests.Profiles;

/// <summary>A sound profile of each kind, for tests to change a part of.</summary>
internal static class ProfileText
{
    public const string Model = """
        [radio]
        powers = [1, 2]
        [channel]
        interference = [1, 4]
        transition = [[0.9, 0.1], [0.3, 0.7]]
        success = { form = "ratio" }
        [queue]
        backlog = 3
        deadline = 2
        [cost]
        power = 1
        backlog = 2
        drop = 10
        """;

    public const string RealLink = """
        [radio]
        chip = "sx1262"
        max_dbm = 20
        [channel]
        log = "link.csv"
        tx_dbm = 14
        [queue]
        backlog = 20
        deadline = 4
        [goal]
        delivery = 0.99
        """;

    public const string Log = "seq,rssi\n1,-90\n2,-95\n4,-100\n";

    public static string Noise => RealLink.With("log = \"link.csv\"\ntx_dbm = 14", "noise = \"link.csv\"\npath_loss_db = 85");

    /// <summary>A real radio with no log.</summary>
    public static string AnyLink(string radio, string channel = "", string node = null) =>
        $"[radio]\n{radio}\n[channel]\n{channel}\n[queue]\nbacklog = 1\ndeadline = 4\n[goal]\ndelivery = 0.99\n"
        + (node is null ? "" : $"[node]\n{node}\n");

    public static RadioSpec RadioOf(string radio) => ((RealChannel)Read(AnyLink(radio)).Channel).Radio;

    public static string With(this string profile, string part, string replacement)
    {
        Assert.Contains(part, profile);
        return profile.Replace(part, replacement);
    }

    public static Profile Read(string text, string log = Log) =>
        Profile.Parse(text, "p.toml", _ => new MemoryStream(Encoding.UTF8.GetBytes(log)));

    public static string Refusal(string text, string log = Log) =>
        Assert.ThrowsExactly<InputException>(() => Read(text, log)).Message;
}
