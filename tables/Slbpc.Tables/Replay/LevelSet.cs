using Slbpc.Tables.Profiles;
using Slbpc.Tables.Radios;

namespace Slbpc.Tables.Replay;

/// <summary>A radio's levels, numbered as in its table: the ladder, and then with several rates every power at every rate.</summary>
internal sealed class LevelSet
{
    public LevelSet(RadioSpec radio)
    {
        Radio = radio;
        Rates = radio.Rates;
        Rung[] ladder = radio.Rungs;
        RungCount = ladder.Length;
        Settings = Rates.Length == 1 ? ladder : [.. ladder, .. radio.Settings];
    }

    public RadioSpec Radio { get; }

    public Rate[] Rates { get; }

    /// <summary>By level.</summary>
    public Rung[] Settings { get; }

    public int RungCount { get; }

    /// <summary>The level that reaches furthest.</summary>
    public int Strongest => RungCount - 1;

    /// <summary>The level of a power at a rate. Both count from 0.</summary>
    public int LevelOf(int rate, int power) => Rates.Length == 1 ? power : RungCount + (rate * Radio.Dbm.Length) + power;
}
