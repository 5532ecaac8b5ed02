using System.Globalization;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Output;

/// <summary>The metadata of one SlbpcProfile item. docs/packages.md describes them.</summary>
internal sealed class ItemMetadata(string profilePath, IReadOnlyDictionary<string, string> values)
{
    /// <summary>Whether the table is for Slbpc.Link, and its class is to hold that library's settings too.</summary>
    public bool IsForLink => ValueOf("ForLink").Equals("true", StringComparison.OrdinalIgnoreCase);

    public double? Megahertz => NumberOf("FrequencyMhz");

    /// <summary>The profile, with what the item sets in place of its keys.</summary>
    public Profile ApplyTo(Profile profile)
    {
        profile = NumberOf("Address") is { } address ? profile.With("node.address", address) : profile;
        profile = NumberOf("IntervalS") is { } interval ? profile.With("node.interval_s", interval) : profile;
        return IsForLink ? NodeSetup.Adapt(profile, megahertz: Megahertz) : profile;
    }

    /// <summary>The names that the item sets, and the defaults for the rest.</summary>
    public CSharpNames Names(string profileName)
    {
        CSharpNames defaults = CSharpNames.Of(profileName);
        var names = new CSharpNames(
            NameOf("Namespace", text => text.Split('.').All(CSharpNames.IsIdentifier)) ?? defaults.Namespace,
            NameOf("ClassName", CSharpNames.IsIdentifier) ?? defaults.Class,
            NameOf("MemberName", CSharpNames.IsIdentifier) ?? defaults.Member);
        const string Remedy = "Change ClassName or MemberName on the SlbpcProfile item.";
        return names.Class != names.Member
            ? names
            : throw new InputException(profilePath, $"C# does not allow a class and its member both to be {names.Class}. {Remedy}");
    }

    private string ValueOf(string key) => values.GetValueOrDefault(key, "");

    private double? NumberOf(string key) => ValueOf(key) switch
    {
        "" => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) => number,
        var text => throw Refusal(key, text, "is not a number."),
    };

    private string? NameOf(string key, Func<string, bool> isValid) => ValueOf(key) switch
    {
        "" => null,
        var name when isValid(name) => name,
        var name => throw Refusal(key, name, "is not a C# name. Use letters, digits and _, and start with a letter."),
    };

    private InputException Refusal(string key, string value, string problem) =>
        new(profilePath, $"{key} {UserText.Quote(value)} on the SlbpcProfile item {problem}");
}
