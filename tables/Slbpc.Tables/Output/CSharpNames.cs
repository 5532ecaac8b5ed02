using System.Globalization;
using System.Text;

namespace Slbpc.Tables.Output;

/// <summary>Where a generated table is found in C#: Namespace.Class.Member.</summary>
internal sealed record CSharpNames(string Namespace, string Class, string Member)
{
    /// <summary>The defaults: "my link" becomes Slbpc.Generated.MyLink.Bytes.</summary>
    public static CSharpNames Of(string profileName)
    {
        const string Member = "Bytes";
        var name = new StringBuilder();
        bool startsWord = true;
        foreach (char letter in profileName)
        {
            bool kept = letter != '_' && ContinuesIdentifier(letter);
            if (kept)
            {
                name.Append(startsWord ? char.ToUpperInvariant(letter) : letter);
            }

            startsWord = !kept;
        }

        // A class may not have the name of its member.
        string suffix = name.Length == 0 || name.Equals(Member) ? "Table" : "";
        string prefix = name.Length == 0 || char.IsLetter(name[0]) ? "" : "_";
        return new CSharpNames("Slbpc.Generated", prefix + name + suffix, Member);
    }

    /// <summary>Keywords count, because <see cref="Escape"/> makes them usable.</summary>
    public static bool IsIdentifier(string text) =>
        text is [var first, ..] && (first == '_' || char.IsLetter(first)) && text.All(ContinuesIdentifier);

    /// <summary>Every keyword starts with a small letter or an underscore, and an @ does no harm to the other names that do.</summary>
    public static string Escape(string identifier) =>
        char.IsAsciiLetterLower(identifier[0]) || identifier.StartsWith("__", StringComparison.Ordinal) ? "@" + identifier : identifier;

    private static bool ContinuesIdentifier(char letter) => letter == '_'
        || char.IsLetterOrDigit(letter)
        || char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
}
