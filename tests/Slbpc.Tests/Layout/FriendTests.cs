using Mono.Cecil;

namespace Slbpc.Tests.Layout;

/// <summary>
/// A project opens its internals to another only where a public surface would be too large to keep for ever.
/// These lists are the boundary in its place. Widen one only on purpose.
/// </summary>
[TestClass]
public sealed class FriendTests
{
    /// <summary>What a friend may use of the owner's internals: whole folders, and single types from the owner's root.</summary>
    private static readonly Dictionary<(string Owner, string Friend), string> Allowed = new()
    {
        [("Runtime", "Tuning")] = "TableFormat",
        [("Runtime", "Tables")] = "TableFormat",
        [("Tables", "Emulator")] = "Evaluation Fitting Format Goals Logs Models Numerics Profiles Radios Replay",
        [("Tables", "Paper")] = "Evaluation Format Models Profiles Replay",
        [("Tables", "VirtualRadio")] = "Evaluation Fitting Numerics Profiles Radios Replay",
        [("Tables", "Cli")] = "Building Evaluation Fitting Format Goals Logs Output Profiles Radios Replay",
        [("Emulator", "Paper")] = "Charts Comparing Peers Reports Sampling",
        [("Emulator", "VirtualRadio")] = "Comparing",
        [("Emulator", "Cli")] = "Comparing Reports Sweeping Wording",
        [("Paper", "Cli")] = "Claim Reproduction Section",
        [("VirtualRadio", "Cli")] = "LinkPlan ReplayedChannel RunReport Spending Traffic VirtualRun",
    };

    public static IEnumerable<(string, string)> Friendships => Allowed.Keys;

    [TestMethod]
    public void EveryFriendshipIsListed()
    {
        IEnumerable<string> listed = Allowed.Keys.Select(pair => $"Slbpc.{pair.Owner} to Slbpc.{pair.Friend}");

        Assert.AreEqual(string.Join('\n', listed.Order()), string.Join('\n', Products.Paths.SelectMany(DeclaredFriendships).Order()));
    }

    [TestMethod]
    [DynamicData(nameof(Friendships))]
    public void AFriendUsesOnlyWhatIsListed(string owner, string friend)
    {
        using var owning = ModuleDefinition.ReadModule(Products.PathOf("Slbpc." + owner));
        using var user = ModuleDefinition.ReadModule(Products.PathOf("Slbpc." + friend));
        string[] allowed = Allowed[(owner, friend)].Split(' ');

        IEnumerable<string> trespasses = user.GetTypeReferences()
            .Where(type => !type.IsNested && owning.GetType(type.FullName) is { IsPublic: false })
            .Where(type => Sources.FolderOf(type.FullName) is { } folder && !allowed.Contains(PartOf(type, folder)))
            .Select(type => type.FullName);

        Assert.AreEqual("", string.Join(", ", trespasses));
    }

    private static string PartOf(TypeReference type, string folder) => folder.Split('/') is [_, var below, ..] ? below : type.Name;

    private static string[] DeclaredFriendships(string path)
    {
        using var assembly = AssemblyDefinition.ReadAssembly(path);
        return [.. assembly.CustomAttributes
            .Where(attribute => attribute.AttributeType.Name == "InternalsVisibleToAttribute")
            .Select(attribute => (string)attribute.ConstructorArguments[0].Value)
            .Where(friend => !Products.IsTest(friend))
            .Select(friend => $"{assembly.Name.Name} to {friend}")];
    }
}
