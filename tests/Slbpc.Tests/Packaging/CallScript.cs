using Slbpc.Runtime;

namespace Slbpc.Tests.Packaging;

/// <summary>Random calls on the C# controller, each recorded with its answer for replay.c to repeat.</summary>
internal sealed class CallScript(BinaryWriter writer, Random random)
{
    private static readonly int[] Extremes = [int.MinValue, -257, -171, -170, -1, 0, 1, 255, 256, 65535, 65536, int.MaxValue];

    /// <summary>In the order of replay.c's.</summary>
    private enum Call
    {
        Init,
        Reset,
        LimitPower,
        Choose,
        ChooseSensed,
        Acknowledged,
        Lost,
        PowerDbm,
    }

    public int Calls { get; private set; }

    public void Play(int tableIndex, PolicyTable table, Scheme scheme, int slots)
    {
        var controller = new PowerController(table, scheme, seed: (uint)tableIndex);
        Record(Call.Init, tableIndex, (int)scheme, 0);
        double success = 0;
        int centreDbm = 0;
        for (int slot = 0; slot < slots; slot++)
        {
            if (slot % 100 == 0)
            {
                success = random.NextDouble();
                centreDbm = random.Next(-130, -80);
            }

            if (random.Next(300) == 0)
            {
                Disturb(controller);
            }

            int Reading() => OrExtreme(table.HasDbm ? centreDbm + random.Next(-12, 13) : random.Next(table.StateCount + 1));
            Choose(controller, table, Reading());
            if (random.NextDouble() < success)
            {
                int rssiDbm = Reading();
                controller.Acknowledged(rssiDbm);
                Record(Call.Acknowledged, rssiDbm, 0, controller.IgnoredReadings);
            }
            else
            {
                Record(Call.Lost, 0, 0, controller.Lost() ? 1 : 0);
            }
        }
    }

    /// <summary>Usually once a slot, but firmware may also skip the call or repeat it.</summary>
    private void Choose(PowerController controller, PolicyTable table, int noiseDbm)
    {
        for (int times = random.Next(50) == 0 ? random.Next(3) : 1; times > 0; times--)
        {
            int backlog = OrExtreme(random.Next(table.MaxBacklog + 3));
            bool senses = random.Next(10) < (table.IsSensed ? 9 : 1);
            int level = senses ? controller.Choose(backlog, noiseDbm) : controller.Choose(backlog);
            Record(senses ? Call.ChooseSensed : Call.Choose, backlog, noiseDbm, level);
            if (level != PowerController.Wait && random.Next(20) == 0)
            {
                Record(Call.PowerDbm, level, 0, table.PowerDbm(level));
            }
        }
    }

    private void Disturb(PowerController controller)
    {
        if (random.Next(3) == 0)
        {
            int seed = OrExtreme(random.Next());
            controller.Reset((uint)seed);
            Record(Call.Reset, seed, 0, controller.IgnoredReadings);
        }
        else
        {
            int maxDbm = OrExtreme(random.Next(-15, 50));
            Record(Call.LimitPower, maxDbm, 0, controller.LimitPower(maxDbm) ? 1 : 0);
        }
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
