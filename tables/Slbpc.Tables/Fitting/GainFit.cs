using MathNet.Numerics.Statistics;
using Slbpc.Tables.Models;
using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables.Fitting;

/// <summary>
/// The link model of a packet log. The state is the running average of the path gain. A slot's gain is the prediction from that
/// state plus an error, drawn from those in and near the state where there are many and from the whole log's where there are few,
/// so states that the log never reached still get a sound row.
/// </summary>
internal sealed class GainFit
{
    /// <summary>Every state borrows this many errors' worth from the whole log.</summary>
    private const double BorrowedSamples = 80;

    /// <summary>A state this many deviations wide costs about 0.2% more energy than knowing the average exactly.</summary>
    private const double StateWidthInDeviations = 0.4;

    /// <summary>States within about this many deviations share their errors.</summary>
    private const double NearbyInDeviations = 0.7;

    private readonly ReadOnlyMemory<float> _gains;
    private readonly ReadOnlyMemory<bool> _inFloor;
    private readonly ReceptionCurve _curve;
    private readonly RadioSpec _radio;
    private readonly GainPredictor _predictor;
    private readonly float[] _averages;

    public GainFit(ReadOnlyMemory<float> gains, ReadOnlyMemory<bool> inFloor, ReceptionCurve curve, RadioSpec radio)
    {
        _gains = gains;
        _inFloor = inFloor;
        _curve = curve;
        _radio = radio;
        _predictor = GainPredictor.Fit(gains);
        _averages = new float[gains.Length];
        double average = gains.Span[0];
        for (int index = 0; index < gains.Length; index++)
        {
            _averages[index] = (float)average;
            average = _predictor.Update(average, gains.Span[index]);
        }
    }

    public FittedLink Fit(int? stateCount)
    {
        int[] edges = Edges(stateCount);
        int states = edges.Length + 1;
        var all = new ErrorHistogram(_predictor.DeviationDb);
        ErrorHistogram[] errors = [.. Enumerable.Range(0, states).Select(_ => new ErrorHistogram(_predictor.DeviationDb))];
        var floorLosses = new double[states];
        var averageSums = new double[states];
        for (int index = 0; index < _gains.Length; index++)
        {
            int state = StateEdges.StateOf(edges, _averages[index]);
            double error = _gains.Span[index] - _predictor.Predict(_averages[index]);
            all.Add(error);
            errors[state].Add(error);
            floorLosses[state] += _inFloor.Span[index] ? 1 : 0;
            averageSums[state] += _averages[index];
        }

        double[][] transition = Vectors.Zeros(states, states);
        double[][][] ack = [.. _radio.Dbm.Select(_ => Vectors.Zeros(states, states))];
        for (int state = 0; state < states; state++)
        {
            double count = errors[state].Count;
            ReceptionCurve curve = _curve with { Floor = (floorLosses[state] + (BorrowedSamples * _curve.Floor)) / (count + BorrowedSamples) };
            double[] averages = AveragesIn(edges, state, averageSums[state] / count);
            foreach ((double error, double chance) in Nearby(errors, all, edges, state).Distribution(all.Count))
            {
                foreach (double average in averages)
                {
                    double gain = _predictor.Predict(average) + error;

                    // Without smoothing the state is a whole reading, rounded; with it, the runtime rounds its average down.
                    int next = StateEdges.StateOf(edges, _predictor.Update(average, gain) + (_predictor.Smoothing == 0 ? 0.5 : 0));
                    transition[state][next] += chance / averages.Length;
                    for (int level = 0; level < ack.Length; level++)
                    {
                        ack[level][state][next] += chance / averages.Length * curve.Success(gain + _radio.Dbm[level]);
                    }
                }
            }
        }

        double[] energy = [.. _radio.Dbm.Select((_, level) => _radio.AttemptMj(level))];
        double[] occupancy = [.. errors.Select(histogram => histogram.Count / all.Count)];
        return new FittedLink(new LinkModel(energy, energy.Length, occupancy, transition, ack), edges, _curve) { Predictor = _predictor };
    }

    /// <summary>A state's errors with those of the states around it: a link may be steadier at one gain than at another.</summary>
    private ErrorHistogram Nearby(ErrorHistogram[] errors, ErrorHistogram all, int[] edges, int state)
    {
        double Position(int of) => of == 0 ? edges.FirstOrDefault() - 1 : edges[of - 1];
        var nearby = new ErrorHistogram(_predictor.DeviationDb);
        nearby.Add(all, BorrowedSamples / all.Count);
        for (int other = 0; other < errors.Length; other++)
        {
            double deviations = (Position(other) - Position(state)) / (NearbyInDeviations * _predictor.DeviationDb);
            nearby.Add(errors[other], Math.Exp(-deviations * deviations / 2));
        }

        return nearby;
    }

    /// <summary>By default the states span every gain at which the choice of level can matter, whether the log went there or not.</summary>
    private int[] Edges(int? states)
    {
        double spread = _predictor.DeviationDb + _curve.WidthDb;
        double low = _curve.MidDbm - _radio.Dbm[^1];
        double high = _curve.MidDbm - _radio.Dbm[0] + (3 * spread);
        if (states is not { } count)
        {
            return StateEdges.Stepped(low, high, StateWidthInDeviations * _predictor.DeviationDb);
        }

        float[] averages = [.. _averages];
        return StateEdges.Split(
            Math.Clamp(ArrayStatistics.QuantileInplace(averages, 0.02), low, high), Math.Clamp(ArrayStatistics.QuantileInplace(averages, 0.98), low, high), count);
    }

    /// <summary>Averages that stand for a state. The two outer states have no far edge, so they go by the log's mean there.</summary>
    private double[] AveragesIn(int[] edges, int state, double loggedMean)
    {
        if (state == 0 || state == edges.Length)
        {
            return [!double.IsNaN(loggedMean) ? loggedMean : state == 0 ? edges[0] - 1 : edges[^1] + 1];
        }

        int width = edges[state] - edges[state - 1];
        int points = Math.Min(4, _predictor.Smoothing == 0 ? width : 2 * width);
        double first = edges[state - 1] - (_predictor.Smoothing == 0 ? 0.5 : 0);
        return [.. Enumerable.Range(0, points).Select(point => first + ((point + 0.5) * width / points))];
    }
}
