using System.Text.Json.Nodes;
using Slbpc.Cli;
using Slbpc.Cli.Output;

namespace Slbpc.Tests.Support;

/// <summary>The `slbpc` command line, run in this process.</summary>
internal sealed record Tool(int ExitCode, string Out, string Error)
{
    public JsonNode Json => JsonNode.Parse(Out);

    public static Tool Run(params string[] args)
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        int exitCode = Program.Run(args, new Terminal(output, error));
        return new Tool(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Why a command line does not parse; empty if it does. Nothing is run.</summary>
    public static string ParseErrors(params string[] args) =>
        string.Join(' ', Program.Parse(args, new Terminal(TextWriter.Null, TextWriter.Null)).Errors.Select(error => error.Message));

    /// <summary>Fails the test, with the tool's message, unless it exits 0.</summary>
    public static Tool Succeed(params string[] args)
    {
        Tool run = Run(args);
        Assert.AreEqual(0, run.ExitCode, run.Error);
        return run;
    }
}
