using Slbpc.Runtime;
using Slbpc.Tests.Packaging;

namespace Slbpc.Tests.Controller;

[TestClass]
public sealed class SavedStateTests
{
    [TestMethod]
    public void RestoringAtAnyMomentChangesNoLaterDecision()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            var feedback = (Tables.Profiles.Feedback)random.Next(2);
            var table = PolicyTable.Load(trial % 2 == 0 ? RandomTable.MakeLearning(random) : RandomTable.Make(random, feedback));
            Scheme scheme = random.Next(2) == 0 ? Scheme.Dp : (Scheme)random.Next(4);
            int maxDbm = random.Next(-10, 30);
            PowerController Start(uint seed)
            {
                var controller = new PowerController(table, scheme, seed);
                controller.LimitPower(maxDbm);
                return controller;
            }

            (PowerController awake, PowerController sleeper) = (Start(5), Start(5));
            for (int call = 0; call < 1000; call++)
            {
                Func<PowerController, int> step = RandomStep(random, call, table.HasDbm);
                Assert.AreEqual(step(awake), step(sleeper));

                byte[] kept = new byte[3 + PowerController.StateBytes];
                sleeper.Save(kept, 3);
                sleeper = Start(6);
                Assert.IsTrue(sleeper.Restore(kept, 3));
            }
        }
    }

    [TestMethod]
    public void DamagedBlankCutAndForeignBytesAreRefusedAndChangeNothing()
    {
        PowerController controller = ClosedLoop.Settled(Told.RssiAndSnr).Controller;
        byte[] sound = Saved(controller);
        IEnumerable<byte[]> flipped = Enumerable.Range(0, 8 * sound.Length)
            .Select(bit => sound.Select((value, at) => (byte)(at == bit / 8 ? value ^ (1 << (bit % 8)) : value)).ToArray());
        byte[][] refused =
        [
            .. flipped,
            null,
            sound[..^1],
            new byte[sound.Length],
            [.. sound.Select(_ => byte.MaxValue)],
            Saved(new PowerController(AnyLink.Table("ack-signal").Open())),
            Saved(new PowerController(AnyLink.Table().Open(), Scheme.Slbpc1)),
        ];

        Assert.IsFalse(Array.Exists(refused, bytes => controller.Restore(bytes)));
        Assert.IsFalse(controller.Restore(sound, 1) || controller.Restore(sound, -1));
        CollectionAssert.AreEqual(sound, Saved(controller));
    }

    [TestMethod]
    public void SavingToTooShortAnArraySaysSo()
    {
        var controller = new PowerController(AnyLink.Table().Open());
        Assert.Contains("StateBytes", Assert.ThrowsExactly<ArgumentException>(() => controller.Save(new byte[15])).Message);
    }

    private static byte[] Saved(PowerController controller)
    {
        byte[] bytes = new byte[PowerController.StateBytes];
        controller.Save(bytes);
        return bytes;
    }

    /// <summary>A choice, or on odd calls an outcome. Spells of 100 calls differ in how they lose frames and what they read.</summary>
    private static Func<PowerController, int> RandomStep(Random random, int call, bool hasDbm)
    {
        int spell = call / 100;
        int reading = !hasDbm ? random.Next(4) : spell % 3 == 0 ? -90 : random.Next(-125, -100);
        (int backlog, int snrDb) = (random.Next(25), random.Next(-12, 11));
        int outcome = random.Next(2, 6) - random.Next(2 + (2 * (spell % 4)));
        return controller =>
        {
            if (call % 2 == 0)
            {
                return controller.Choose(backlog, reading);
            }

            Action report = (outcome, spell % 3) switch
            {
                ( <= 1, _) => null,
                (_, 1) => controller.Delivered,
                (2, 2) => () => controller.AcknowledgedWithMargin(snrDb + 12),
                (_, 2) => () => controller.Acknowledged(reading, snrDb),
                _ => () => controller.Acknowledged(reading),
            };
            report?.Invoke();
            return report == null && controller.Lost() ? 2 : controller.ReadingsDistrusted ? 1 : 0;
        };
    }
}
