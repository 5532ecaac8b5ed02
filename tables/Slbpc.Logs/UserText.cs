using System.Globalization;

namespace Slbpc.Logs;

/// <summary>Makes a piece of the user's file safe to show in a message.</summary>
public static class UserText
{
    /// <summary>The printable text, in quotes.</summary>
    public static string Quote(string text, int longest = 60) => $"\"{Printable(text, longest)}\"";

    /// <summary>The text on one line, cut short, and without characters that would steer a terminal.</summary>
    public static string Printable(string text, int longest)
    {
        string shown = text.Length > longest ? text[..longest] + "..." : text;
        return string.Concat(shown.EnumerateRunes().Select(rune => System.Text.Rune.GetUnicodeCategory(rune) switch
        {
            UnicodeCategory.Control => rune.Value == '\t' ? " " : "?",
            UnicodeCategory.Format or UnicodeCategory.LineSeparator or UnicodeCategory.ParagraphSeparator => "?",
            _ => rune.ToString(),
        }));
    }
}
