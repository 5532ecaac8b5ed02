using System.CommandLine;
using System.Text.Json.Nodes;
using Slbpc.Cli.Output;
using Slbpc.Emulator;
using Slbpc.Paper;
using Slbpc.Tables.Output;

namespace Slbpc.Cli.Commands;

internal sealed class ReproduceCommand : ToolCommand
{
    private readonly Option<string> _out = new("--out", "-o")
    {
        Description = "The folder for the figures, their data and index.html.",
        HelpName = "DIR",
        Required = true,
    };

    private readonly Option<long> _seed = new("--seed")
    {
        Description = "Of the sampled runs.",
        HelpName = "S",
        DefaultValueFactory = _ => new EmulationOptions().Seed,
    };

    public ReproduceCommand(Terminal terminal)
        : base("reproduce", "Run the paper's experiments, draw its figures and check its claims.", terminal)
    {
        Add(_out);
        Add(_seed);
    }

    protected override int Execute(ParseResult arguments)
    {
        string folder = arguments.GetRequiredValue(_out);
        long seed = arguments.GetValue(_seed);
        Reproduction paper = LongTask.Run(Terminal, "experiments", (advance, stop) => new Reproduction(seed, advance, stop));
        (string Path, string Text)[] files = [.. paper.Files().Select(file => (Path.Combine(folder, file.Name), file.Text))];
        foreach ((string path, string text) in files)
        {
            FileSet.Write(path, text);
        }

        if (Terminal.WantsJson)
        {
            Terminal.Print(new JsonObject
            {
                ["seed"] = seed,
                ["files"] = Json.Strings(files.Select(file => file.Path)),
                ["claims"] = Json.Array(paper.Claims, listed => new JsonObject
                {
                    ["section"] = listed.Section,
                    ["claim"] = listed.Claim.Text,
                    ["held"] = listed.Claim.Held,
                    ["evidence"] = listed.Claim.Evidence,
                }),
            });
            return ExitCode.Done;
        }

        foreach (Section section in paper.Sections)
        {
            Terminal.Line(section.Title);
            foreach (Claim claim in section.Claims)
            {
                Terminal.Line($"  {(claim.Held ? "held" : "NOT HELD"),-9} {claim.Text}");
            }
        }

        Terminal.Line($"{paper.Verdict} The figures and the evidence are in {Path.Combine(folder, Reproduction.IndexName)}");
        return ExitCode.Done;
    }
}
