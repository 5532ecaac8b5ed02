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

    private bool Senses => channel.Feedback == Feedback.Sensed;

    public override Slot SlotAt(int index, double draw) => new(
        (float)(_curve.Threshold(draw) + Masking(_noise[index + 1]) + channel.PathLossDb),
        (short)Math.Round(-channel.PathLossDb),
        (short)Reading(index));

    public override FittedLink Fit(Range stretch, int? states)
    {
        (int start, int length) = stretch.GetOffsetAndLength(Length);
        float[] samples = _noise[start..(start + length + 1)];
        int lowest = (int)MathF.Round(samples.Min());
        int[] edges = Edges(samples, states);

        // Samples are kept in whole dB from the lowest.
        int highest = (int)MathF.Round(samples.Max());
        double[][] success = [.. Enumerable.Range(lowest, highest - lowest + 1).Select(SuccessByAction)];
        double[][] counts = Vectors.Zeros(edges.Length + 1, success.Length);
        var read = new byte[length];
        var met = new short[length];
        for (int slot = 0; slot < length; slot++)
        {
            read[slot] = (byte)StateEdges.StateOf(edges, Reading(start + slot));
            met[slot] = (short)(Reading(start + slot + 1) - lowest);
            counts[read[slot]][met[slot]]++;
        }

        return new FittedLink(Model(counts, success, lowest, edges), edges, _curve)
        {
            ExpectedGainDb = (int)Math.Round(-channel.PathLossDb),
            Polish = Senses ? new TracePolish(read, met, success) : null,
        };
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
        if (!Senses)
        {
            return [];
        }

        return states is { } count
            ? StateEdges.Split(ArrayStatistics.QuantileInplace(samples, 0.01), ArrayStatistics.QuantileInplace(samples, 0.99), count)
            : StateEdges.Filled(samples);
    }

    private double[] SuccessByAction(int noiseDbm) =>
    [
        .. Radio.Dbm.Select(dbm => _curve.Success(dbm - channel.PathLossDb - Masking(noiseDbm))),
        .. Senses && channel.MayWait ? [0.0] : Array.Empty<double>(),
    ];

    private LinkModel Model(double[][] counts, double[][] success, int lowest, int[] edges)
    {
        int levels = Radio.Dbm.Length;
        double senseMj = Senses ? Radio.SenseMj : 0;
        double[] energy = [.. success[0].Select((_, action) => (action < levels ? Radio.AttemptMj(action) : 0) + senseMj)];
        double[][] transition = Vectors.Zeros(counts.Length, counts.Length);
        double[][][] ack = [.. energy.Select(_ => Vectors.Zeros(counts.Length, counts.Length))];
        for (int state = 0; state < counts.Length; state++)
        {
            double[] row = SmoothedRow(counts, state);
            for (int sample = 0; sample < row.Length; sample++)
            {
                int next = StateEdges.StateOf(edges, lowest + sample);
                transition[state][next] += row[sample];
                for (int action = 0; action < ack.Length; action++)
                {
                    ack[action][state][next] += row[sample] * success[sample][action];
                }
            }
        }

        return new LinkModel(energy, levels, Vectors.Normalised([.. counts.Select(row => row.Sum())])!, transition, ack);
    }
}
