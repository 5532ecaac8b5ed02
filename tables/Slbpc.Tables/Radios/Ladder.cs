namespace Slbpc.Tables.Radios;

/// <summary>Picks the settings worth using.</summary>
internal static class Ladder
{
    /// <summary>The settings that no other beats in both energy and reach, rising in both.</summary>
    public static Rung[] Of(IEnumerable<Rung> settings)
    {
        List<Rung> rungs = [];
        foreach (Rung setting in settings.OrderBy(setting => setting.EnergyMj).ThenByDescending(setting => setting.ReachDb))
        {
            if (rungs.Count == 0 || setting.ReachDb > rungs[^1].ReachDb + 1e-6)
            {
                rungs.Add(setting);
            }
        }

        return [.. rungs];
    }
}
