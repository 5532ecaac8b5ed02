using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Spectre.Console;

namespace Slbpc.Cli.Output;

/// <summary>The tool's two streams. Text given to it stays text: it is never read as markup, and cannot steer the terminal.</summary>
/// <param name="output">Results.</param>
/// <param name="error">Warnings, errors and progress.</param>
/// <param name="isConsole">Whether these are the process's own streams, which may have colour and a width.</param>
internal sealed class Terminal(TextWriter output, TextWriter error, bool isConsole = false)
{
    /// <summary>Output to a file or a pipe is never wrapped.</summary>
    private const int RedirectedWidth = 400;

    public TextWriter Out => output;

    public TextWriter Error => error;

    public bool WantsJson { get; set; }

    /// <summary>Whether somebody is watching stderr, so that a progress bar is of use.</summary>
    public bool ShowsProgress => isConsole && !Console.IsErrorRedirected;

    /// <summary>For drawing on stdout. Made on demand, since loading it takes longer than most builds.</summary>
    public IAnsiConsole Screen => field ??= MakeScreen(output, IsScreen);

    private bool IsScreen => isConsole && !Console.IsOutputRedirected;

    public static Terminal OfConsole() => new(Console.Out, Console.Error, isConsole: true);

    public static IAnsiConsole MakeScreen(TextWriter writer, bool interactive)
    {
        IAnsiConsole screen = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(writer),
            Ansi = interactive ? AnsiSupport.Detect : AnsiSupport.No,
            ColorSystem = interactive ? ColorSystemSupport.Detect : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        if (!interactive)
        {
            screen.Profile.Width = RedirectedWidth;
        }

        return screen;
    }

    /// <summary>On a screen, a long line breaks between words.</summary>
    public void Line(string text = "")
    {
        if (IsScreen && text.Length > Console.WindowWidth)
        {
            Screen.Write(new Text(Printable(text)));
            output.WriteLine();
        }
        else
        {
            output.WriteLine(Printable(text));
        }
    }

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            error.WriteLine($"warning: {Printable(warning)}");
        }
    }

    /// <summary>Reports a failure on stderr, and under --json as the one document too. Returns the exit code.</summary>
    public int Fail(int exitCode, string message, JsonObject? details = null)
    {
        error.WriteLine($"error: {Printable(message)}");
        if (WantsJson)
        {
            details ??= [];
            details["error"] = message;
            Print(details);
        }

        return exitCode;
    }

    public void Print(JsonNode document) => output.WriteLine(
        document.ToJsonString(new JsonSerializerOptions { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }));

    /// <summary>The first and last columns are words, set left; those between are figures, set right.</summary>
    public void PrintTable(IReadOnlyList<string> headers, IEnumerable<IEnumerable<string>> rows, bool lastIsWords = false)
    {
        Table table = new Table().Border(TableBorder.SimpleHeavy);
        for (int column = 0; column < headers.Count; column++)
        {
            bool words = column == 0 || (lastIsWords && column == headers.Count - 1);
            table.AddColumn(new TableColumn(new Text(headers[column], new Style(decoration: Decoration.Bold)))
            {
                Alignment = words ? Justify.Left : Justify.Right,
                NoWrap = column == 0 || !words,
                Padding = new Padding(0, 0, 1, 0),
            });
        }

        foreach (IEnumerable<string> row in rows)
        {
            table.AddRow(row.Select(cell => new Text(Printable(cell))));
        }

        Screen.Write(table);
    }

    private static string Printable(string text) => UserText.Printable(text, int.MaxValue);
}
