using Slbpc.Tables.Format;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tests.Packaging;

/// <summary>Valid tables with arbitrary contents, which reach corners of the format that no solved policy does.</summary>
internal static class RandomTable
{
    public static byte[] Make(Random random, Feedback feedback)
    {
        bool hasDbm = random.Next(4) > 0;
        int levels = random.Next(10) == 0 ? 126 : random.Next(1, 12);
        int states = random.Next(1, 9);
        int deadline = random.Next(1, 7);
        int maxBacklog = random.GetItems([1, 5, 20, 20, 600, ushort.MaxValue], 1)[0];
        int actions = random.Next(2) == 0 ? levels : levels + 1;

        TableContents.State MakeState(int _) => new([.. Enumerable.Range(0, deadline).Select(_ => Column(random, maxBacklog, 0, actions))], Column(random, maxBacklog, 0, 2));

        int[] powers = !hasDbm ? [.. Enumerable.Range(1, levels)] : levels > 30 ? Rising(random, levels, -128, 128) : Rising(random, levels, -9, 23);
        var contents = new TableContents(
            feedback,
            maxBacklog,
            Array.ConvertAll(powers, power => (double)power),
            hasDbm ? Rising(random, states - 1, -135, -85) : Rising(random, states - 1, 0, states + 1),
            [.. Enumerable.Range(0, feedback == Feedback.Ack ? states + 1 : states).Select(MakeState)],
            Column(random, maxBacklog, random.Next(3) == 0 ? 1 : deadline, deadline + 1),
            Column(random, maxBacklog, 0, levels))
        {
            HasDbm = hasDbm,
            FadeGuard = random.Next(2) == 0,
            Smoothing = random.Next(5),
            LossStepDb = random.Next(3) == 0 ? 0 : 16 * random.NextDouble(),
            ExpectedGainDb = random.Next(3) == 0 ? null : hasDbm ? random.Next(-125, -100) : random.Next(-256, -245),
        };
        return TableEncoder.Encode(contents);
    }

    private static int[] Rising(Random random, int count, int from, int below)
    {
        int[] values = [.. Enumerable.Range(from, below - from)];
        random.Shuffle(values);
        return [.. values.Take(count).Order()];
    }

    private static BacklogColumn Column(Random random, int maxBacklog, int from, int below)
    {
        var column = new BacklogColumn();
        for (int backlog = 1; backlog <= maxBacklog; backlog += random.Next(1, maxBacklog + 1))
        {
            column.Append(backlog, random.Next(from, below));
        }

        return column;
    }
}
