using MathNet.Numerics.Statistics;
using Slbpc.Tables.Models;
using Slbpc.Tables.Numerics;
using Slbpc.Tables.Profiles;
using Slbpc.Tables.Replay;

namespace Slbpc.Tables.Fitting;

/// <summary>
/// A noise trace over a fixed path loss. The sender reads one sample and its frame meets the next,
/// so the outcome and the next state come from the same sample, and are counted together.
/// </summary>
internal sealed class NoiseRecording(NoiseChannel channel, int slots) : Recording(channel.Radio)
{
    /// <summary>Every row borrows this many samples' worth from its neighbours, which matters only where it has few of its own.</summary>
    private const double BorrowedSamples = 10;

    private readonly float[] _noise = channel.Trace.Dbm;
    private readonly ReceptionCurve _curve = new(channel.Radio.SensitivityDbm);

    public override int Length => slots;

    public override Slot SlotAt(int index, double draw) => new(
        (float)(_curve.Threshold(draw) + Masking(_noise[index + 1]) + channel.PathLossDb), (short)Math.Round(-channel.PathLossDb), (short)Reading(index));

    public override FittedLink Fit(Range stretch, int? states)
    {
        (int start, int length) = stretch.GetOffsetAndLength(Length);
        float[] samples = _noise[start..(start + length + 1)];
        int lowest = (int)MathF.Round(samples.Min());
        int[] edges = Edges(samples, states);

        // By state, then the next sample in whole dB from the lowest.
        double[][] counts = Vectors.Zeros(edges.Length + 1, (int)MathF.Round(samples.Max()) - lowest + 1);
        for (int index = start; index < start + length; index++)
        {
            counts[StateEdges.StateOf(edges, Reading(index))][Reading(index + 1) - lowest]++;
        }

        return new FittedLink(Model(counts, lowest, edges), edges, _curve) { ExpectedGainDb = (int)Math.Round(-channel.PathLossDb) };
    }

    private static double[] SmoothedRow(double[][] counts, int state)
    {
        var nearby = new double[counts[state].Length];
        for (int other = 0; other < counts.Length; other++)
        {
            // By shape rather than by count, or a quiet floor with most of the samples would swamp the loud rows.
            Vectors.AddScaled(nearby, counts[other], Math.Pow(0.5, Math.Abs(other - state)) / (counts[other].Sum() + BorrowedSamples));
        }

        double[] row = [.. counts[state]];
        Vectors.AddScaled(row, nearby, BorrowedSamples / nearby.Sum());
        return Vectors.Normalised(row)!;
    }

    private int Reading(int index) => (int)MathF.Round(_noise[index]);

    /// <summary>How far a noise sample lifts the RSSI needed above the sensitivity.</summary>
    private double Masking(double noiseDbm) => Math.Max(0, noiseDbm + Radio.RequiredSnrDb - Radio.SensitivityDbm);

    private int[] Edges(float[] samples, int? states)
    {
        // An ACK says nothing of the noise, so without sensing there is nothing to tell apart.
        if (channel.Feedback == Feedback.Ack)
        {
            return [];
        }

        double deviation = ArrayStatistics.PopulationStandardDeviation(samples);
        double low = ArrayStatistics.QuantileInplace(samples, 0.001);
        double high = ArrayStatistics.QuantileInplace(samples, 0.999);

        // Scott's rule for the bins of a histogram.
        return states is { } count ? StateEdges.Split(low, high, count) : StateEdges.Stepped(low + 1, high, 3.5 * deviation / Math.Cbrt(samples.Length));
    }

    private LinkModel Model(double[][] counts, int lowest, int[] edges)
    {
        bool sensed = channel.Feedback == Feedback.Sensed;
        int levels = Radio.Dbm.Length;
        double[] energy = [.. Enumerable.Range(0, levels + (sensed && channel.MayWait ? 1 : 0))
            .Select(action => (action < levels ? Radio.AttemptMj(action) : 0) + (sensed ? Radio.SenseMj : 0))];
        double[][] transition = Vectors.Zeros(counts.Length, counts.Length);
        double[][][] ack = [.. energy.Select(_ => Vectors.Zeros(counts.Length, counts.Length))];
        for (int state = 0; state < counts.Length; state++)
        {
            double[] row = SmoothedRow(counts, state);
            for (int sample = 0; sample < row.Length; sample++)
            {
                int next = StateEdges.StateOf(edges, lowest + sample);
                transition[state][next] += row[sample];
                for (int level = 0; level < levels; level++)
                {
                    ack[level][state][next] += row[sample] * _curve.Success(Radio.Dbm[level] - channel.PathLossDb - Masking(lowest + sample));
                }
            }
        }

        return new LinkModel(energy, levels, Vectors.Normalised([.. counts.Select(row => row.Sum())])!, transition, ack);
    }
}
