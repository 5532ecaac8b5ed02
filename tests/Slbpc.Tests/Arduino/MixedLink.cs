using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.Runtime;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.Tests.Arduino;

/// <summary>A C++ end and a C# end, each on a virtual SX1262, with air between them that loses frames and ACKs.</summary>
internal sealed class MixedLink : VirtualAir
{
    private const int Network = 0x1234;

    // The C++ end's default, which is the node app's.
    private const int CallMicroseconds = 1000;
    private const int PollMicroseconds = 500;

    private readonly Random _random = new(1);
    private readonly CppEnd _cpp;
    private readonly bool _cppSends;
    private readonly int _spreadingFactor;
    private readonly PolicyTable _table = PolicyTable.Load(Library.ReadyTable("sx1262_eu868"));
    private readonly byte[] _received = new byte[32];
    private LinkSender _sender;
    private LinkReceiver _receiver;

    /// <summary>A spreading factor of 0 means SF7 to SF12.</summary>
    public MixedLink(CppEnd cpp, bool cppSends, int spreadingFactor, Channel channel)
        : base(new VirtualSx1262(), new VirtualSx1262(), channel)
    {
        (_cpp, _cppSends, _spreadingFactor) = (cpp, cppSends, spreadingFactor);
        RestartReceiver();
        RestartSender();
    }

    /// <summary>The share of frames, and of ACKs, that are lost at any power.</summary>
    public double Loss { get; set; }

    /// <summary>The share of frames after which the receiver restarts, in the middle of a packet or not.</summary>
    public double ReceiverRestarts { get; set; }

    /// <summary>The payloads that reached the receiving application, in hex.</summary>
    public List<string> Delivered { get; } = [];

    public List<(int SpreadingFactor, int PowerDbm)> Heard { get; } = [];

    public void RestartSender()
    {
        LoRaRadio radio = StartRadio(Sender);
        if (_cppSends)
        {
            _cpp.Start(Sender, sends: true, Network, _spreadingFactor);
        }
        else
        {
            var settings = new LinkSettings(2) { Destination = 1, Network = Network };
            _sender = _spreadingFactor == 0 ? new LinkSender(radio, settings, _table) : new LinkSender(radio, settings, 14, attempts: 4);
        }
    }

    /// <summary>Returns whether it was acknowledged.</summary>
    public bool Send(byte[] payload)
    {
        Sender.Delay(10_000_000);
        if (_cppSends)
        {
            return _cpp.Send(payload);
        }

        Assert.IsTrue(_sender.TryEnqueue(payload, payload.Length, out _));
        SlotResult result = SlotResult.Idle;
        while (_sender.Backlog > 0)
        {
            result = _sender.RunSlot();
        }

        return result == SlotResult.Acknowledged;
    }

    protected override void Arrive(VirtualChip chip, AirFrame frame)
    {
        if (_random.NextDouble() < Loss)
        {
            return;
        }

        if (chip == Sender)
        {
            chip.Hear(frame);
            return;
        }

        // The receiver runs from a little before the frame, so that frames meet its scan at every phase.
        Heard.Add((Sender.Modem.SpreadingFactor, frame.PowerDbm));
        chip.WaitUntil(frame.Start - _random.Next(150_000, 450_000));
        chip.Hear(frame);
        while (chip.NowMicroseconds < frame.End + (4 * PollMicroseconds))
        {
            Poll();
        }

        if (_random.NextDouble() < ReceiverRestarts)
        {
            RestartReceiver();
        }
    }

    private void Poll()
    {
        Receiver.Delay(PollMicroseconds);
        int length = _cppSends ? _receiver.Poll(_received) : _cpp.Receive(_received);
        if (length >= 0)
        {
            Delivered.Add(Convert.ToHexString(_received, 0, length));
        }
    }

    private void RestartReceiver()
    {
        LoRaRadio radio = StartRadio(Receiver);
        if (_cppSends)
        {
            _receiver = new LinkReceiver(radio, new LinkSettings(1) { Network = Network });
        }
        else
        {
            _cpp.Start(Receiver, sends: false, Network, _spreadingFactor);
        }
    }

    private Sx1262 StartRadio(VirtualChip chip)
    {
        int[] factors = _spreadingFactor == 0 ? [7, 8, 9, 10, 11, 12] : [_spreadingFactor];
        var rates = new RatePlan([.. factors.Select(factor => new LoRaModulation(factor))], CallMicroseconds);
        var radio = new Sx1262(chip, new RadioSettings(868_100_000) { Rates = rates, DutyCyclePermille = 1000 });
        radio.Start();
        return radio;
    }

    /// <summary>A steady path, on which each step of the spreading factor hears 2.5 dB more.</summary>
    public sealed class Channel : IVirtualChannel
    {
        public int LossDb { get; set; }

        public int NoiseDbm => -117;

        public bool Carries(int powerDbm, ModemSetup modem, out int rssiDbm, out int snrDb)
        {
            rssiDbm = powerDbm - LossDb;
            snrDb = Math.Min(rssiDbm - NoiseDbm, 10);
            return rssiDbm >= -124.5 - (2.5 * (modem.SpreadingFactor - 7));
        }
    }
}
