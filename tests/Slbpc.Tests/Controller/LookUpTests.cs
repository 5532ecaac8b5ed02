using Slbpc.Runtime;
using Slbpc.Tables;
using Slbpc.Tables.Solving;

namespace Slbpc.Tests.Controller;

[TestClass]
public sealed class LookUpTests
{
    /// <summary>The large model has more columns than the table's index has entries.</summary>
    [TestMethod]
    [DataRow("slow-k5.toml")]
    [DataRow("large.toml")]
    public void TheControllerGivesTheSolversLevelHoweverTheBacklogJumps(string profile)
    {
        BuiltTable built = TableBuilder.Build(Profile.Load(Repository.Reference(profile)));
        var policy = Solver.Solve(built.Problem);
        var controller = new PowerController(built.Open());
        var random = new Random(1);
        int attemptsLeft = policy.Deadline;
        for (int slot = 0; slot < 100_000; slot++)
        {
            int backlog = random.Next(-2, 1 << random.Next(1, 18));
            int state = random.Next(policy.States);

            Assert.AreEqual(policy[attemptsLeft, state].ValueAt(backlog), controller.Choose(backlog, state));

            attemptsLeft = controller.Lost() ? policy.Deadline : attemptsLeft - 1;
        }
    }
}
