using Slbpc.Emulator;
using Slbpc.Runtime;
using Slbpc.Tables;
using ThreeCalls;

[assembly: Parallelize]

namespace FirmwareTest;

[TestClass]
public class UplinkTests
{
    [TestMethod]
    public void TheUplinkMeetsItsGoalWellBelowFullPower()
    {
        var radio = new EmulatedRadio(Profile.Load(Path.Combine(AppContext.BaseDirectory, "link.toml")));
        var uplink = new Uplink(radio);

        for (int packet = 0; packet < 1000; packet++)
        {
            uplink.Enqueue([]);
            uplink.Drain();
        }

        Assert.AreEqual(1000, uplink.Delivered + uplink.Dropped);
        Assert.IsGreaterThanOrEqualTo(970, uplink.Delivered);
        Assert.IsLessThan(8, radio.PowersDbm.Average());
    }

    /// <summary>The firmware's radio, replaying the profile's log.</summary>
    private sealed class EmulatedRadio(Profile profile) : IRadio
    {
        private readonly EmulatedLink _link = EmulatedLink.Create(profile, seed: 1);
        private readonly PolicyTable _table = TableBuilder.Build(profile).Open();

        public List<int> PowersDbm { get; } = [];

        public bool Send(byte[] packet, int powerDbm, out int rssiDbm)
        {
            PowersDbm.Add(powerDbm);
            int level = Enumerable.Range(0, _table.LevelCount).Single(level => _table.PowerDbm(level) == powerDbm);
            return _link.Send(level, out rssiDbm);
        }
    }
}
