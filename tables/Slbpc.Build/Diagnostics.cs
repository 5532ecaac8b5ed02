using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Slbpc.Build;

/// <summary>Writes lines in the form that MSBuild takes for errors and warnings. docs/packages.md lists the codes.</summary>
internal sealed partial class Diagnostics(TextWriter output, string profile)
{
    public void BadInput(string? file, int line, string problem) => Write(file ?? profile, line, "error SLBPC001", problem);

    public void GoalOutOfReach(string message) => WriteAboutProfile("error SLBPC002", message);

    public void Warning(string message) => WriteAboutProfile("warning SLBPC003", message);

    /// <summary>What follows the file's name in "file: text" or "file(line): text".</summary>
    [GeneratedRegex(@"^(?:\((?<line>[0-9]{1,9})\))?: (?<text>.*)", RegexOptions.Singleline)]
    private static partial Regex AfterFile();

    private void WriteAboutProfile(string kind, string message)
    {
        if (message.StartsWith(profile, StringComparison.Ordinal)
            && AfterFile().Match(message[profile.Length..]) is { Success: true } place)
        {
            Write(profile, int.TryParse(place.Groups["line"].ValueSpan, out int line) ? line : 0, kind, place.Groups["text"].Value);
        }
        else
        {
            Write(profile, 0, kind, message);
        }
    }

    /// <summary>A fault of the whole file goes on line 1, so that an editor can open it.</summary>
    private void Write(string file, int line, string kind, string text) =>
        output.WriteLine(Invariant($"{file}({Math.Max(line, 1)}): {kind}: {text.ReplaceLineEndings(" ")}"));
}
