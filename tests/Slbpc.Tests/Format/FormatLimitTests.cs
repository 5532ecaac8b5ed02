using System.Buffers.Binary;
using Slbpc.Runtime;

namespace Slbpc.Tests.Format;

/// <summary>Both sides of each limit of format 2, on tables written out here from docs/table-format.md.</summary>
[TestClass]
public sealed class FormatLimitTests
{
    [TestMethod]
    public void ATableAtEachLimitOpensAndOnePastItIsRefused()
    {
        var usual = new Sketch();
        (Sketch Last, Sketch Past)[] limits =
        [
            (usual with { Rates = 16 }, usual with { Rates = 17 }),
            (usual with { Rates = 1, Powers = 0 }, usual with { Rates = 0, Powers = 0 }),
            (usual with { Rates = 1, Powers = 0 }, usual with { Rates = 1, Powers = 1 }),
            (usual with { Powers = 1 }, usual with { Powers = 0 }),
            (usual with { Powers = 126 }, usual with { Powers = 127 }),
            (usual with { RungDbm = 14 }, usual with { RungDbm = 15 }),
            (usual with { Sensitivity = 250 * 16 }, usual with { Sensitivity = (250 * 16) + 1 }),
            (usual with { Snr = 100 * 16 }, usual with { Snr = (100 * 16) + 1 }),
            (usual with { Snr = -100 * 16 }, usual with { Snr = (-100 * 16) - 1 }),
            (usual with { Rates = 1, Powers = 0 }, usual with { Rates = 1, Powers = 0, Snr = (100 * 16) + 1 }),
            (usual with { ChangeAt = 2 }, usual with { ChangeAt = 1 }),
            (usual with { ChangeAt = 9 }, usual with { ChangeAt = 10 }),
            (usual with { FirstProbe = 1 }, usual with { FirstProbe = 0 }),
            (usual with { FirstProbe = 64 }, usual with { FirstProbe = 65 }),
            (usual with { SpreadEdges = 7 }, usual with { SpreadEdges = 8 }),
            (usual with { Smoothing = 4 }, usual with { Smoothing = 5 }),
            (usual with { Deadline = 126 }, usual with { Deadline = 127 }),
            (usual with { SkippedBytes = 32_700 }, usual with { SkippedBytes = 32_768 }),
            (usual, usual with { CutFromLearning = 1 }),
            (usual, usual with { Flags = 6 }),
            (usual, usual with { Flags = 7 + 16 }),
        ];

        foreach ((Sketch last, Sketch past) in limits)
        {
            Assert.AreEqual(TableError.None, PolicyTable.TryLoad(last.Bytes(), out _), last.ToString());
            Assert.AreEqual(TableError.Malformed, PolicyTable.TryLoad(past.Bytes(), out _), past.ToString());
        }
    }

    [TestMethod]
    public void ABitRateHas24Bits() => Assert.AreEqual(0xFFFFFF, PolicyTable.Load(new Sketch().Bytes()).BitRate(0));

    /// <summary>The index has at most 80 entries of four bytes.</summary>
    [TestMethod]
    public void ATableOfAThousandColumnsTakesUnder512BytesOfHeap()
    {
        byte[] bytes = new Sketch { Deadline = 126, SpreadEdges = 7 }.Bytes();
        PolicyTable.Load(bytes);
        long before = GC.GetAllocatedBytesForCurrentThread();
        PolicyTable.Load(bytes);

        Assert.IsLessThan(512, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    /// <summary>One rung and one band. The powers end at 14 dBm, the rates are alike, and only the first column has a change.</summary>
    private sealed record Sketch(
        byte Flags = 7, byte Deadline = 2, byte Smoothing = 2, byte RungDbm = 14, byte Rates = 2, byte Powers = 2, short Sensitivity = 2000,
        short Snr = -120, byte FirstProbe = 2, byte SpreadEdges = 0, byte ChangeAt = 5, int CutFromLearning = 0, int SkippedBytes = 0)
    {
        public byte[] Bytes()
        {
            byte[] record = [0, 0xFF, 0xFF, 0xFF, .. BitConverter.GetBytes(Sensitivity), .. BitConverter.GetBytes(Snr)];
            byte[] records = [.. Enumerable.Repeat(record, Rates).SelectMany(each => each)];
            byte[] learning = [0, 0, 130, 100, 80, FirstProbe, SpreadEdges, .. Rising(1, SpreadEdges)];
            byte[] table =
            [
                .. "SLBP"u8, 2, Flags, 0, 0, 0, 0, 9, 0, Deadline, 1, 1, Smoothing, 0, RungDbm,
                .. Section(1, [Rates, Powers, .. Rising(15 - Powers, Powers), .. new byte[Rates == 1 ? 0 : 1], .. records]),
                .. Section(2, learning[..^CutFromLearning]),
                .. Section(128, new byte[SkippedBytes]),
                0,
                0x80, ChangeAt, 0, .. new byte[(Deadline * (SpreadEdges + 2)) + 2 + 2],
                0, 0, 0, 0,
            ];
            BinaryPrimitives.WriteInt32LittleEndian(table.AsSpan(6), table.Length);
            BinaryPrimitives.WriteUInt32LittleEndian(table.AsSpan(^4), ~Fuzz.Crc.Of(table.AsSpan(..^4), 0xEDB88320, uint.MaxValue));
            return table;
        }

        private static IEnumerable<byte> Rising(int from, int count) => Enumerable.Range(from, count).Select(value => (byte)value);

        private static byte[] Section(byte kind, byte[] body) => [kind, .. BitConverter.GetBytes((ushort)body.Length), .. body];
    }
}
