using Slbpc.Tables;
using Slbpc.Tables.Profiles;
using static Slbpc.Tests.Profiles.ProfileText;

namespace Slbpc.Tests.Profiles;

[TestClass]
public sealed class ModelProfileTests
{
    private const string Ratio = "{ form = \"ratio\" }";
    private const string Chain = "[[0.9, 0.1], [0.3, 0.7]]";

    [TestMethod]
    [DataRow(Ratio, 2.0 / 6)]
    [DataRow("{ form = \"exponential\", scale = 2 }", 0.2211992169)]
    [DataRow("{ form = \"sigmoid\", beta0 = 2, beta1 = 0, beta2 = 8 }", 0.1966880)]
    [DataRow("{ form = \"table\", values = [[0.1, 0.2], [0.3, 0.4]] }", 0.4)]
    public void EachSuccessFormGivesItsValue(string form, double atHighPowerInBadState) =>
        Assert.AreEqual(atHighPowerInBadState, Channel(Model.With(Ratio, form)).Success[1][1], 1e-6);

    [TestMethod]
    public void ATableNeedsNoInterference()
    {
        string tabulated = Model.With("interference = [1, 4]", "").With(Ratio, "{ form = \"table\", values = [[0, 1], [0, 1]] }");
        Assert.IsNull(Channel(tabulated).Curve);
    }

    [TestMethod]
    [DataRow(Chain, 0.75)]
    [DataRow("[[0, 1], [1, 0]]", 0.5, DisplayName = "periodic")]
    [DataRow("[[0.5, 0.5], [0, 1]]", 0.0, DisplayName = "absorbing")]
    [DataRow("[[1, 1e-30], [3e-30, 1]]", 0.75, DisplayName = "hardly mixing")]
    [DataRow("[[1, 0], [0, 1]]\ninitial_state = 1", 0.0)]
    [DataRow("[[1, 0], [0, 1]]\ninitial_state = [0.2, 0.8]", 0.2)]
    public void ARunStartsFromTheStationaryOrTheGivenState(string chain, double first)
    {
        double[] initial = Channel(Model.With(Chain, chain)).Initial;
        Assert.AreEqual(first, initial[0], 1e-12);
        Assert.AreEqual(1 - first, initial[1], 1e-12);
    }

    [TestMethod]
    public void TheStationaryDistributionIsAFixedPointOfSparseChains()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 300; trial++)
        {
            int states = random.Next(1, 9);
            double[][] chain = [.. Enumerable.Range(0, states).Select(_ => new double[states])];
            for (int from = 0; from < states; from++)
            {
                // Every state leads down to 0, so there is one closed class.
                double share = 0.01 + (0.98 * random.NextDouble());
                chain[from][random.Next(from)] += share;
                chain[from][random.Next(states)] += 1 - share;
            }

            double[] shares = StationaryDistribution.Of(chain);
            Assert.AreEqual(1, shares.Sum(), 1e-12);
            for (int to = 0; to < states; to++)
            {
                Assert.AreEqual(shares[to], shares.Select((share, from) => share * chain[from][to]).Sum(), 1e-12);
            }
        }
    }

    [TestMethod]
    public void ListsAndOptionalKeysAreRead()
    {
        var profile = Read(Model
            .With("deadline = 2", "deadline = [4, 3]\narrival = 0.25")
            .With("power = 1\nbacklog = 2", "power = [1, 5]\nbacklog = [1, 4]")
            .With(Chain, Chain + "\nsteps_per_slot = 2\nreference_state = 1\nfeedback = \"ack\""));
        var (channel, costs) = ((MarkovChannel)profile.Channel, (Costs)profile.Objective);
        Assert.AreEqual((4, 3, 0.25), (profile.Queue.DeadlineAt(1), profile.Queue.DeadlineAt(3), profile.Queue.Arrival));
        Assert.AreEqual((5, 4), (costs.Power.Values[1], costs.OfBacklog(3)));
        Assert.AreEqual((2, 1, Feedback.Ack), (channel.StepsPerSlot, channel.ReferenceState, channel.Feedback));
        Assert.Contains("cost.backlog has 2 values for a backlog of 3", profile.Warnings.Single());
    }

    [TestMethod]
    [DataRow("deadline = 2", "dealine = 2", "(9): unknown key \"queue.dealine\". Did you mean queue.deadline?")]
    [DataRow("[queue]", "[Queue]", "(7): unknown key \"Queue\". Did you mean [queue]?")]
    [DataRow("drop = 10", "drop = 10\narrival = 0.1", "(14): unknown key \"cost.arrival\". Did you mean queue.arrival")]
    [DataRow(Ratio, "{ from = \"ratio\" }", "Did you mean channel.success.form?")]
    [DataRow(Ratio, "{ form = \"sigmod\" }", "Did you mean \"sigmoid\"?")]
    [DataRow(Ratio, "\"ratio\"", "(6): channel.success is the text \"ratio\", but must be a table")]
    [DataRow(Ratio, "{ form = \"ratio\", scale = 2 }", "(6): channel.success.scale does not apply to the ratio form")]
    [DataRow(Ratio, "{ form = \"sigmoid\", beta0 = 2 }", "(6): channel.success.beta1 is missing")]
    [DataRow(Ratio, "{ form = \"table\", values = [[0.1, 0.2]] }", "(6): channel.success.values has 1 rows")]
    [DataRow(Ratio, "{ form = \"table\", values = [[0.1, 0.2], [0.3]] }", "channel.success.values[1] has 1 values for 2 levels")]
    [DataRow(Ratio, "{ form = \"table\", values = [[0.1, 0.2], [0.3, 1.2]] }", "channel.success.values[1][1] is 1.2")]
    [DataRow("[1, 2]", "[2, 1]", "(2): radio.powers[1] is 1, after 2")]
    [DataRow("[1, 2]", "[1, 1.00000001]", "(2): radio.powers[1] is 1, after 1")]
    [DataRow("[1, 2]", "[]", "(2): radio.powers is empty")]
    [DataRow("[1, 2]", "[1, nan]", "(2): radio.powers[1] is nan")]
    [DataRow("[1, 2]", "[1, 2]\nmax_dbm = 3", "(3): radio.max_dbm does not apply to an abstract model")]
    [DataRow("[1, 2]", "[[[[[[[[[[1]]]]]]]]]]", "(2): radio.powers nests lists")]
    [DataRow("[1, 4]", "[0, 4]", "(4): channel.interference[0] is 0")]
    [DataRow("[1, 4]", "[1]", "(4): channel.interference has 1 values, but channel.transition has 2 rows")]
    [DataRow(Chain, "[[0.9, 0.1],\n[0.3, 0.6]]", "(6): channel.transition[1] sums to 0.9")]
    [DataRow(Chain, "[[1.1, -0.1], [0.3, 0.7]]", "(5): channel.transition[0][0] is 1.1")]
    [DataRow(Chain, "[[1, 0], [0, 1]]", "channel.initial_state")]
    [DataRow(Chain, Chain + "\nreference_state = 2", "(6): channel.reference_state is 2, but must be a whole number from 0 to 1")]
    [DataRow("backlog = 3", "backlog = 65536", "(8): queue.backlog is 65536, but must be a whole number from 1 to 65535")]
    [DataRow("deadline = 2", "deadline = 2.5", "(9): queue.deadline is 2.5")]
    [DataRow("deadline = 2", "deadline = \"2\"", "without quotes")]
    [DataRow("deadline = 2", "", "(7): queue.deadline is missing. Under [queue], add deadline = 4")]
    [DataRow("deadline = 2", "deadline = 2\ndeadline = 3", "(10): queue.deadline is set twice, here and on line 9")]
    [DataRow("deadline = 2", "deadline = 2\narrival = 1", "(10): queue.arrival is 1")]
    [DataRow("drop = 10", "drop = -1", "(13): cost.drop is -1")]
    [DataRow("drop = 10", "drop = inf", "(13): cost.drop is infinite")]
    [DataRow("drop = 10", "drop = 1,5", "(13): \"drop = 1,5\" is not valid TOML")]
    [DataRow("power = 1", "power = [1, 2, 3]", "(11): cost.power has 3 values for 2 levels")]
    [DataRow("drop = 10", "drop = 10\n[goal]\ndelivery = 0.9", "(10): cost and goal are both given")]
    [DataRow("[cost]", "[[cost]]", "(10): cost is a list of tables")]
    [DataRow(Model, "", "the profile is empty")]
    public void AMistakeIsNamedWithItsLine(string part, string mistake, string expected) =>
        Assert.Contains(expected, Refusal(Model.With(part, mistake)));

    [TestMethod]
    public void OneNumberCanBeVariedWithTheSameChecks()
    {
        var profile = Read(Model);
        Assert.AreEqual(5, ((Costs)profile.With("cost.power", 5).Objective).Power.Slope);
        Assert.AreEqual(0.5, profile.With("queue.arrival", 0.5).Queue.Arrival);
        Assert.AreEqual(0, profile.With("cost.drop", 1).Queue.Arrival);
        Assert.Contains("cost.power is -5", Assert.ThrowsExactly<InputException>(() => profile.With("cost.power", -5)).Message);
        Assert.Contains("Did you mean cost.power?", Assert.ThrowsExactly<InputException>(() => profile.With("cost.powr", 5)).Message);
    }

    private static MarkovChannel Channel(string text) => (MarkovChannel)Read(text).Channel;
}
