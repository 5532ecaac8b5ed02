using Slbpc.Runtime;

namespace Slbpc.Tests.Arduino;

/// <summary>Slots of the C# controller on a wandering link, four bytes a step, for Replay.ino to repeat.</summary>
internal sealed class SlotScript(PolicyTable table, int seed)
{
    public const int StepBytes = 4;

    private readonly Random _random = new(seed);
    private readonly List<byte> _bytes = [];
    private PowerController _controller = new(table, Scheme.Dp, 1);

    /// <summary>In the order of Replay.ino's.</summary>
    private enum Kind
    {
        Retry,
        Drop,
        Rssi,
        RssiAndSnr,
        Margin,
        Bare,
        Cap,
        Rates,
        Sleep,
    }

    public IReadOnlyList<byte> Record(int steps)
    {
        while (_bytes.Count < steps * StepBytes)
        {
            // A stretch has one distance, one kind of feedback, and readings that are true, biased or stuck.
            int lossDb = _random.Next(70, 160);
            int spreadDb = _random.Next(1, 12);
            int biasDb = _random.Next(3) == 0 ? _random.Next(-15, 16) : 0;
            bool stuck = _random.Next(8) == 0;
            var feedback = (Kind)_random.Next((int)Kind.Rssi, (int)Kind.Bare + 1);
            for (int slot = _random.Next(10, 150); slot > 0; slot--)
            {
                Slot(lossDb + _random.Next(-spreadDb, spreadDb + 1), biasDb, stuck, feedback);
            }

            Disturb();
        }

        return _bytes[..(steps * StepBytes)];
    }

    private void Slot(int lossDb, int biasDb, bool stuck, Kind feedback)
    {
        int level = _controller.Choose(1);
        int signalDbm = level == PowerController.Wait ? -255 : table.PowerDbm(level) - lossDb;
        int marginDb = level == PowerController.Wait ? -1 : signalDbm + 118 + (3 * table.RateOf(level));
        if (marginDb < 0 || _random.Next(20) == 0)
        {
            Add(_controller.Lost() ? Kind.Drop : Kind.Retry, 0, 0, level);
            return;
        }

        bool wild = _random.Next(100) == 0;
        int rssiDbm = wild ? -_random.Next(256) : stuck ? -80 : signalDbm + biasDb;
        int db = wild ? _random.Next(-128, 128) : feedback == Kind.Margin ? marginDb : Math.Min(signalDbm + 117, 10);
        Action report = feedback switch
        {
            Kind.Rssi => () => _controller.Acknowledged(rssiDbm),
            Kind.RssiAndSnr => () => _controller.Acknowledged(rssiDbm, db),
            Kind.Margin => () => _controller.AcknowledgedWithMargin(db),
            _ => _controller.Delivered,
        };
        report();
        Add(feedback, -rssiDbm, db, level);
    }

    private void Disturb()
    {
        switch (_random.Next(6))
        {
            case 0:
                int capDbm = _random.Next(-20, 25);
                Add(Kind.Cap, 0, capDbm, _controller.LimitPower(capDbm) ? 1 : 0);
                break;
            case 1:
                (int first, int last) = (_random.Next(table.RateCount), _random.Next(table.RateCount));
                Add(Kind.Rates, first, last, _controller.LimitRate(first, last) ? 1 : 0);
                break;
            default:
                byte[] state = new byte[PowerController.StateBytes];
                _controller.Save(state);
                _controller = new PowerController(table, Scheme.Dp, 1);
                Assert.IsTrue(_controller.Restore(state));
                Add(Kind.Sleep, 0, 0, state.Aggregate(0, (sum, next) => ((sum * 3) + next) & 0xFF));
                break;
        }
    }

    private void Add(Kind kind, int first, int second, int answer) =>
        _bytes.AddRange([(byte)kind, (byte)first, (byte)second, (byte)answer]);
}
