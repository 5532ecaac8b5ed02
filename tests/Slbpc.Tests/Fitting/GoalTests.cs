using Slbpc.Emulator;
using Slbpc.Runtime;
using Slbpc.Tables;

namespace Slbpc.Tests.Fitting;

[TestClass]
public sealed class GoalTests
{
    private static readonly SyntheticLink Fading = new(6000, GainDb: -130);

    [TestMethod]
    public void ALooserDeliveryGoalIsMetWithLessEnergy()
    {
        PolicyScore Dp(string goal) => Emulation.Run(new SyntheticLink(8000, 0.5).ToProfile("deadline = 1", goal))["dp"];

        // One ACK in a hundred is lost, so a single attempt cannot reach 99%.
        PolicyScore loose = Dp("delivery = 0.8"), tight = Dp("delivery = 0.97");
        Assert.IsTrue(loose.MeetsGoal);
        Assert.IsTrue(tight.MeetsGoal);
        Assert.IsLessThan(0.9 * tight.EnergyPerDelivered.Value, loose.EnergyPerDelivered.Value);
    }

    [TestMethod]
    [DataRow("deadline = 4", 1.04)]
    [DataRow("deadline = 4\narrival = 0.7", 1.2)]
    public void ADelayGoalThatBindsHoldsOnTheUnseenHalf(string queue, double delay)
    {
        Assert.IsGreaterThan(delay, Emulation.Run(Fading.ToProfile(queue))["dp"].DelaySlots.Value);
        string goal = FormattableString.Invariant($"delivery = 0.99\nmean_delay_slots = {delay}");
        Comparison hurried = Emulation.Run(Fading.ToProfile(queue, goal));
        Assert.IsLessThanOrEqualTo(delay, hurried["dp"].DelaySlots.Value);
        Assert.IsLessThan(0.9 * hurried["max"].EnergyPerDelivered.Value, hurried["dp"].EnergyPerDelivered.Value);
    }

    [TestMethod]
    public void AStreamsTableSendsHarderAsTheBacklogGrows()
    {
        Profile stream = Fading.ToProfile("deadline = 4\narrival = 0.7", "delivery = 0.99\nmean_delay_slots = 1.2");
        PolicyTable table = TableBuilder.Build(stream).Open();
        int Total(int backlog) => Enumerable.Range(0, table.StateCount).Sum(state => table.LevelAt(backlog, 4, state));
        Assert.IsGreaterThan(Total(2), Total(20));
    }

    [TestMethod]
    public void AStreamMayHaveTheLargestQueue()
    {
        string text = SyntheticLink.ProfileText("deadline = 4\narrival = 0.5")
            .Replace("backlog = 20", "backlog = 65535", StringComparison.Ordinal);
        Profile profile = SyntheticLink.ProfileOf(new SyntheticLink(1000, 0.6).Csv(), text);
        Assert.IsGreaterThanOrEqualTo(0.99, Emulation.Run(profile)["dp"].Delivery.Value);
    }

    [TestMethod]
    public void WhereTheCapIsBelowTheLoggedPowerTheAdviceIsToRaiseIt()
    {
        string text = SyntheticLink.ProfileText().Replace("max_dbm = 20", "max_dbm = 0", StringComparison.Ordinal);
        var error = Assert.ThrowsExactly<GoalOutOfReachException>(() => TableBuilder.Build(SyntheticLink.ProfileOf(Fading.Csv(), text)));
        Assert.Contains("raise radio.max_dbm above 0", error.Message);
    }

    [TestMethod]
    public void ASizeGoalShrinksTheTableAndStillDelivers()
    {
        Assert.IsGreaterThan(100, TableBuilder.Build(Fading.ToProfile()).Bytes.Length);
        Comparison small = Emulation.Run(Fading.ToProfile(goal: "delivery = 0.99\ntable_bytes = 100"));
        Assert.IsLessThanOrEqualTo(100, small.Table.Bytes.Length);
        Assert.IsTrue(small["dp"].MeetsGoal);
    }

    [TestMethod]
    public void AGoalOutOfReachGivesTheBestReachableAndADeadlineThatWouldDo()
    {
        // With 30% lost at random, D attempts deliver 1 - 0.3^D: 91% with 2, 99.2% with 4.
        var lossy = new SyntheticLink(20_000, GainDb: -100) { Floor = 0.3 };
        Profile profile = lossy.ToProfile("deadline = 2", "delivery = 0.985");
        var error = Assert.ThrowsExactly<GoalOutOfReachException>(() => TableBuilder.Build(profile));
        Assert.AreEqual(0.91, error.BestDelivery, 0.01);
        Assert.Contains("raise queue.deadline to 4", error.Message);
    }

    [TestMethod]
    [DataRow("table_bytes = 40", "goal.table_bytes")]
    [DataRow("mean_delay_slots = 1.01", "goal.mean_delay_slots")]
    public void OtherGoalsOutOfReachNameTheirKey(string goal, string key)
    {
        Profile profile = (Fading with { Floor = 0.1 }).ToProfile(goal: $"delivery = 0.99\n{goal}");
        Assert.Contains(key, Assert.ThrowsExactly<GoalOutOfReachException>(() => TableBuilder.Build(profile)).Message);
    }

    [TestMethod]
    [DataRow(100, true)]
    [DataRow(2000, false)]
    public void ALogTooShortForItsGoalGetsAWarning(int slots, bool warned)
    {
        BuiltTable table = TableBuilder.Build(new SyntheticLink(slots).ToProfile());
        Assert.AreEqual(warned, table.Warnings.Any(warning => warning.Contains("too short", StringComparison.Ordinal)));
    }

    [TestMethod]
    [DataRow("sensed")]
    [DataRow("ack")]
    public void AnAbstractModelsGoalIsMetExactlyAndBelowFullPower(string feedback)
    {
        string withoutCosts = File.ReadAllText(Repository.Reference("slow-k5.toml")).Split("[cost]")[0];
        string model = withoutCosts.Replace("[queue]", $"feedback = \"{feedback}\"\n[queue]", StringComparison.Ordinal);
        Comparison result = Emulation.Run(Profile.Parse(model + "[goal]\ndelivery = 0.6", "goal.toml"), new EmulationOptions { Runs = 2 });
        Assert.IsGreaterThanOrEqualTo(0.6, result["dp"].Exact.Delivery);
        Assert.IsLessThan(result["max"].Exact.EnergyPerDelivered, result["dp"].Exact.EnergyPerDelivered);
    }
}
