using System.Buffers.Binary;
using Slbpc.Runtime;
using static Slbpc.Fuzz.Fuzzer;

namespace Slbpc.Fuzz;

/// <summary>Makes every kind of call to one controller, with sound and absurd values, and holds it to its limits and deadline.</summary>
internal sealed class ControllerDrive(PolicyTable table, byte[] tableBytes, Scheme scheme, Random random)
{
    private const int Slots = 60;

    private PowerController _controller = new(table, scheme, (uint)random.Next());
    private int _capDbm = int.MaxValue;
    private (int First, int Last) _rates = (0, table.RateCount - 1);
    private int _attempts;

    public void Run()
    {
        int ackOdds = random.Pick(1, 2, 3, 30);
        for (int slot = 0; slot < Slots; slot++)
        {
            if (random.OneIn(10))
            {
                Limit();
            }

            Choose();
            if (random.OneIn(15))
            {
                Sleep();
            }

            if (random.OneIn(ackOdds))
            {
                Acknowledge();
                _attempts = 0;
            }
            else
            {
                _attempts = _controller.Lost() ? 0 : _attempts + 1;
                Expect(_attempts < table.Deadline, "a packet is dropped by its deadline");
            }
        }
    }

    private int Any(int from, int below) => random.OneIn(4)
        ? random.Pick(random.Next(-300, 300), random.Next(4), int.MinValue, int.MaxValue)
        : random.Next(from, below);

    private void Limit()
    {
        int capDbm = Any(-20, 30);
        (int First, int Last) rates = (Any(0, table.RateCount), Any(0, table.RateCount));
        _capDbm = random.OneIn(2) && _controller.LimitPower(capDbm) ? capDbm : _capDbm;
        _rates = random.OneIn(2) && _controller.LimitRate(rates.First, rates.Last) ? rates : _rates;
    }

    private void Choose()
    {
        int backlog = random.OneIn(4) ? random.Next(70_000) : Any(1, 10);
        int level = random.OneIn(4) ? _controller.Choose(backlog) : _controller.Choose(backlog, Any(-140, -40));
        Expect(level >= PowerController.Wait && level < table.LevelCount, "the level is one of the table's");
        if (level != PowerController.Wait)
        {
            Expect(table.PowerDbm(level) <= _capDbm, "the power is within the cap");
            Expect(table.RateOf(level) >= _rates.First && table.RateOf(level) <= _rates.Last, "the rate is within its limits");
            Expect(table.BandwidthHz(level) == 0 || table.BitRate(level) == 0, "a level is LoRa or has a bit rate, not both");
        }

        int lookedUp = table.LevelAt(backlog, random.Next(table.Deadline) + 1, random.Next(table.StateCount));
        Expect(lookedUp < table.RungCount, "a look-up is one of the table's rungs");
    }

    private void Acknowledge()
    {
        switch (random.Next(4))
        {
            case 0:
                _controller.Delivered();
                break;
            case 1:
                _controller.AcknowledgedWithMargin(Any(0, 40));
                break;
            case 2:
                _controller.Acknowledged(Any(-140, -40), Any(-22, 14));
                break;
            default:
                _controller.Acknowledged(Any(-140, -40));
                break;
        }
    }

    /// <summary>Carries on in a new controller, which is then offered damaged bytes, and nonsense with a good check.</summary>
    private void Sleep()
    {
        byte[] saved = Saved();
        _controller = new PowerController(table, scheme);
        _controller.LimitPower(_capDbm);
        _controller.LimitRate(_rates.First, _rates.Last);
        Expect(_controller.Restore(saved) && Saved().SequenceEqual(saved), "a saved state is restored whole");

        // A 16-bit CRC catches all damage within one byte, but not all that is wider.
        byte[] damaged = [.. saved];
        damaged[random.Next(damaged.Length)] ^= (byte)random.Next(1, 256);
        Expect(!_controller.Restore(damaged) && !_controller.Restore(saved, Any(1, 20) | 1), "a damaged or cut state is refused");

        byte[] nonsense = random.Mutate(saved);
        Array.Resize(ref nonsense, PowerController.StateBytes);
        uint start = BinaryPrimitives.ReadUInt16LittleEndian(tableBytes.AsSpan(^2)) ^ (uint)scheme;
        BinaryPrimitives.WriteUInt16LittleEndian(nonsense.AsSpan(^2), (ushort)Crc.Of(nonsense.AsSpan(..^2), 0xA001, start));
        if (random.OneIn(2) && _controller.Restore(nonsense))
        {
            _attempts = 0;
        }
        else
        {
            Expect(Saved().SequenceEqual(saved), "a refused state changes nothing");
        }
    }

    private byte[] Saved()
    {
        var bytes = new byte[PowerController.StateBytes];
        _controller.Save(bytes);
        return bytes;
    }
}
