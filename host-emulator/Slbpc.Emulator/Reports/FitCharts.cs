using OxyPlot;
using Slbpc.Emulator.Charts;
using Slbpc.Tables.Fitting;
using Slbpc.Tables.Replay;

namespace Slbpc.Emulator.Reports;

/// <summary>The model fitted to the first half of a log, held against the second.</summary>
/// <param name="fit">The model.</param>
/// <param name="recording">The whole log.</param>
/// <param name="unseen">Its second half, as replayed.</param>
internal sealed class FitCharts(FittedLink fit, Recording recording, Slot[] unseen)
{
    private const int MostDots = 400;

    private string ReadingTitle => fit.Predictor == null ? "Noise (dBm)" : "Path gain (dB)";

    public IEnumerable<Figure> Figures()
    {
        double[] known = Known();
        if (fit.Predictor is { } predictor)
        {
            yield return new Figure(
                NextGain(predictor, known),
                "Path gain is RSSI less the power sent. The narrower the band, the less margin the table needs. A lost frame has no RSSI, so its gain is estimated.");
        }

        yield return new Figure(
            Success(known), "Where the dots lie below the line, the fit is too hopeful. The replay itself assumes the radio's success curve at powers that the log did not try.");
        yield return new Figure(Halves(), "Where the halves differ, the table was scored on conditions that it had not seen.");
    }

    private int Reading(Slot slot) => fit.Predictor == null ? slot.NoiseDbm : slot.GainDb;

    /// <summary>What the state is taken from, before each slot: the noise, or the running average of the gains.</summary>
    private double[] Known()
    {
        if (fit.Predictor is not { } predictor)
        {
            return Array.ConvertAll(unseen, slot => (double)slot.NoiseDbm);
        }

        var averages = new double[unseen.Length];
        averages[0] = unseen[0].GainDb;
        for (int slot = 1; slot < averages.Length; slot++)
        {
            averages[slot] = predictor.Update(averages[slot - 1], unseen[slot - 1].GainDb);
        }

        return averages;
    }

    private Chart NextGain(GainPredictor predictor, double[] averages)
    {
        (double low, double high) = (averages.Min() - 1, averages.Max() + 1);
        (double X, double Y)[] line = [.. Enumerable.Range(0, 41).Select(step => low + ((high - low) * step / 40)).Select(average => (average, predictor.Predict(average)))];
        int stride = (unseen.Length + MostDots - 1) / MostDots;
        return new Chart("Predicting the next slot", new Scale("Path gain so far, averaged (dB)", low, high), new Scale("Path gain in the next slot (dB)"))
            .Band("±2 deviations", OxyColor.FromAColor(60, Look.Sky), [.. line.Select(at => (at.X, at.Y - (2 * predictor.DeviationDb), at.Y + (2 * predictor.DeviationDb)))])
            .Dots("unseen half", new Look(OxyColor.FromAColor(150, Look.Red)), averages.Index().Where(at => at.Index % stride == 0).Select(at => (at.Item, (double)unseen[at.Index].GainDb)), 2)
            .Line("fit", new Look(Look.Blue), line);
    }

    private Chart Success(double[] known)
    {
        int[] dbm = recording.Radio.Dbm;
        KeyValuePair<int, int>[] visits = [.. known.CountBy(reading => StateEdges.StateOf(fit.Edges, reading))];
        double Fitted(int level) => fit.Model is { } model
            ? visits.Sum(state => state.Value * model.Success[level][state.Key]) / known.Length
            : unseen.Average(slot => fit.Curve.Success(dbm[level] + slot.GainDb));
        return new Chart("Frames that get through", new Scale("Power (dBm)"), new Scale("Acknowledged (%)", -3, 103) { Step = 20 })
            .Line("fit", new Look(Look.Blue), dbm.Select((power, level) => ((double)power, 100 * Fitted(level))))
            .Dots("unseen half, replayed", new Look(Look.Red), dbm.Select(power => ((double)power, 100.0 * unseen.Count(slot => power >= slot.RequiredDbm) / unseen.Length)), 3);
    }

    private Chart Halves()
    {
        int[] fitted = [.. Enumerable.Range(0, recording.Length - unseen.Length).Select(index => Reading(recording.SlotAt(index, 0.5)))];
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

        return new Chart("The two halves of the log", new Scale(ReadingTitle), new Scale("Slots at or below (%)", -3, 103) { Step = 20 })
            .Line("fitted half", new Look(Look.Blue), Cumulative(fitted))
            .Line("unseen half", new Look(Look.Red, Dashes: LineStyle.Dash), Cumulative(scored));
    }
}
