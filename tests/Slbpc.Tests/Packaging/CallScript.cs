using Slbpc.Runtime;

namespace Slbpc.Tests.Packaging;

/// <summary>Random calls on the C# controller, each recorded with its answer for replay.c to repeat.</summary>
internal sealed class CallScript(BinaryWriter writer, Random random)
{
    private static readonly int[] Extremes = [int.MinValue, -257, -171, -170, -65, -1, 0, 1, 65, 255, 256, 65535, 65536, int.MaxValue];

    /// <summary>In the order of replay.c's.</summary>
    private enum Call
    {
        Init,
        Reset,
        LimitPower,
        LimitRate,
        Choose,
        ChooseSensed,
        Acknowledged,
        WithSnr,
        WithMargin,
        Delivered,
        Lost,
        PowerDbm,
        Rate,
        SpreadingFactor,
        Bandwidth,
        BitRate,
        FindRate,
        LevelCount,
        Distrusted,
        Sleep,
    }

    public int Calls { get; private set; }

    public void Play(int tableIndex, PolicyTable table, Scheme scheme, int slots)
    {
        var controller = new PowerController(table, scheme, seed: (uint)tableIndex);
        Record(Call.Init, tableIndex, (int)scheme, 0);
        Record(Call.LevelCount, 0, 0, table.LevelCount);
        (double Success, int CentreDbm, int SpreadDb, Call Kind) spell = default;
        for (int slot = 0; slot < slots; slot++)
        {
            if (random.Next(100) == 0 || slot == 0)
            {
                // Some spells are outages, and some have a stuck reading.
                double success = random.Next(8) == 0 ? 0 : random.NextDouble();
                spell = (success, random.Next(-135, -80), random.Next(3) * random.Next(7), AnyKindOfAck());
            }

            if (random.Next(300) == 0)
            {
                Disturb(controller, table);
            }

            int Reading() => OrExtreme(
                table.HasDbm ? spell.CentreDbm + random.Next(-spell.SpreadDb, spell.SpreadDb + 1) : random.Next(table.StateCount + 1));
            Choose(controller, table, Reading());
            MaybeSleep(controller);
            if (random.NextDouble() < spell.Success)
            {
                Acknowledge(controller, random.Next(10) == 0 ? AnyKindOfAck() : spell.Kind, Reading());
            }
            else
            {
                Record(Call.Lost, 0, 0, controller.Lost() ? 1 : 0);
            }

            MaybeSleep(controller);
        }
    }

    private Call AnyKindOfAck() => Call.Acknowledged + random.Next(4);

    /// <summary>Usually once a slot, but firmware may also skip the call or repeat it.</summary>
    private void Choose(PowerController controller, PolicyTable table, int noiseDbm)
    {
        for (int times = random.Next(50) == 0 ? random.Next(3) : 1; times > 0; times--)
        {
            int backlog = OrExtreme(random.Next(table.MaxBacklog + 3));
            bool senses = random.Next(10) < (table.IsSensed ? 9 : 1);
            int level = senses ? controller.Choose(backlog, noiseDbm) : controller.Choose(backlog);
            Record(senses ? Call.ChooseSensed : Call.Choose, backlog, noiseDbm, level);
        }

        if (random.Next(50) == 0)
        {
            Describe(table, random.Next(table.LevelCount));
        }
    }

    private void Describe(PolicyTable table, int level)
    {
        (int spreadingFactor, int bandwidthHz) = (table.SpreadingFactor(level), table.BandwidthHz(level));
        Record(Call.PowerDbm, level, 0, table.PowerDbm(level));
        Record(Call.Rate, level, 0, table.RateOf(level));
        Record(Call.SpreadingFactor, level, 0, spreadingFactor);
        Record(Call.Bandwidth, level, 0, bandwidthHz);
        Record(Call.BitRate, level, 0, table.BitRate(level));
        Record(Call.FindRate, spreadingFactor, 125_000, table.FindRate(spreadingFactor, 125_000));
    }

    private void Acknowledge(PowerController controller, Call kind, int rssiDbm)
    {
        int snrDb = OrExtreme(Math.Min(rssiDbm % 200 + 115, 10));
        int marginDb = OrExtreme(snrDb % 100 + 10);
        Action report = kind switch
        {
            Call.Acknowledged => () => controller.Acknowledged(rssiDbm),
            Call.WithSnr => () => controller.Acknowledged(rssiDbm, snrDb),
            Call.WithMargin => () => controller.AcknowledgedWithMargin(marginDb),
            _ => controller.Delivered,
        };
        report();
        Record(kind, kind == Call.WithMargin ? marginDb : rssiDbm, snrDb, controller.IgnoredReadings);
        Record(Call.Distrusted, 0, 0, controller.ReadingsDistrusted ? 1 : 0);
    }

    /// <summary>C loses all but its saved bytes here, and C# goes on, so they agree only if those bytes hold everything.</summary>
    private void MaybeSleep(PowerController controller)
    {
        if (random.Next(40) == 0)
        {
            byte[] state = new byte[PowerController.StateBytes];
            controller.Save(state);
            Record(Call.Sleep, 0, 0, BitConverter.ToInt32(state, state.Length - 4));
        }
    }

    private void Disturb(PowerController controller, PolicyTable table)
    {
        int kind = random.Next(3);
        if (kind == 0)
        {
            int seed = OrExtreme(random.Next());
            controller.Reset((uint)seed);
            Record(Call.Reset, seed, 0, controller.IgnoredReadings);
            return;
        }

        if (kind == 1)
        {
            int maxDbm = OrExtreme(random.Next(-15, 50));
            Record(Call.LimitPower, maxDbm, 0, controller.LimitPower(maxDbm) ? 1 : 0);
        }
        else
        {
            (int first, int last) = (OrExtreme(random.Next(table.RateCount)), OrExtreme(random.Next(table.RateCount + 1)));
            Record(Call.LimitRate, first, last, controller.LimitRate(first, last) ? 1 : 0);
        }

        // A saved state holds the rung in hand, and the limits at the time of restoring decide its level.
        Record(Call.Choose, 1, 0, controller.Choose(1));
    }

    private int OrExtreme(int usual) => random.Next(50) == 0 ? Extremes[random.Next(Extremes.Length)] : usual;

    private void Record(Call call, int first, int second, int answer)
    {
        writer.Write((int)call);
        writer.Write(first);
        writer.Write(second);
        writer.Write(answer);
        Calls++;
    }
}
