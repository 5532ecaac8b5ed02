using OxyPlot;
using Slbpc.Emulator.Charts;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Reports;

/// <summary>What was fitted to the first half of a log, held against the second.</summary>
/// <param name="fit">The fit.</param>
/// <param name="recording">The whole log.</param>
/// <param name="unseen">Its second half, as replayed.</param>
internal sealed class FitCharts(FittedLink fit, ISlotSource recording, Slot[] unseen)
{
    private const int MostDots = 400;

    private readonly Slot[] _seen = FirstSlots(recording, recording.Length - unseen.Length);

    public IEnumerable<Figure> Figures()
    {
        if (fit.Predictor is { } predictor)
        {
            yield return new Figure(
                NextGain(predictor),
                "Path gain is the signal less the power sent. The narrower the band, the less margin the table needs. "
                + "A lost frame has no reading, so its gain is estimated.");
        }

        yield return new Figure(
            Success(),
            "Where the dots lie below the line, the fit is too hopeful. "
            + "The replay itself assumes the radio's success curve at settings that the log did not try.");
        yield return new Figure(Halves(), "Where the halves differ, the table was scored on conditions that it had not seen.");
    }

    private static Slot[] FirstSlots(ISlotSource recording, int count)
    {
        var random = new SplitMix(0, 0);
        return [.. Enumerable.Range(0, count).Select(index => recording.SlotAt(index, random.NextDouble()))];
    }

    private static Scale Percentages(string title) => new(title, -3, 103) { Step = 20 };

    private static double Share(Slot[] slots, Rung rung) =>
        (double)slots.Count(slot => rung.EquivalentDbm >= slot.RequiredDbm) / slots.Length;

    private int Reading(Slot slot) => fit.Predictor == null ? slot.NoiseDbm : slot.GainDb;

    private Chart NextGain(GainPredictor predictor)
    {
        const int Steps = 40;
        var averages = new double[unseen.Length];
        averages[0] = unseen[0].GainDb;
        for (int slot = 1; slot < averages.Length; slot++)
        {
            averages[slot] = predictor.Update(averages[slot - 1], unseen[slot - 1].GainDb);
        }

        (double low, double high) = (averages.Min() - 1, averages.Max() + 1);
        IEnumerable<double> across = Enumerable.Range(0, Steps + 1).Select(step => low + ((high - low) * step / Steps));
        (double X, double Y)[] line = [.. across.Select(average => (average, predictor.Predict(average)))];
        int stride = (unseen.Length + MostDots - 1) / MostDots;
        var dots = averages.Zip(unseen, (average, slot) => (average, (double)slot.GainDb)).Where((_, index) => index % stride == 0);
        double width = 2 * predictor.DeviationDb;
        var soFar = new Scale("Path gain so far, averaged (dB)", low, high);
        return new Chart("Predicting the next slot", soFar, new Scale("Path gain in the next slot (dB)"))
            .Band("±2 deviations", OxyColor.FromAColor(60, Look.Sky), [.. line.Select(at => (at.X, at.Y - width, at.Y + width))])
            .Dots("unseen half", new Look(OxyColor.FromAColor(150, Look.Red)), dots, 2)
            .Line("fit", new Look(Look.Blue), line);
    }

    private Chart Success()
    {
        RadioSpec radio = recording.Radio;
        Rung[] rungs = radio.Rungs;
        double[] expected = fit.Predictor is null && fit.Model is { } model
            ? OverUnseenNoise(model.Success, rungs.Length)
            : Array.ConvertAll(rungs, rung => Share(_seen, rung));
        string title = radio.Rates.Length == 1 ? "Power (dBm)" : $"Power that reaches as far at {radio.Rates[0].Name} (dBm)";
        return new Chart("Frames that get through", new Scale(title), Percentages("Received (%)"))
            .Line("fit", new Look(Look.Blue), rungs.Zip(expected, (rung, share) => (rung.EquivalentDbm, 100 * share)))
            .Dots("unseen half, replayed", new Look(Look.Red), rungs.Select(rung => (rung.EquivalentDbm, 100 * Share(unseen, rung))), 3);
    }

    /// <summary>A noise trace's model gives each level's chance by state.</summary>
    private double[] OverUnseenNoise(double[][] success, int levels)
    {
        KeyValuePair<int, int>[] visits = [.. unseen.CountBy(slot => StateEdges.StateOf(fit.Edges, slot.NoiseDbm))];
        return [.. success.Take(levels).Select(byState => visits.Sum(state => state.Value * byState[state.Key]) / unseen.Length)];
    }

    private Chart Halves()
    {
        int[] fitted = Array.ConvertAll(_seen, Reading);
        int[] scored = Array.ConvertAll(unseen, Reading);
        (int low, int high) = (Math.Min(fitted.Min(), scored.Min()) - 1, Math.Max(fitted.Max(), scored.Max()) + 1);
        IEnumerable<(double, double)> Cumulative(int[] readings)
        {
            Dictionary<int, int> counts = readings.CountBy(reading => reading).ToDictionary();
            for (int reading = low, below = 0; reading <= high; reading++)
            {
                below += counts.GetValueOrDefault(reading);
                yield return (reading, 100.0 * below / readings.Length);
            }
        }

        var across = new Scale(fit.Predictor == null ? "Noise (dBm)" : "Path gain (dB)");
        return new Chart("The two halves of the log", across, Percentages("Slots at or below (%)"))
            .Line("fitted half", new Look(Look.Blue), Cumulative(fitted))
            .Line("unseen half", new Look(Look.Red, Dashes: LineStyle.Dash), Cumulative(scored));
    }
}
