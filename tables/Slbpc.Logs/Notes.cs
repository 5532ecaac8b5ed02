namespace Slbpc.Logs;

/// <summary>Words the refusals of one log, and collects its warnings.</summary>
internal sealed class Notes(string path)
{
    private readonly List<string> _warnings = [];

    public string Path => path;

    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>How the user says which column has a role.</summary>
    public static string Settle(ColumnRole role)
    {
        string key = role.ToString().ToLowerInvariant();
        return $"Choose with --{key}-column, or columns.{key} in the profile" + (role == ColumnRole.Rssi ? "." : "; \"none\" uses none.");
    }

    public InputException Refusal(string problem) => new(path, problem);

    public void Warn(string warning) => _warnings.Add($"{path}: {warning}");

    public void Warn(int line, string warning) => _warnings.Add($"{path}({line}): {warning}");

    /// <summary>Warns once of something that happened, however often it did.</summary>
    public void Warn(Tally tally, string what, string consequence)
    {
        if (tally.Count > 0)
        {
            Warn(tally.FirstLine, $"{what}{(tally.Count > 1 ? $" ({tally.Count} times, first here)" : "")}. {consequence}");
        }
    }
}

/// <summary>How often something happened, and where to look.</summary>
internal sealed class Tally
{
    public int Count { get; private set; }

    public int FirstLine { get; private set; } = int.MaxValue;

    public void Add(int line)
    {
        Count++;
        FirstLine = Math.Min(FirstLine, line);
    }
}
