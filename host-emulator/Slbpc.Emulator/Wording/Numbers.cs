using System.Globalization;

namespace Slbpc.Emulator.Wording;

/// <summary>How figures are written for people, in the terminal and on a page alike. One that is not finite is a dash.</summary>
internal static class Numbers
{
    /// <summary>To the decimals that suit a figure of this size.</summary>
    public static string Show(double value, double? size = null) => Format(value, Math.Abs(size ?? value) switch
    {
        >= 1e7 or (> 0 and < 1e-3) => "0.###e0",
        >= 1e4 => "0",
        > 100 => "0.0",
        >= 1 or 0 => "0.00",
        _ => "0.0000",
    });

    /// <summary>With its interval, if it has one, to the same decimals.</summary>
    public static string WithInterval(double value, double halfWidth, double? size = null) =>
        Show(value, size) + (double.IsFinite(value) && double.IsFinite(halfWidth) ? $"±{Show(halfWidth, size ?? value)}" : "");

    /// <summary>A share in hundredths, without the sign.</summary>
    public static string Percent(double share) => Show(100 * share, size: 1);

    public static string Days(double days) => Format(days, days < 10 ? "0.0#" : "#,0");

    private static string Format(double value, string format) =>
        double.IsFinite(value) ? value.ToString(format, CultureInfo.InvariantCulture) : "-";
}
