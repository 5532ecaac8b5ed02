using Slbpc.Emulator;
using Slbpc.Tables;

namespace FirmwareTest;

/// <summary>Runs a controller of your own beside the table and the peers, on the same draws.</summary>
[TestClass]
public class OwnControllerTests
{
    [TestMethod]
    public void OurControllerBeatsFullPower()
    {
        var options = new EmulationOptions { Controllers = { ["ours"] = levels => new LastReading(levels) } };
        Comparison comparison = Emulation.Run(Profile.Load(Path.Combine(AppContext.BaseDirectory, "link.toml")), options);

        Assert.IsGreaterThanOrEqualTo(0.97, comparison["ours"].Delivery.Value);
        Assert.IsLessThan(comparison["max"].EnergyPerDelivered.Value, comparison["ours"].EnergyPerDelivered.Value);
    }

    /// <summary>Sends 6 dB above what the last frame needed, and at its strongest after a loss.</summary>
    private sealed class LastReading(IReadOnlyList<RadioLevel> levels) : IPowerController
    {
        private const int MarginDb = 6;

        private readonly int _rungs = levels.Count(level => level.IsRung);
        private double _pathLossDb = double.PositiveInfinity;
        private int _level;

        public int Choose(int backlog, int attemptsLeft, int? noiseDbm) =>
            _level = Enumerable.Range(0, _rungs).FirstOrDefault(rung => levels[rung].ReachDb >= _pathLossDb + MarginDb, _rungs - 1);

        public void Acknowledged(int? rssiDbm, int? snrDb) => _pathLossDb = levels[_level].Power - rssiDbm ?? _pathLossDb;

        public void Lost(bool dropped) => _pathLossDb = double.PositiveInfinity;
    }
}
