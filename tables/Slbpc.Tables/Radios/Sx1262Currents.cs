namespace Slbpc.Tables.Radios;

/// <summary>The SX1262's supply current in mA at each level from -9 to +22 dBm, by three accounts.</summary>
internal static class Sx1262Currents
{
    public static readonly string[] Names = ["measured", "measured-tuned", "semtech"];

    /// <summary>One PA setting at every level, as in our driver and Semtech's. Medians from radiolib-org/power-tests (MIT).</summary>
    public static readonly double[] Measured =
    [
        18.5, 19.5, 20.5, 21.5, 23.6, 24.6, 25.6, 27.6, 29.6, 31.6, 33.5, 36.1, 37.8, 41.1, 43.3, 46.3,
        49.9, 53.5, 57.5, 61.3, 65.8, 70.7, 76.4, 81.2, 85.7, 90.8, 96.2, 102.6, 109.7, 117.0, 124.0, 131.9,
    ];

    /// <summary>A PA setting chosen for each level, as in RadioLib. From the same readings; it does not always rise.</summary>
    private static readonly double[] MeasuredTuned =
    [
        14.5, 14.5, 15.3, 16.8, 17.6, 19.6, 20.7, 22.5, 20.5, 22.7, 21.6, 23.9, 23.1, 23.4, 33.2, 28.5,
        35.0, 44.7, 36.5, 37.4, 42.1, 47.1, 55.3, 57.3, 63.1, 73.5, 75.1, 82.6, 95.6, 107.2, 121.2, 131.9,
    ];

    /// <summary>The high-power PA with the DC-DC converter, from ral_sx126x_bsp.c in Lora-net/SWL2001.</summary>
    private static readonly double[] Semtech =
    [
        24.0, 25.4, 26.7, 28.0, 30.6, 31.9, 33.2, 35.7, 38.2, 40.6, 42.9, 46.2, 48.2, 51.8, 54.1, 57.0,
        60.3, 63.5, 67.1, 70.5, 74.2, 78.4, 83.5, 89.3, 92.4, 94.5, 95.4, 97.5, 100.1, 103.8, 109.1, 117.9,
    ];

    /// <summary>The currents for one of <see cref="Names"/>.</summary>
    public static double[] Named(string name) => name switch
    {
        "measured-tuned" => MeasuredTuned,
        "semtech" => Semtech,
        _ => Measured,
    };
}
