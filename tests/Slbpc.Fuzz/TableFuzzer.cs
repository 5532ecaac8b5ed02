using System.Buffers.Binary;
using Slbpc.Runtime;
using Slbpc.Tables;

namespace Slbpc.Fuzz;

/// <summary>A damaged table is refused. One with a good checksum is refused too, or else keeps a controller's promises.</summary>
internal sealed class TableFuzzer : Fuzzer
{
    private const int VersionAt = 4;
    private const int LengthAt = 6;
    private const string AckSignalProfile = "[radio]\nchip = \"sx1262\"\nmin_dbm = 8\nmax_dbm = 14\nspreading_factor = [7, 8, 9]\n"
        + "[channel]\nfeedback = \"ack-signal\"\n[queue]\nbacklog = 1\ndeadline = 2\n[goal]\ndelivery = 0.9\ntable_bytes = 200\n";

    private readonly byte[][] _tables =
        [.. Samples.Profiles.Append(AckSignalProfile).Select(profile => TableBuilder.Build(Samples.Read(profile)).Bytes.ToArray())];

    public TableFuzzer() =>
        Expect(_tables.Select(table => table[VersionAt]).ToHashSet().SetEquals([1, 2]), "the samples have tables of both formats");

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
            new ControllerDrive(table, Input, scheme, random).Run();
        }

        return Outcome.Accepted;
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
