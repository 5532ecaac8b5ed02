using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Format;
using Slbpc.Tuning;

namespace Slbpc.Tests.Firmware;

[TestClass]
public class RetuneTests
{
    private const string Exponential = "{ form = 'exponential', scale = 2 }";

    [TestMethod]
    [DataRow(Exponential, "sensed", 0, 40)]
    [DataRow(Exponential, "ack", 1, 25)]
    [DataRow("{ form = 'ratio' }", "sensed", 1, 300)]
    [DataRow("{ form = 'sigmoid', beta0 = 12, beta1 = 0, beta2 = 8 }", "sensed", 0, 700)]
    public void RetuningGivesTheSlbpcColumnsThatTheHostBuildsForTheNewWeight(
        string success, string feedback, int referenceState, int powerWeight)
    {
        PolicyTable Build(int weight) => TableBuilder.Build(Profile.Parse(
            $"""
            [radio]
            powers = [0.1, 0.2, 0.4, 0.8]
            [channel]
            interference = [1, 2]
            transition = [[0.9, 0.1], [0.1, 0.9]]
            success = {success}
            feedback = "{feedback}"
            reference_state = {referenceState}
            [queue]
            backlog = 600
            deadline = 3
            [cost]
            power = {weight}
            backlog = 1.5
            drop = 4
            """,
            "retune.toml")).Open();
        SuccessCurve curve = success == Exponential ? SuccessCurve.Exponential(2)
            : success.Contains("ratio") ? SuccessCurve.Ratio()
            : SuccessCurve.Sigmoid(12, 0, 8);
        PolicyTable before = Build(1);

        PolicyTable retuned = PolicyTable.Load(
            TableTuner.Retune(
                before, new SlbpcRules([0.1, 0.2, 0.4, 0.8], powerWeight, curve, [1, 2], 4, referenceState), backlog => 1.5 * backlog));

        Assert.AreEqual(Columns(Build(powerWeight), slbpc: true), Columns(retuned, slbpc: true));
        Assert.AreNotEqual(Columns(before, slbpc: true), Columns(retuned, slbpc: true));
        Assert.AreEqual(Columns(before, slbpc: false), Columns(retuned, slbpc: false));
    }

    private static string Columns(PolicyTable table, bool slbpc)
    {
        var view = new TableView(table);
        IEnumerable<int> states = Enumerable.Range(0, table.StateCount);
        IEnumerable<IEnumerable<(int, int)>> columns = slbpc
            ? states.Select(view.SignChanges).Prepend(view.StartLevelChanges())
            : states.SelectMany(state => Enumerable.Range(1, table.Deadline).Select(left => view.LevelChanges(left, state)));
        return string.Join('\n', columns.Select(column => string.Join(' ', column)));
    }
}
