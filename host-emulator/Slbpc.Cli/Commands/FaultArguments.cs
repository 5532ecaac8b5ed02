using System.CommandLine;
using Slbpc.Emulator.Comparing;
using Slbpc.Tables;
using Slbpc.Tables.Replay;

namespace Slbpc.Cli.Commands;

/// <summary>The options that choose what the sender is told, and what goes wrong.</summary>
internal sealed class FaultArguments
{
    private static readonly string Kinds = string.Join(", ", FeedbackNames.All);

    private readonly Option<string?> _feedback = new("--feedback")
    {
        Description = $"What an ACK tells, in place of the profile's: {Kinds}.",
        HelpName = "KIND",
    };

    private readonly Option<double?> _ackLoss = new("--ack-loss") { Description = "The share of ACKs lost (0.01).", HelpName = "SHARE" };
    private readonly Option<int> _noiseRise = Decibels("--noise-rise", "Raise the receiver's noise by this much.");
    private readonly Option<int> _bias = Decibels("--bias", "Make every reading this much too high.");
    private readonly Option<int> _fade = Decibels("--fade", "Add a sudden fade this deep, for a quarter of the time.");
    private readonly Option<bool> _stuck = new("--stuck-rssi") { Description = $"Make every reading {Scenario.StuckRssiDbm} dBm." };

    public void AddTo(Command command) => Array.ForEach<Option>([_feedback, _ackLoss, _noiseRise, _bias, _fade, _stuck], command.Add);

    public Faults Read(ParseResult arguments) => new()
    {
        Feedback = arguments.GetValue(_feedback) is not { } name ? null
            : FeedbackNames.Find(name) ?? throw new InputException(null, $"--feedback must be one of {Kinds}."),
        AckLoss = arguments.GetValue(_ackLoss),
        NoiseRiseDb = arguments.GetValue(_noiseRise),
        BiasDb = arguments.GetValue(_bias),
        FadeDb = arguments.GetValue(_fade),
        ReadingStuck = arguments.GetValue(_stuck),
    };

    private static Option<int> Decibels(string name, string description) => new(name) { Description = description, HelpName = "DB" };
}
