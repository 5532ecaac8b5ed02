using Slbpc.Runtime;
using Slbpc.Tables;

namespace Slbpc.Tests.Firmware;

[TestClass]
public class LookUpTests
{
    [TestMethod]
    [DataRow("slow-k5.toml")]
    [DataRow("large.toml")]
    public void TheControllersCachesAgreeWithThePlainLookUpHoweverTheBacklogJumps(string profile)
    {
        PolicyTable table = TableBuilder.Build(Profile.Load(Repository.Reference(profile))).Open();
        var controller = new PowerController(table);
        var random = new Random(1);
        int attemptsLeft = table.Deadline;
        for (int slot = 0; slot < 200_000; slot++)
        {
            int backlog = random.Next(-2, 1 << random.Next(1, 18));
            int state = random.Next(table.StateCount);
            int expected = table.LevelAt(backlog, attemptsLeft, state);

            Assert.AreEqual((expected, expected), (controller.Choose(backlog, state), controller.Choose(backlog)));

            attemptsLeft = controller.Lost() ? table.Deadline : attemptsLeft - 1;
        }
    }
}
