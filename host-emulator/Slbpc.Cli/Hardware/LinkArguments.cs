using System.CommandLine;
using Slbpc.Emulator;
using Slbpc.Tables;
using Slbpc.VirtualRadio;
using static System.FormattableString;

namespace Slbpc.Cli.Hardware;

/// <summary>The options that set up the firmware, on any bus.</summary>
internal sealed class LinkArguments
{
    private const double VirtualMhz = 868.1;

    // Each SPI transaction over USB takes a millisecond or more, at both ends.
    private const int HardwareAckWaitMs = 50;

    private readonly Option<int> _packets = new("--packets") { Description = "How many to send, or to wait for.", HelpName = "N", DefaultValueFactory = _ => 200 };
    private readonly Option<string> _policy = new("--policy") { Description = "Which of the table's policies to follow.", DefaultValueFactory = _ => "dp" };
    private readonly Option<long> _seed = new("--seed") { Description = "The same seed gives the same virtual run.", HelpName = "S", DefaultValueFactory = _ => 1 };
    private readonly Option<double?> _frequency = new("--frequency-mhz") { Description = "The carrier. Needed on hardware.", HelpName = "MHZ" };
    private readonly Option<int?> _cap = new("--cap-dbm") { Description = "The most that may leave the antenna (the profile's top level).", HelpName = "DBM" };
    private readonly Option<int> _gain = new("--gain-db") { Description = "What the antenna and any amplifier add.", HelpName = "DB" };
    private readonly Option<double> _duty = new("--duty-percent") { Description = "The share of an hour that may be spent sending.", HelpName = "P", DefaultValueFactory = _ => 1 };
    private readonly Option<int?> _slot = new("--slot-ms") { Description = "The time between attempts (what the duty cycle needs).", HelpName = "MS" };
    private readonly Option<double> _tcxo = new("--tcxo-volts") { Description = "For an SX1262 module with a TCXO on DIO3.", HelpName = "V" };
    private readonly Option<int> _network = new("--network") { Description = "The network's number, the same at both ends.", HelpName = "N" };

    public LinkArguments() => _policy.AcceptOnlyFromAmong([.. Emulation.Schemes.Select(policy => policy.Name)]);

    public IReadOnlyList<Option> All => [_packets, _policy, _seed, _frequency, _cap, _gain, _duty, _slot, _tcxo, _network];

    public bool HasFrequency(ParseResult arguments) => arguments.GetValue(_frequency) != null;

    public LinkPlan Read(ParseResult arguments, Profile profile, bool isVirtual)
    {
        double megahertz = Within(_frequency, arguments.GetValue(_frequency) ?? VirtualMhz, 100, 1100);
        var plan = new LinkPlan(profile, (int)Math.Round(megahertz * 1e6))
        {
            Packets = (int)Within(_packets, arguments.GetValue(_packets), 1, Limits.Runs),
            Scheme = Emulation.Schemes.First(policy => policy.Name == arguments.GetValue(_policy)).Scheme,
            Seed = arguments.GetValue(_seed),
            SlotMs = arguments.GetValue(_slot) is { } slot ? (int)Within(_slot, slot, 1, 86_400_000) : null,
            Network = (ushort)Within(_network, arguments.GetValue(_network), 0, ushort.MaxValue),
            ExtraAckWaitMs = isVirtual ? 0 : HardwareAckWaitMs,
        };
        plan.Settings.CapDbm = (int)Within(_cap, arguments.GetValue(_cap) ?? plan.Settings.CapDbm, -50, 60);
        plan.Settings.GainDb = (int)Within(_gain, arguments.GetValue(_gain), -50, 60);
        plan.Settings.TcxoMillivolts = (int)Math.Round(1000 * Within(_tcxo, arguments.GetValue(_tcxo), 0, 3.3));

        // Rounded down, since it is a legal limit.
        plan.Settings.DutyCyclePermille = (int)((10 * Within(_duty, arguments.GetValue(_duty), 0.1, 100)) + 1e-9);
        return plan;
    }

    private static double Within(Option option, double value, double least, double most) =>
        value >= least && value <= most ? value : throw new InputException(null, Invariant($"{option.Name} is {value}, but must be from {least} to {most}."));
}
