namespace Slbpc.Tables.Fitting;

/// <summary>How a frame's chance rises with its RSSI: a logistic curve in dB, under a floor of losses that no power removes.</summary>
/// <param name="MidDbm">Where half of the frames get through, the floor aside.</param>
/// <param name="WidthDb">The logistic scale: 1 dB goes from 10% to 90% in 4.4 dB.</param>
/// <param name="Floor">The share of frames lost at any power.</param>
internal sealed record ReceptionCurve(double MidDbm, double WidthDb = 1, double Floor = 0)
{
    /// <summary>The chance that a frame is strong enough, the floor aside.</summary>
    public double Clears(double rssiDbm) => 1 / (1 + Math.Exp((MidDbm - rssiDbm) / WidthDb));

    public double Success(double rssiDbm) => (1 - Floor) * Clears(rssiDbm);

    /// <summary>The inverse of <see cref="Clears"/>: the RSSI needed in a slot with this uniform draw.</summary>
    public double Threshold(double draw) => MidDbm + (WidthDb * Math.Log(draw / (1 - draw)));
}
