using MathNet.Numerics.Distributions;
using Slbpc.Link;
using Slbpc.Runtime;
using Slbpc.Tables;

namespace Slbpc.Tests.Controller;

/// <summary>What the receiver's ACK tells.</summary>
public enum Told
{
    Rssi,
    RssiAndSnr,

    /// <summary>The RSSI with the noise in it, as a LoRa chip gives it, and the SNR.</summary>
    PacketRssiAndSnr,

    /// <summary>A link check's margin in one ACK of eight, and nothing in the rest.</summary>
    LinkCheck,
    AckSignal,
    Nothing,
}

/// <summary>What some packets came to.</summary>
internal sealed record Spell(int Packets, int Delivered, double Mj, List<int> Levels)
{
    public double Delivery => (double)Delivered / Packets;

    public double MjPerPacket => Mj / Packets;
}

/// <summary>
/// The runtime on a link that is modelled here, apart from the emulator's: an SX1262 at 125 kHz, and a path loss that the test sets.
/// </summary>
internal sealed class ClosedLoop(BuiltTable built, Told told, Scheme scheme = Scheme.Dp)
{
    /// <summary>The path loss at which half the frames arrive at SF7 and 0 dBm.</summary>
    public const double EdgeDb = 124.5;

    private const double QuietDbm = -117;
    private const int AckDbm = 14;

    private readonly Random _random = new(1);
    private int _acks;
    private double _shadowDb;

    public PolicyTable Table { get; } = built.Open();

    public PowerController Controller { get; set; } = new(built.Open(), scheme);

    public double PathLossDb { get; set; } = EdgeDb - 5;

    /// <summary>The deviation of the fading, half of whose variance lasts for about 20 slots.</summary>
    public double FadingDb { get; set; } = 2;

    /// <summary>The share of frames lost at any power.</summary>
    public double Collisions { get; set; }

    public double NoiseRiseDb { get; set; }

    /// <summary>Changes each RSSI on its way to the controller.</summary>
    public Func<int, int> Lie { get; set; } = rssiDbm => rssiDbm;

    /// <summary>The table for this feedback, on a link that it has had time to learn.</summary>
    public static ClosedLoop Settled(Told told, Action<ClosedLoop> arrange = null)
    {
        string feedback = told switch { Told.AckSignal => "ack-signal", Told.Nothing => "bare-ack", _ => "ack" };
        var loop = new ClosedLoop(AnyLink.Table(feedback), told);
        arrange?.Invoke(loop);
        loop.Send(400);
        return loop;
    }

    /// <summary>A frame and the wait for its ACK, with a current that rises from 18.5 mA at -9 dBm to 81 mA at 14.</summary>
    public static double Millijoules(int dbm, int spreadingFactor)
    {
        var modulation = new LoRaModulation(spreadingFactor);
        double transmitMa = 18.5 * Math.Pow(81.2 / 18.5, (dbm + 9) / 23.0);
        return 3.3e-6 * ((transmitMa * modulation.AirTimeMicroseconds(16)) + (5.3 * (10_000 + modulation.AirTimeMicroseconds(11))));
    }

    public Spell Send(int packets)
    {
        List<int> levels = [];
        int delivered = 0;
        for (int packet = 0; packet < packets; packet++)
        {
            bool arrived;
            do
            {
                levels.Add(Controller.Choose(1));
                arrived = levels[^1] != PowerController.Wait && Attempt(levels[^1]);
            }
            while (!arrived && !Controller.Lost());
            delivered += arrived ? 1 : 0;
        }

        IEnumerable<int> sent = levels.Where(level => level != PowerController.Wait);
        double mj = sent.Sum(level => Millijoules(Table.PowerDbm(level), Table.SpreadingFactor(level)));
        return new Spell(packets, delivered, mj, levels);
    }

    private bool Attempt(int level)
    {
        _shadowDb = (0.95 * _shadowDb) + Normal.Sample(_random, 0, Math.Sqrt((1 - (0.95 * 0.95)) / 2));
        double gainDb = (FadingDb * (_shadowDb + Normal.Sample(_random, 0, Math.Sqrt(0.5)))) - PathLossDb;
        double signalDbm = Table.PowerDbm(level) + gainDb;
        double snrDb = signalDbm - QuietDbm - NoiseRiseDb;
        double leastSnrDb = 10 - (2.5 * Table.SpreadingFactor(level));
        if (_random.NextDouble() >= (1 - Collisions) / (1 + Math.Exp((leastSnrDb - snrDb) / 0.7)))
        {
            return false;
        }

        int Rssi(double dbm) => Lie((int)Math.Round(dbm));
        int snr = (int)Math.Round(Math.Min(snrDb, 10));
        Action report = told switch
        {
            Told.Rssi => () => Controller.Acknowledged(Rssi(signalDbm)),
            Told.RssiAndSnr => () => Controller.Acknowledged(Rssi(signalDbm), snr),
            Told.PacketRssiAndSnr => () => Controller.Acknowledged(Rssi(signalDbm + (10 * Math.Log10(1 + Math.Pow(10, -snrDb / 10)))), snr),
            Told.LinkCheck when _acks++ % 8 == 0 => () => Controller.AcknowledgedWithMargin((int)Math.Max(0, snr - leastSnrDb)),
            Told.AckSignal => () => Controller.Acknowledged(Rssi(AckDbm + gainDb + Normal.Sample(_random, 0, 2))),
            _ => Controller.Delivered,
        };
        report();
        return true;
    }
}
