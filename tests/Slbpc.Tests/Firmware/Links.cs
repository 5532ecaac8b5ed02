using Slbpc.Tables;
using Slbpc.VirtualRadio;

namespace Slbpc.Tests.Firmware;

/// <summary>The example link, for tests of the firmware.</summary>
internal static class Links
{
    public static string ExamplePath { get; } = Path.Combine(Repository.Root, "tables", "profiles", "example.toml");

    public static Profile Example(string chip, string moreRadioKeys = "") =>
        Profile.Parse(File.ReadAllText(ExamplePath).Replace("chip = \"sx1262\"", $"chip = \"{chip}\"\n{moreRadioKeys}", StringComparison.Ordinal), ExamplePath);

    public static LinkPlan Plan(Profile profile) => new(profile, 868_100_000) { Table = TableBuilder.Build(profile, firstHalfOnly: true).Open() };
}
