using Slbpc.Tables.Models;

namespace Slbpc.Tables.Fitting;

/// <summary>A link model fitted to a recording, and how the runtime is to find its state.</summary>
/// <param name="Model">For a noise trace. Its initial distribution is the share of slots spent in each state.</param>
/// <param name="Edges">The lowest path gain, or noise, of each state but the first.</param>
/// <param name="Curve">The success curve that the model assumes.</param>
internal sealed record FittedLink(LinkModel? Model, int[] Edges, ReceptionCurve Curve)
{
    /// <summary>For a packet log: how the next path gain follows from those before.</summary>
    public GainPredictor? Predictor { get; init; }

    /// <summary>For a noise trace: the path gain that the profile states.</summary>
    public int? ExpectedGainDb { get; init; }

    /// <summary>For a noise trace: improves the model's optimum on the trace itself.</summary>
    public TracePolish? Polish { get; init; }

    /// <summary>The state with half of the slots on either side.</summary>
    public int MedianState()
    {
        double share = 0;
        return Math.Max(0, Array.FindIndex(Model!.Initial, occupancy => (share += occupancy) >= 0.5));
    }
}
