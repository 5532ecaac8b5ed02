using System.CommandLine;
using System.Runtime.InteropServices;
using System.Text;
using Slbpc.Cli.Hardware;
using Slbpc.Cli.Output;
using Slbpc.Tables;
using Slbpc.Tables.Output;
using Slbpc.VirtualRadio;

namespace Slbpc.Cli.Commands;

internal sealed class RunCommand : ToolCommand
{
    private const string Virtual = "virtual";

    private readonly Argument<string> _profile = new("PROFILE") { Description = "A .toml profile of a real link, with a radio.chip." };
    private readonly Option<string> _bus = new("--bus") { Description = "Two virtual chips, or where one real radio is." };
    private readonly Option<string> _role = new("--role") { Description = "A survey sends each packet once, at the cap, for --log." };
    private readonly Option<bool> _faults = new("--faults") { Description = "Virtual: spoil frames, chips, clocks and records." };
    private readonly Option<string?> _log = new("--log") { Description = "Write the sender's link log to a new file.", HelpName = "FILE" };
    private readonly LinkArguments _link = new();
    private readonly WiringArguments _wiring = new();

    public RunCommand(Terminal terminal)
        : base("run", "Run the firmware's link loop on virtual chips, or on a real radio.", terminal)
    {
        _bus.AcceptOnlyFromAmong(Virtual, "spi", "ft232h", "ft4222");
        _role.AcceptOnlyFromAmong("sender", "receiver", "survey");
        _bus.DefaultValueFactory = _ => Virtual;
        _role.DefaultValueFactory = _ => "sender";
        Add(_profile);
        Option[] options = [_bus, _role, _faults, _log, .. _link.All, .. _wiring.All];
        Array.ForEach(options, Add);
    }

    protected override int Execute(ParseResult arguments)
    {
        string bus = arguments.GetRequiredValue(_bus);
        string role = arguments.GetRequiredValue(_role);
        string? logPath = arguments.GetValue(_log);
        bool withFaults = arguments.GetValue(_faults);
        Refuse(bus == Virtual && role == "receiver", "--bus virtual runs both ends. Leave out --role receiver, or name a real bus.");
        Refuse(bus != Virtual && withFaults, "--faults is for --bus virtual only.");
        Refuse(logPath != null && role == "receiver", "Only a sender knows of lost frames, so only it can write a --log.");
        Refuse(logPath != null && withFaults, "A --log with --faults would not describe the link. Give one or the other.");

        Profile profile = Profile.Load(arguments.GetRequiredValue(_profile));
        LinkPlan plan = _link.Read(arguments, profile, bus == Virtual);
        if (role == "sender")
        {
            // The virtual channel replays the log's second half, so as in `emulate` the table must not have seen it.
            BuiltTable built = TableBuilder.Build(plan.Profile, firstHalfOnly: bus == Virtual);
            Terminal.Warn(built.Warnings);
            plan = plan with { Table = built.Open() };
        }

        Terminal.Warn(RunWarnings.Before(plan, profile.Network.ReceiverHearsOneRate));
        string origin = bus == Virtual ? "# From virtual chips: no radio was measured.\n" : "";
        StringBuilder? log = logPath == null ? null : new StringBuilder(origin + Traffic.LogHeader(plan) + "\n");
        Refuse(Path.Exists(logPath), $"{logPath} exists, and a log is never overwritten. Give --log another name.");
        RunReport report = bus == Virtual
            ? KeepingLog(logPath, log, () => VirtualRun.Run(plan, withFaults, log))
            : RunOnHardware(arguments, plan, logPath, log);
        return Report(report, plan, bus);
    }

    private int Report(RunReport report, LinkPlan plan, string bus)
    {
        if (report.ShowsDefect)
        {
            const string Defect = "The firmware broke one of the link's guarantees. Please report it with your command and profile.";
            return Terminal.Fail(ExitCode.Failed, Defect, RunOutput.ToJson(report, plan, bus));
        }

        if (Terminal.WantsJson)
        {
            Terminal.Print(RunOutput.ToJson(report, plan, bus));
        }
        else if (report.Slots == 0)
        {
            // A receiver's standard output holds its packets alone.
            Terminal.Error.WriteLine($"Received {report.Received ?? 0} packets.");
        }
        else
        {
            RunOutput.Lines(report, plan, bus).ToList().ForEach(Terminal.Line);
        }

        return ExitCode.Done;
    }

    private static void Refuse(bool wrong, string problem)
    {
        if (wrong)
        {
            throw new InputException(null, problem);
        }
    }

    /// <summary>Finds out first whether the log can be written, and keeps what was recorded even if the run fails.</summary>
    private static RunReport KeepingLog(string? path, StringBuilder? log, Func<RunReport> run)
    {
        if (path == null || log == null)
        {
            return run();
        }

        int headerLength = log.Length;
        FileSet.Write(path, log.ToString(), overwrite: false);
        try
        {
            return run();
        }
        finally
        {
            if (log.Length == headerLength)
            {
                File.Delete(path);
            }
            else
            {
                FileSet.Write(path, log.ToString());
            }
        }
    }

    private RunReport RunOnHardware(ParseResult arguments, LinkPlan plan, string? logPath, StringBuilder? log)
    {
        Wiring wiring = _wiring.Read(arguments, arguments.GetRequiredValue(_bus));
        return RadioBus.Use(wiring, bus =>
        {
            Refuse(
                plan.Radio.Region == null && !_link.HasFrequency(arguments),
                "Give the profile a radio.region, or give --frequency-mhz: one that you may use, and that the module is made for.");
            Refuse(wiring.Reset == null, "Give --reset-pin: the driver resets the chip at start and after a fault.");
            Refuse(plan.IsSx1262 && wiring.Busy == null, "Give --busy-pin: an SX1262 cannot be driven without it.");
            using var stop = new CancellationTokenSource();
            using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
            {
                signal.Cancel = true;
                stop.Cancel();
            });
            var hardware = new IotRadioHardware(bus.Spi, bus.Pins, wiring);
            Terminal.Warn(RunWarnings.OnHardware(plan, hardware.MeasureCallMicroseconds()));
            bool receives = arguments.GetValue(_role) == "receiver";
            TextWriter lines = receives && !Terminal.WantsJson ? Terminal.Out : Terminal.Error;
            var run = new HardwareRun(plan, hardware, lines.WriteLine, stop.Token);
            return receives ? run.Receive() : KeepingLog(logPath, log, () => run.Send(log));
        });
    }
}
