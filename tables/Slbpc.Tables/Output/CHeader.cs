using System.Globalization;
using System.Text;
using Slbpc.Runtime;

namespace Slbpc.Tables.Output;

/// <summary>NAME.h: the C controller, then the table. See docs/arduino.md.</summary>
internal static class CHeader
{
    public static string Of(ReadOnlySpan<byte> table, string profileName)
    {
        string array = ArrayName(profileName);

        // With the checksum in the guard, two tables of one name are a compile error, not a silent choice of the first.
        string guard = $"SLBPC_INCLUDED_{array}_{Convert.ToHexString(table[^TableFormat.ChecksumBytes..])}";
        return string.Create(CultureInfo.InvariantCulture, $$"""
            /* {{SourceText.Notice}}
             * The table is {{array}}, at the end of this file. */

            {{ReadController()}}
            #ifndef {{guard}}
            #define {{guard}}

            #if SLBPC_FORMAT < {{table[TableFormat.VersionAt]}}
            #error "A header from an older slbpc was included first. Build all the headers again."
            #endif

            SLBPC_MAYBE_UNUSED static const uint8_t {{array}}[{{table.Length}}] SLBPC_TABLE_STORAGE = {
            {{SourceText.ByteLines(table, "    ")}}
            };

            #endif

            """);
    }

    /// <summary>
    /// "my link" becomes slbpc_table_my_link. Beyond ASCII, which is all that every compiler takes, a character is spelled by its code.
    /// </summary>
    public static string ArrayName(string profileName)
    {
        var name = new StringBuilder("slbpc_table_");
        foreach (Rune letter in profileName.EnumerateRunes())
        {
            if (!letter.IsAscii)
            {
                name.Append(CultureInfo.InvariantCulture, $"u{letter.Value:x4}");
            }
            else if (Rune.IsLetterOrDigit(letter))
            {
                name.Append((char)letter.Value);
            }
            else if (name[^1] != '_')
            {
                // C++ reserves names with two underscores in a row.
                name.Append('_');
            }
        }

        return name.ToString();
    }

    private static string ReadController()
    {
        using var reader = new StreamReader(typeof(CHeader).Assembly.GetManifestResourceStream("controller.h")!);
        return reader.ReadToEnd();
    }
}
