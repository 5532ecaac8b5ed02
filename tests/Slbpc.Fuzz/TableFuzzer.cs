using System.Buffers.Binary;
using Slbpc.Runtime;
using Slbpc.Tables;

namespace Slbpc.Fuzz;

/// <summary>
/// A damaged table is refused. One with a good checksum is refused too, or else stays within its levels, the cap and the deadline.
/// </summary>
internal sealed class TableFuzzer : Fuzzer
{
    private const int LengthAt = 6;
    private const int Slots = 60;

    private readonly byte[][] _tables = [.. Samples.Profiles.Select(profile => TableBuilder.Build(Samples.Read(profile)).Bytes.ToArray())];

    protected override Outcome Run(Random random)
    {
        byte[] sound = random.Pick(_tables);
        Input = random.Mutate(sound);
        Expect(PolicyTable.TryLoad(Input, out _) != TableError.None || Input.SequenceEqual(sound), "a damaged table is refused");
        Reseal(Input);
        TableError error = PolicyTable.TryLoad(Input, out PolicyTable table);
        Expect((error == TableError.None) == (table is not null), "a table is given out exactly when there is no error");
        if (table is null)
        {
            return Outcome.Refused;
        }

        foreach (Scheme scheme in Enum.GetValues<Scheme>())
        {
            Drive(table, scheme, random);
        }

        return Outcome.Accepted;
    }

    private static void Drive(PolicyTable table, Scheme scheme, Random random)
    {
        var controller = new PowerController(table, scheme, (uint)random.Next());
        int capDbm = int.MaxValue;
        int attempts = 0;
        int Reading() => random.Pick(random.Next(-140, -40), random.Next(-300, 300), random.Next(4), int.MinValue, int.MaxValue);
        for (int slot = 0; slot < Slots; slot++)
        {
            if (random.OneIn(20) && random.Next(-20, 30) is int limit && controller.LimitPower(limit))
            {
                capDbm = limit;
            }

            int backlog = random.Pick(random.Next(1, 10), random.Next(70_000), 0, int.MinValue, int.MaxValue);
            int level = random.OneIn(4) ? controller.Choose(backlog) : controller.Choose(backlog, Reading());
            Expect(level >= PowerController.Wait && level < table.LevelCount, "the level is one of the table's");
            Expect(level == PowerController.Wait || table.PowerDbm(level) <= capDbm, "the power is within the cap");
            int lookedUp = table.LevelAt(backlog, random.Next(table.Deadline) + 1, random.Next(table.StateCount));
            Expect(lookedUp < table.LevelCount, "a look-up is one of the table's levels");
            if (random.OneIn(3))
            {
                controller.Acknowledged(Reading());
                attempts = 0;
            }
            else
            {
                attempts = controller.Lost() ? 0 : attempts + 1;
                Expect(attempts < table.Deadline, "a packet is dropped by its deadline");
            }
        }
    }

    private static void Reseal(byte[] table)
    {
        if (table.Length >= LengthAt + 8)
        {
            BinaryPrimitives.WriteInt32LittleEndian(table.AsSpan(LengthAt), table.Length);
            uint checksum = Crc.Of(table.AsSpan(..^4), 0xEDB88320, uint.MaxValue) ^ uint.MaxValue;
            BinaryPrimitives.WriteUInt32LittleEndian(table.AsSpan(^4), checksum);
        }
    }
}
