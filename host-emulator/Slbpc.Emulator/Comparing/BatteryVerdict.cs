using Slbpc.Emulator.Wording;
using Slbpc.Tables.Profiles;
using static System.FormattableString;

namespace Slbpc.Emulator.Comparing;

/// <summary>The sentences of a verdict that are about the battery.</summary>
internal static class BatteryVerdict
{
    /// <summary>Null unless something takes more of the charge than the radio does, so that power control is not the best lever.</summary>
    public static string? WhatDominates(BatteryLife life, NodeSpec node)
    {
        (double Mah, string Name, string Remedy)[] parts =
        [
            (life.SleepMah, "Sleep", Invariant($"a board that sleeps at less than {node.SleepUa:0.#} µA")),
            (life.ProcessorMah, "The processor",
                Invariant($"reporting less often, waking for less than {node.WakeMs:0.#} ms, or drawing less than {node.ActiveMa:0.#} mA")),
            (life.SelfDischargeMah, "The cell's self-discharge", "a cell that keeps its charge longer"),
        ];
        (double mah, string name, string remedy) = parts.MaxBy(part => part.Mah);
        string Share(double part) => Invariant($"{100 * part / life.TotalMah:0}%");
        return mah > life.RadioMah
            ? $"{name} dominates: it takes {Share(mah)} of the charge, and the radio {Share(life.RadioMah)}. "
                + $"What would help most is {remedy}."
            : null;
    }

    public static string Days(BatteryLife table, BatteryLife fullPower) =>
        $"The battery lasts {Numbers.Days(table.Days)} days, against {Numbers.Days(fullPower.Days)} at full power.";
}
