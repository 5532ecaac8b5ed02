using Slbpc.Tables.Fitting;
using Slbpc.Tables.Models;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tests.Fitting;

/// <summary>Fits against the parameters that made the data.</summary>
[TestClass]
public sealed class FitTests
{
    [TestMethod]
    public void ALogAtSeveralPowersGivesItsOwnCurveAndFloor()
    {
        FittedLink fit = Fit(new SyntheticLink(20_000, 0.9, 4, -125) { LowestDbm = -9, MidDbm = -121, Floor = 0.08 });
        Assert.AreEqual(-121, fit.Curve.MidDbm, 0.7);
        Assert.AreEqual(0.08, fit.Curve.Floor, 0.015);
    }

    [TestMethod]
    public void LossesToFadingAreCensoredReadingsAndNotTheFloor()
    {
        // A quarter of the frames fade out. Taking only those heard would put the mean 2.5 dB too high.
        FittedLink fit = Fit(new SyntheticLink(20_000, 0.6, 6, -144) { Floor = 0.01 });
        Assert.AreEqual(-144, fit.Predictor.MeanGain, 0.8);
        Assert.AreEqual(6 * 0.8, fit.Predictor.DeviationDb, 0.5);

        // With so much censored the floor comes out high, near 6%, but most losses must go to fading.
        Assert.IsLessThan(0.25 / 3, fit.Curve.Floor);
    }

    [TestMethod]
    public void ALinkThatIsEasierToPredictGetsMoreStates() =>
        Assert.IsGreaterThan(Fit(new SyntheticLink(5000, 0.3)).Model.States, Fit(new SyntheticLink(5000, 0.98)).Model.States);

    [TestMethod]
    public void OnANoiseTraceTheOutcomeAndTheNextStateGoTogether()
    {
        // Quiet follows quiet 3 times in 4. At -9 dBm a frame gets through the quiet and never the noise.
        string trace = string.Concat(Enumerable.Repeat("-110\n-110\n-110\n-110\n-60\n-60\n", 2000));
        var channel = (MeasuredChannel)SyntheticLink.ProfileOf(trace, SyntheticLink.ProfileText(channel: "noise = \"n.txt\"\npath_loss_db = 85")).Channel;
        LinkModel link = Recording.Whole(channel).Fit(Range.All, null).Model;
        Assert.AreEqual(2, link.States);
        Assert.AreEqual(0.75, link.Ack[0][0][0], 0.005);
        Assert.AreEqual(0, link.Ack[0][0][1], 1e-6);
        Assert.AreEqual(0.25, link.Loss[0][0][1], 0.005);
        Assert.AreEqual(channel.Radio.SenseMj, link.Energy[^1], 1e-12);
    }

    private static FittedLink Fit(SyntheticLink link) => Recording.Of((MeasuredChannel)link.ToProfile().Channel, link.Slots).Fit(Range.All, null);
}
