using System.CommandLine.Parsing;
using System.Text.RegularExpressions;

namespace Slbpc.Tests.Manual;

/// <summary>Lines that the manual tells a reader to type, and the output that it shows for them, if any.</summary>
internal sealed partial record Transcript(string[] Typed, string[] Shown)
{
    /// <summary>The arguments of each line that runs the tool, installed or from a clone.</summary>
    public IEnumerable<string[]> Commands => Typed
        .Select(line => ToolCall().Match(line))
        .Where(call => call.Success)
        .Select(call => CommandLineParser.SplitCommandLine(call.Groups["arguments"].Value).ToArray());

    /// <summary>The shown lines that an output lacks. White space is folded, and "..." stands for anything.</summary>
    public IEnumerable<string> MissingFrom(string output)
    {
        string printed = Folded(output);
        return Shown.Where(line => !line.Split("...").All(part => printed.Contains(Folded(part), StringComparison.Ordinal)));
    }

    private static string Folded(string text) => string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The arguments end at a comment, a pipe or a redirection.</summary>
    [GeneratedRegex(@"^\s*(?:slbpc|dotnet run .*Slbpc\.Cli --) (?<arguments>.*?)(?:\s+[#|>&].*)?$")]
    private static partial Regex ToolCall();
}
