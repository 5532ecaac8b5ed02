namespace Slbpc.Tables.Fitting;

/// <summary>Cuts a range of readings, in whole dB, into states.</summary>
internal static class StateEdges
{
    private const int MostStates = 40;
    private const int FewestReadings = 50;

    // What a table can store.
    private const int LowestEdge = -255;
    private const int HighestEdge = -1;

    /// <summary>A state for each dB where readings are dense, and wider ones elsewhere, so that each has enough readings to fit.</summary>
    public static int[] Filled(float[] readings)
    {
        int fewest = Math.Max(FewestReadings, readings.Length / (4 * MostStates));
        KeyValuePair<int, int>[] counts = [.. readings.CountBy(reading => (int)MathF.Round(reading)).OrderBy(count => count.Key)];
        for (; ; fewest *= 2)
        {
            List<int> edges = [];
            int inState = 0;
            int left = readings.Length;
            foreach ((int reading, int count) in counts)
            {
                if (inState >= fewest && left >= fewest)
                {
                    edges.Add(reading);
                    inState = 0;
                }

                inState += count;
                left -= count;
            }

            if (edges.Count < MostStates)
            {
                return Storable(edges);
            }
        }
    }

    /// <summary>So many states of equal width; fewer if that would be under 1 dB.</summary>
    public static int[] Split(double low, double high, int states) =>
        Storable(Enumerable.Range(1, states - 1).Select(index => (int)Math.Round(low + ((high - low) * index / states))));

    public static int StateOf(int[] edges, double reading)
    {
        int found = Array.BinarySearch(edges, (int)Math.Floor(reading));
        return found >= 0 ? found + 1 : ~found;
    }

    private static int[] Storable(IEnumerable<int> edges) =>
        [.. edges.Select(edge => Math.Clamp(edge, LowestEdge, HighestEdge)).Distinct().Order()];
}
