using System.CommandLine;
using Slbpc.Emulator.Comparing;
using Slbpc.Link.Radios;
using Slbpc.Tables;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;
using Slbpc.VirtualRadio;
using static System.FormattableString;

namespace Slbpc.Cli.Hardware;

/// <summary>The options that set up the firmware, on any bus.</summary>
internal sealed class LinkArguments
{
    // A desktop's scheduler can hold up the receiver for this long.
    private const int HardwareAckWaitMs = 50;

    private readonly Option<int?> _packets = Make<int?>("--packets", "N", "How many to send, or to wait for (200 on each link).");
    private readonly Option<string> _policy = Make<string>("--policy", null, "Which of the table's policies to follow.");
    private readonly Option<long> _seed = Make<long>("--seed", "S", "The same seed gives the same virtual run.");
    private readonly Option<double?> _frequency = Make<double?>("--frequency-mhz", "MHZ", "The carrier (the region's).");
    private readonly Option<int?> _cap = Make<int?>("--cap-dbm", "DBM", "The most that may leave the antenna (the profile's top level).");
    private readonly Option<int> _gain = Make<int>("--gain-db", "DB", "What the antenna and any amplifier add.");
    private readonly Option<double?> _duty = Make<double?>("--duty-percent", "P", "The share of an hour for sending (the region's, or 1).");
    private readonly Option<int?> _slot = Make<int?>("--slot-ms", "MS", "The time between attempts (what the duty cycle needs).");
    private readonly Option<double?> _call = Make<double?>("--spi-call-ms", "MS", "What an SPI call takes; the same at both ends (0.4).");
    private readonly Option<double> _tcxo = Make<double>("--tcxo-volts", "V", "For an SX1262 module with a TCXO on DIO3.");
    private readonly Option<int?> _network = Make<int?>("--network", "N", "The network's number, the same at both ends.");

    public LinkArguments()
    {
        _policy.AcceptOnlyFromAmong([.. SchemeNames.All.Select(policy => policy.Name)]);
        _policy.DefaultValueFactory = _ => "dp";
        _seed.DefaultValueFactory = _ => 1;
    }

    public IReadOnlyList<Option> All => [_packets, _policy, _seed, _frequency, _cap, _gain, _duty, _slot, _call, _tcxo, _network];

    public bool HasFrequency(ParseResult arguments) => arguments.GetValue(_frequency) != null;

    public LinkPlan Read(ParseResult arguments, Profile profile, bool isVirtual)
    {
        double? Within<T>(Option<T> option, double least, double most) => arguments.GetValue(option) is IConvertible given
            ? Checked(option, given.ToDouble(null), least, most)
            : null;

        double? megahertz = Within(_frequency, 100, 1100);
        var plan = new LinkPlan(NodeSetup.Adapt(profile, Within(_call, 0, 10), megahertz), megahertz);
        plan = plan with
        {
            Packets = (int?)Within(_packets, 1, Limits.Runs) ?? (LinkPlan.UsualPackets * (isVirtual ? ReplayedChannel.Of(plan).Length : 1)),
            Scheme = SchemeNames.All.First(policy => policy.Name == arguments.GetValue(_policy)).Scheme,
            Seed = arguments.GetValue(_seed),
            SlotMs = (int?)Within(_slot, 1, 86_400_000),
            Network = (ushort?)Within(_network, 0, ushort.MaxValue) ?? plan.Network,
            ExtraAckWaitMs = isVirtual ? 0 : HardwareAckWaitMs,
        };
        RadioSettings radio = plan.Settings;
        radio.CapDbm = (int?)Within(_cap, -50, 60) ?? radio.CapDbm;
        radio.GainDb = (int?)Within(_gain, -50, 60) ?? 0;
        radio.TcxoMillivolts = (int)Math.Round(1000 * Within(_tcxo, 0, 3.3) ?? 0);

        // Rounded down, since it is a legal limit.
        radio.DutyCyclePermille = (int?)((10 * Within(_duty, 0.1, 100)) + 1e-9) ?? radio.DutyCyclePermille;
        if (plan.Radio.Region is { } region)
        {
            RequireLegal(radio, region);
        }

        plan.CheckSettings();
        return plan;
    }

    private static Option<T> Make<T>(string name, string? helpName, string description) =>
        new(name) { Description = description, HelpName = helpName };

    private static double Checked(Option option, double value, double least, double most) => value >= least && value <= most
        ? value
        : throw new InputException(null, Invariant($"{option.Name} is {value}, but must be from {least} to {most}."));

    private static void RequireLegal(RadioSettings radio, Region region)
    {
        string place = Invariant($"{region.Name} allows at {region.FrequencyHz / 1e6} MHz");
        if (radio.CapDbm - radio.GainDb > region.CapDbm)
        {
            throw new InputException(null, Invariant($"--cap-dbm, less --gain-db, is above the {region.CapDbm} dBm that {place}."));
        }

        if (radio.DutyCyclePermille > Math.Round(1000 * region.DutyCycle))
        {
            throw new InputException(null, Invariant($"--duty-percent is above the {100 * region.DutyCycle}% that {place}."));
        }
    }
}
