using Slbpc.Emulator;
using Slbpc.Tables;

namespace Slbpc.Tests.Emulating;

[TestClass]
public sealed class OwnControllerTests
{
    private static readonly string Model = Repository.Reference("slow-k5.toml");

    [TestMethod]
    [DataRow(true)]
    [DataRow(false)]
    public void AUsersControllerMeetsTheSameDrawsAsOurs(bool onAModel)
    {
        var options = new EmulationOptions { Runs = 2, Controllers = { ["mine"] = levels => new Always(levels.Count - 1) } };
        Comparison result = Emulation.Run(Profile.Load(onAModel ? Model : Rigs.Forecast("outages.toml")), options);
        Assert.AreEqual(result["max"].EnergyPerDelivered, result["mine"].EnergyPerDelivered);
        Assert.AreEqual(result["max"].DelaySlots, result["mine"].DelaySlots);
    }

    [TestMethod]
    public void ALevelThatTheRadioLacksAndANameThatIsTakenAreRefused()
    {
        static Comparison Run(string name, int level) =>
            Emulation.Run(Profile.Load(Model), new EmulationOptions { Runs = 1, Controllers = { [name] = _ => new Always(level) } });
        Assert.Contains("mine chose level 99", Assert.Throws<InvalidOperationException>(() => Run("mine", 99)).Message);
        Assert.Contains("already named atc", Assert.Throws<InputException>(() => Run("atc", 0)).Message);
    }

    private sealed class Always(int level) : IPowerController
    {
        public int Choose(int backlog, int attemptsLeft, int? noiseDbm) => level;

        public void Acknowledged(int? rssiDbm, int? snrDb)
        {
        }

        public void Lost(bool dropped)
        {
        }
    }
}
