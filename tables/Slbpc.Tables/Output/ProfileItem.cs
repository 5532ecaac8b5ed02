using Slbpc.Tables.Output;

namespace Slbpc.Tables;

/// <summary>What a build makes of one SlbpcProfile item: a table, and the C# file that holds it.</summary>
public sealed class ProfileItem
{
    private ProfileItem(BuiltTable table, string memberName, string source)
    {
        Table = table;
        MemberName = memberName;
        Source = source;
    }

    /// <summary>The table.</summary>
    public BuiltTable Table { get; }

    /// <summary>Where the source puts the table's bytes, as in Slbpc.Generated.Link.Bytes.</summary>
    public string MemberName { get; }

    /// <summary>The text of the C# file.</summary>
    public string Source { get; }

    /// <summary>Builds the item's table and its source.</summary>
    /// <param name="profile">The profile that the item names.</param>
    /// <param name="metadata">The item's metadata, such as ClassName. One that is missing or empty takes its default.</param>
    /// <exception cref="InputException">The metadata or the profile cannot be used.</exception>
    /// <exception cref="GoalOutOfReachException">No table meets the profile's goal.</exception>
    public static ProfileItem Build(Profile profile, IReadOnlyDictionary<string, string> metadata)
    {
        ArgumentNullException.ThrowIfNull(profile);
        ArgumentNullException.ThrowIfNull(metadata);
        var item = new ItemMetadata(profile.Path, metadata);
        profile = item.ApplyTo(profile);
        CSharpNames names = item.Names(profile.Name);
        string setup = item.IsForLink ? SetupSource.Of(profile, names, item.Megahertz) : "";
        BuiltTable table = TableBuilder.Build(profile);
        return new ProfileItem(table, $"{names.Namespace}.{names.Class}.{names.Member}", CSharpSource.Of(table.Bytes.Span, names) + setup);
    }
}
