using static System.FormattableString;

namespace Slbpc.Tables.Profiles;

/// <summary>The numbers that a key accepts. NaN and the infinities are never among them.</summary>
internal sealed record Bounds(double Least, double Most, bool IsWhole = false)
{
    public static readonly Bounds Chance = new(0, 1);
    public static readonly Bounds NotNegative = new(0, Limits.Magnitude);
    public static readonly Bounds Positive = new(1 / Limits.Magnitude, Limits.Magnitude);
    public static readonly Bounds TransmitDbm = new(-60, 60);
    public static readonly Bounds OffsetDb = new(-300, 300);
    public static readonly Bounds Milliamps = new(0.001, 100_000);
    public static readonly Bounds Milliseconds = new(0, 600_000);

    public static Bounds Whole(int least, int most) => new(least, most, IsWhole: true);

    public bool Contains(double value) => value >= Least && value <= Most && (!IsWhole || value == Math.Floor(value));

    public override string ToString() => Invariant($"a {(IsWhole ? "whole " : "")}number from {Least:G9} to {Most:G9}");
}
