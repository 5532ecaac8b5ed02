using System.Buffers.Binary;
using Slbpc.Runtime;
using Slbpc.Tables.Output;
using Slbpc.Tests.Packaging;
using Slbpc.Tuning;

namespace Slbpc.Tests.Format;

/// <summary>Format 2, read here with nothing but docs/table-format.md.</summary>
[TestClass]
public sealed class SectionTests
{
    private static byte[] Sound => AnyLink.Table().Bytes.ToArray();

    [TestMethod]
    public void AReaderWrittenFromTheManualFindsWhatTheRuntimeDoes()
    {
        byte[] bytes = Sound;
        var table = PolicyTable.Load(bytes);
        (Dictionary<int, Range> sections, int columnsAt) = Walk(bytes);
        (int deadline, int rungs, int bands) = (bytes[12], bytes[13], bytes[14]);
        (byte[] rates, byte[] learning) = (bytes[sections[1]], bytes[sections[2]]);
        (int powers, int states) = (rates[1], (bands * (learning[6] + 1)) + 1);

        Assert.AreEqual((2, states, rungs + (rates[0] * powers)), (bytes[4], table.StateCount, table.LevelCount));
        for (int level = 0; level < table.LevelCount; level++)
        {
            int rate = level < rungs ? rates[2 + powers + level] : (level - rungs) / powers;
            int dbm = (sbyte)(level < rungs ? bytes[17 + level] : rates[2 + ((level - rungs) % powers)]);
            byte[] record = rates[(2 + powers + rungs + (8 * rate))..];
            Assert.AreEqual((dbm, 7 + rate, 125_000), (table.PowerDbm(level), table.SpreadingFactor(level), table.BandwidthHz(level)));
            Assert.AreEqual((7 + rate, 125_000), (record[0], BitConverter.ToInt32(record, 1) & 0xFFFFFF));
            Assert.AreEqual(124.5 + (2.5 * rate), BitConverter.ToUInt16(record, 4) / 16.0);
            Assert.AreEqual(-7.5 - (2.5 * rate), BitConverter.ToInt16(record, 6) / 16.0);
        }

        for (int cell = 0; cell < deadline * states; cell++)
        {
            Assert.AreEqual(bytes[columnsAt + cell], table.LevelAt(1, (cell / states) + 1, cell % states));
        }

        Assert.AreEqual(bytes.Length - 4, columnsAt + (deadline * states) + 2 + bands + 1);
    }

    [TestMethod]
    public void BothRuntimesSkipASectionFrom128Up()
    {
        byte[] longer = WithSection(Sound, 200);
        string expected = Decisions(Sound);
        using var folder = new ScratchFolder();
        folder.Write("link.h", CHeader.Of(longer, "link"));
        folder.Write("main.c", """
            #include <stdio.h>
            #include "link.h"
            int main(void)
            {
                slbpc_controller c;
                slbpc_init(&c, slbpc_table_link, SLBPC_DP, 1);
                for (int slot = 0; slot < 40; slot++) {
                    int level = slbpc_choose(&c, 1);
                    printf("%d/%d ", slbpc_power_dbm(&c, level), slbpc_spreading_factor(&c, level));
                    if (slot % 3 == 0) slbpc_acknowledged(&c, -95 - slot); else slbpc_lost(&c);
                }
                return 0;
            }
            """);
        CTools.Succeed(folder, CTools.Find("gcc"), [.. CTools.Strict, "main.c", "-o", "main.exe"]);

        Assert.AreEqual((expected, expected), (Decisions(longer), CTools.Succeed(folder, folder.PathOf("main.exe"))));
    }

    [TestMethod]
    [DataRow(3, TableError.NewerVersion)]
    [DataRow(127, TableError.NewerVersion)]
    [DataRow(1, TableError.Malformed)]
    [DataRow(2, TableError.Malformed)]
    public void AnyOtherExtraSectionIsRefused(int kind, TableError error) =>
        Assert.AreEqual(error, PolicyTable.TryLoad(WithSection(Sound, (byte)kind), out _));

    [TestMethod]
    [DataRow(1, 0, 17, DisplayName = "too many rates")]
    [DataRow(1, 3, 0x80, DisplayName = "powers that do not rise")]
    [DataRow(1, 26, 6, DisplayName = "a rung at a rate that is not there")]
    [DataRow(1, 27, 5, DisplayName = "rungs that do not rise in reach")]
    [DataRow(1, -3, 0, DisplayName = "rates out of order")]
    [DataRow(1, -1, 0x70, DisplayName = "an SNR out of range")]
    [DataRow(2, 0, 3, DisplayName = "an unknown kind of reading")]
    [DataRow(2, 5, 0, DisplayName = "no first probe")]
    [DataRow(2, 6, 4, DisplayName = "more edges than the section holds")]
    [DataRow(2, -1, 0, DisplayName = "spread edges that do not rise")]
    public void ASectionThatBreaksARuleIsRefusedDespiteASoundChecksum(int kind, int at, int value)
    {
        byte[] bytes = Sound;
        Span<byte> body = bytes.AsSpan(Walk(bytes).Sections[kind]);
        body[at < 0 ? body.Length + at : at] = (byte)value;

        Assert.AreEqual(TableError.Malformed, PolicyTable.TryLoad(Resealed(bytes), out _));
    }

    [TestMethod]
    public void RetuningOnTheDeviceKeepsTheLadderAndTheDpPolicy()
    {
        var table = PolicyTable.Load(Sound);
        double[] costs = [.. Enumerable.Range(1, table.RungCount).Select(rung => (double)rung)];
        double[] success = [.. costs.Select(rung => rung < 6 ? 0 : 0.9)];
        var rules = new SlbpcRules(costs, [.. Enumerable.Repeat(success, Sound[14])], dropCost: 100);

        byte[] retuned = TableTuner.Retune(table, rules, _ => 0);

        Assert.AreEqual(Decisions(Sound), Decisions(retuned));
        Assert.AreEqual(5, new PowerController(PolicyTable.Load(retuned), Scheme.Slbpc1).Choose(1));
        Assert.AreEqual(5, new PowerController(PolicyTable.Load(retuned), Scheme.Slbpc2).Choose(1));
    }

    private static (Dictionary<int, Range> Sections, int ColumnsAt) Walk(byte[] bytes)
    {
        Dictionary<int, Range> sections = [];
        int at = 17 + bytes[13] + bytes[14] - 1;
        for (int next; bytes[at] != 0; at = next)
        {
            next = at + 3 + BitConverter.ToUInt16(bytes, at + 1);
            sections[bytes[at]] = (at + 3)..next;
        }

        return (sections, at + 1);
    }

    private static byte[] WithSection(byte[] bytes, byte kind)
    {
        int end = Walk(bytes).ColumnsAt - 1;
        return Resealed([.. bytes[..end], kind, 44, 1, .. new byte[300], .. bytes[end..]]);
    }

    private static byte[] Resealed(byte[] bytes)
    {
        BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(6), bytes.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(^4), ~Fuzz.Crc.Of(bytes.AsSpan(..^4), 0xEDB88320, uint.MaxValue));
        return bytes;
    }

    private static string Decisions(byte[] bytes)
    {
        var table = PolicyTable.Load(bytes);
        var controller = new PowerController(table);
        return string.Concat(Enumerable.Range(0, 40).Select(slot =>
        {
            int level = controller.Choose(1);
            if (slot % 3 == 0)
            {
                controller.Acknowledged(-95 - slot);
            }
            else
            {
                controller.Lost();
            }

            return $"{table.PowerDbm(level)}/{table.SpreadingFactor(level)} ";
        }));
    }
}
