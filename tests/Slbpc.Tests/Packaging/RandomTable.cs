using Slbpc.Link;
using Slbpc.Tables.Format;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;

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

        int[] powers = !hasDbm ? [.. Enumerable.Range(1, levels)]
            : levels > 30 ? Rising(random, levels, -128, 128)
            : Rising(random, levels, -9, 23);
        var contents = new TableContents(
            feedback,
            maxBacklog,
            Array.ConvertAll(powers, power => (double)power),
            hasDbm ? Rising(random, states - 1, -135, -85) : Rising(random, states - 1, 0, states + 1),
            [.. Enumerable.Range(0, feedback == Feedback.Ack ? states + 1 : states)
                .Select(_ => MakeState(random, maxBacklog, deadline, actions))],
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

    /// <summary>A table of format 2.</summary>
    public static byte[] MakeLearning(Random random)
    {
        int[] dbm = Rising(random, random.Next(1, 9), -20, 28);
        int[] quarterDbs = Rising(random, random.Next(1, 7), 400, 560);
        Rate[] rates = [.. quarterDbs.Select((quarters, index) => MakeRate(random, -quarters / 4.0, index))];
        var radio = new RadioSpec
        {
            Dbm = dbm,
            TransmitMa = Array.ConvertAll(dbm, power => 30 + power + (3 * random.NextDouble())),
            Rates = rates,
            ReceiveMa = 5,
            SupplyVolts = 3,
            SenseMs = 1,
        };
        var learning = new LearningSpec(
            (AckReading)random.Next(3),
            random.Next(-5, 21),
            random.Next(-140, -100),
            random.Next(-170, -140),
            16 * random.NextDouble(),
            random.Next(1, 5),
            Array.ConvertAll(Rising(random, random.Next(4), 1, 200), edge => edge / 16.0));

        int rungs = radio.Rungs.Length;
        int bands = random.Next(1, 9);
        int deadline = random.Next(1, 6);
        int maxBacklog = random.GetItems([1, 1, 20], 1)[0];
        int states = (bands * (learning.SpreadEdgesDb.Length + 1)) + 1;
        var contents = new TableContents(
            Feedback.Ack,
            maxBacklog,
            Array.ConvertAll(radio.Rungs, rung => (double)rung.Dbm),
            Rising(random, bands - 1, -160, -90),
            [.. Enumerable.Range(0, states).Select(_ => MakeState(random, maxBacklog, deadline, rungs))],
            Column(random, maxBacklog, random.Next(3) == 0 ? 1 : deadline, deadline + 1),
            Column(random, maxBacklog, 0, rungs))
        {
            HasDbm = true,
            FadeGuard = random.Next(4) > 0,
            Smoothing = random.Next(5),
            Radio = radio,
            Learning = learning,
            Slbpc2StartLevels = Column(random, maxBacklog, 0, rungs),
        };
        return TableEncoder.Encode(contents);
    }

    private static Rate MakeRate(Random random, double sensitivityDbm, int index)
    {
        var rate = new Rate(sensitivityDbm, random.Next(-80, 40) / 4.0, (10 << index) * (1 + random.NextDouble()), 5);
        return random.Next(3) == 0
            ? rate with { BitsPerSecond = random.Next(2_000_001) }
            : rate with { Modulation = new LoRaModulation(7 + index, 62_500 << random.Next(4)) };
    }

    private static TableContents.State MakeState(Random random, int maxBacklog, int deadline, int actions) =>
        new([.. Enumerable.Range(0, deadline).Select(_ => Column(random, maxBacklog, 0, actions))], Column(random, maxBacklog, 0, 2));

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
