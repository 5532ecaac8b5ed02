using System.Device.Gpio;
using System.Device.Spi;
using System.Text;
using Slbpc.Cli.Hardware;
using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.VirtualRadio;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.Tests.Firmware;

/// <summary>The code for real radios, with a virtual chip where the radio would be.</summary>
[TestClass]
public class HardwareRunTests
{
    [TestMethod]
    public void ASenderReportsAndLogsWhatItsReceiverGot()
    {
        LinkPlan plan = Links.OneRate("sx1276") with { Packets = 50 };
        var air = new VirtualAir(new VirtualSx1276(), new VirtualSx1276(), ReplayedChannel.Of(plan)[0]);
        LinkReceiver receiver = plan.MakeReceiver(plan.MakeRadio(air.Receiver));
        air.PollReceiver = () => receiver.Poll(new byte[Frame.MaxPayloadBytes]);
        air.PollReceiver();
        var log = new StringBuilder();

        RunReport report = new HardwareRun(plan, air.Sender, _ => { }, CancellationToken.None).Send(log);

        Assert.AreEqual((50, 50), (report.Delivered, receiver.Counters.Delivered));
        Assert.AreEqual(report.Frames, log.ToString().Count('\n'));
        Assert.IsTrue(air.Sender.IsAsleep);
    }

    [TestMethod]
    public void AStoppedSenderAccountsForItsQueue()
    {
        using var stop = new CancellationTokenSource();
        LinkPlan survey = Links.OneRate("sx1262") with { Table = null };

        RunReport report = new HardwareRun(survey, new VirtualSx1262(), _ => stop.Cancel(), stop.Token).Send(null);

        Assert.AreEqual((20, 20, 1L), (report.Sent, report.Abandoned + report.Dropped, report.Frames));
    }

    [TestMethod]
    public void AReceiverPrintsAndAcknowledgesAPacket()
    {
        LinkPlan plan = Links.OneRate("sx1262") with { Packets = 1 };
        var sending = new VirtualSx1262();
        LinkSender sender = (plan with { Table = null }).MakeSender(plan.MakeRadio(sending), 0);
        sender.TryEnqueue([0xAB], 1, out _);
        sending.Delay(60_000_000);
        sender.RunSlot();
        var receiving = new VirtualSx1262();
        sending.LastFrame.RssiDbm = -99;
        receiving.Hear(sending.LastFrame);
        var lines = new List<string>();
        using var giveUp = new CancellationTokenSource(TimeSpan.FromMinutes(1));

        new HardwareRun(plan, receiving, lines.Add, giveUp.Token).Receive();

        Assert.AreEqual("sender=2 seq=0 tx_dbm=14 sf=7 bw_khz=125 rssi=-99 snr=0 payload=AB", lines.Single());
        Assert.HasCount(Frame.AckBytes, receiving.LastFrame.Bytes);
    }

    [TestMethod]
    public void ASlowBusAndAMissingRegionAreWarnedOf()
    {
        string[] warnings = [.. RunWarnings.OnHardware(new LinkPlan(Links.Example("sx1262")), callMicroseconds: 2250)];

        Assert.Contains("radio.region", warnings[0]);
        Assert.Contains("--spi-call-ms 2.3", warnings[1]);
        Assert.IsEmpty(RunWarnings.OnHardware(new LinkPlan(Links.Node()), callMicroseconds: 900));
    }

    [TestMethod]
    public void TheIotAdapterMapsTheSeamToSpiAndPins()
    {
        var pins = new Latches();
        using var controller = new GpioController(pins);
        using var spi = new Inverter();
        var wiring = new Wiring("spi", 0) { Reset = 1, Busy = 2, TransmitEnable = 3, ReceiveEnable = 4 };
        var hardware = new IotRadioHardware(spi, controller, wiring);
        byte[] buffer = [0x0F, 0x01, 0x77];
        pins.Levels[2] = true;

        hardware.Transfer(buffer, 2);
        hardware.HoldReset(false);
        hardware.SetAntenna(AntennaPath.Receive);
        long before = hardware.NowMicroseconds;
        hardware.Delay(1500);

        Assert.AreEqual("F0FE77", Convert.ToHexString(buffer));
        Assert.AreEqual("01101", string.Concat(pins.Levels.Select(high => high ? '1' : '0')));
        Assert.IsTrue(hardware.IsBusy);
        Assert.IsGreaterThanOrEqualTo(before + 1500, hardware.NowMicroseconds);
    }

    private sealed class Inverter : SpiDevice
    {
        public override SpiConnectionSettings ConnectionSettings => new(0);

        public override void Read(Span<byte> buffer) => throw new NotSupportedException();

        public override void Write(ReadOnlySpan<byte> buffer) => throw new NotSupportedException();

        public override void TransferFullDuplex(ReadOnlySpan<byte> writeBuffer, Span<byte> readBuffer)
        {
            for (int at = 0; at < writeBuffer.Length; at++)
            {
                readBuffer[at] = (byte)~writeBuffer[at];
            }
        }
    }

    private sealed class Latches : GpioDriver
    {
        private readonly Dictionary<int, PinMode> _modes = [];

        public bool[] Levels { get; } = new bool[5];

        protected override int PinCount => Levels.Length;

        protected override void OpenPin(int pinNumber) => _modes[pinNumber] = PinMode.Input;

        protected override void ClosePin(int pinNumber) => _modes.Remove(pinNumber);

        protected override void SetPinMode(int pinNumber, PinMode mode) => _modes[pinNumber] = mode;

        protected override PinMode GetPinMode(int pinNumber) => _modes[pinNumber];

        protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

        protected override PinValue Read(int pinNumber) => Levels[pinNumber];

        protected override void Write(int pinNumber, PinValue value) =>
            Levels[pinNumber] = (bool)value && _modes[pinNumber] == PinMode.Output;

        protected override WaitForEventResult WaitForEvent(int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
            throw new NotSupportedException();

        protected override void AddCallbackForPinValueChangedEvent(
            int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) => throw new NotSupportedException();

        protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) =>
            throw new NotSupportedException();
    }
}
