using System.Buffers.Binary;
using System.IO.Compression;
using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Format;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tests.Format;

[TestClass]
public sealed class EncodingTests
{
    [TestMethod]
    public void AnyPolicySurvivesEncodingHoweverItJumpsAbout()
    {
        const int Backlog = 300, Deadline = 3, States = 4, Levels = 5;
        var random = new Random(1);
        int[][][] actions = [.. Enumerable.Range(0, States).Select(_ => Enumerable.Range(0, Deadline).Select(
            _ => Enumerable.Range(0, Backlog).Select(_ => random.Next(Levels + 1)).ToArray()).ToArray())];
        BacklogColumn Constant(int value) => BacklogColumn.Of(1, _ => value);
        BacklogColumn Column(int[] byBacklog) => BacklogColumn.Of(Backlog, backlog => byBacklog[backlog - 1]);
        TableContents.State[] states = [.. actions.Select(state => new TableContents.State([.. state.Select(Column)], Constant(1)))];
        var contents = new TableContents(Feedback.Sensed, Backlog, [1, 2, 3, 4, 5], [1, 2, 3], states, Constant(Deadline), Constant(0));
        var table = PolicyTable.Load(TableEncoder.Encode(contents));

        // The controller caches its place, so the backlog must jump too.
        var controller = new PowerController(table);
        for (int slot = 0; slot < 20_000; slot++)
        {
            int backlog = random.Next(20) == 0 ? 100_000 : random.Next(1, Backlog + 20);
            int state = random.Next(States);
            int left = Deadline - (slot % Deadline);
            int action = actions[state][left - 1][Math.Min(backlog, Backlog) - 1];
            int expected = action == Levels ? PowerController.Wait : action;
            Assert.AreEqual(expected, table.LevelAt(backlog, left, state));
            Assert.AreEqual(expected, controller.Choose(backlog, state));
            Assert.AreEqual(left == 1, controller.Lost());
        }
    }

    [TestMethod]
    public void TheChecksumIsZipsCrc32()
    {
        byte[] bytes = TableBuilder.Build(Profile.Load(Repository.Reference("slow-k5.toml"))).Bytes.ToArray();
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes.AsSpan(..^4));
        }

        int gzipsChecksum = BinaryPrimitives.ReadInt32LittleEndian(packed.ToArray().AsSpan(^8));
        Assert.AreEqual(gzipsChecksum, BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(^4)));
    }

    [TestMethod]
    public void TheSameProfileGivesTheSameBytes()
    {
        byte[] Build() => TableBuilder.Build(new SyntheticLink(1500) { Floor = 0.02 }.ToProfile()).Bytes.ToArray();
        CollectionAssert.AreEqual(Build(), Build());
    }
}
