using System.CommandLine;
using System.CommandLine.Help;
using Slbpc.Cli.Commands;
using Slbpc.Cli.Output;

namespace Slbpc.Cli;

internal static class Program
{
    /// <summary>Runs one command line and returns its exit code.</summary>
    public static int Run(string[] args, Terminal terminal)
    {
        ParseResult parsed = Parse(args, terminal);
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
        {
            Command root = parsed.RootCommandResult.Command;
            string command = parsed.CommandResult.Command == root ? "slbpc" : $"slbpc {parsed.CommandResult.Command.Name}";
            string problems = args.Length == 0 ? $"Give a command: {string.Join(", ", root.Subcommands.Select(known => known.Name))}."
                : string.Join(' ', parsed.Errors.Select(error => error.Message).Distinct());
            terminal.WantsJson = args.Contains("--json");
            return terminal.Fail(ExitCode.BadInput, $"{problems} See `{command} --help`.");
        }

        return parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
    }

    /// <summary>Reads a command line, and runs nothing.</summary>
    public static ParseResult Parse(string[] args, Terminal terminal)
    {
        var root = new Command("slbpc", "Power and data-rate control for battery radios: make a table, and see what it will do.")
        {
            new HelpOption(),
            new VersionOption(),
            new InitCommand(terminal),
            new BuildCommand(terminal),
            new InspectCommand(terminal),
            new EmulateCommand(terminal),
            new SweepCommand(terminal),
            new ReproduceCommand(terminal),
            new RunCommand(terminal),
        };
        return root.Parse(args, new ParserConfiguration { EnablePosixBundling = false, ResponseFileTokenReplacer = null });
    }

    private static int Main(string[] args) => Run(args, Terminal.OfConsole());
}
