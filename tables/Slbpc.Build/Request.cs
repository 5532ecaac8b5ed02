using System.Globalization;
using Slbpc.Tables;
using Slbpc.Tables.Logs;
using Slbpc.Tables.Output;
using Slbpc.Tables.Profiles;

namespace Slbpc.Build;

/// <summary>One SlbpcProfile item, as the targets write it: a Key=value on each line.</summary>
internal sealed class Request(string path)
{
    private readonly ILookup<string, string> _values =
        File.ReadLines(path).Select(line => line.Split('=', 2)).ToLookup(pair => pair[0], pair => pair[^1]);

    public string Profile => ValueOf("Profile");

    /// <summary>The name of the C# file to write.</summary>
    public string Source => ValueOf("Source");

    /// <summary>Whether the table is for Slbpc.Link, and its class is to hold that library's settings too.</summary>
    public bool IsForLink => ValueOf("ForLink").Equals("true", StringComparison.OrdinalIgnoreCase);

    public double? Megahertz => NumberOf("FrequencyMhz");

    /// <summary>The profile, with what the item sets in place of its keys.</summary>
    public Profile Load()
    {
        Profile profile = Tables.Profile.Load(Profile);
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
        return names.Class != names.Member
            ? names
            : throw new InputException(
                Profile,
                $"C# does not allow a class and its member both to be {names.Class}. "
                    + "Change ClassName or MemberName on the SlbpcProfile item.");
    }

    private string ValueOf(string key) => _values[key].FirstOrDefault("");

    private double? NumberOf(string key) => ValueOf(key) switch
    {
        "" => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) => number,
        var text => throw new InputException(Profile, $"{key} {UserText.Quote(text)} on the SlbpcProfile item is not a number."),
    };

    private string? NameOf(string key, Func<string, bool> isValid) => ValueOf(key) switch
    {
        "" => null,
        var name when isValid(name) => name,
        var name => throw new InputException(
            Profile,
            $"{key} {UserText.Quote(name)} on the SlbpcProfile item is not a C# name. "
                + "Use letters, digits and _, and start with a letter."),
    };
}
