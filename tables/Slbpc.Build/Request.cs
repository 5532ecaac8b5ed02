namespace Slbpc.Build;

/// <summary>One SlbpcProfile item, as the targets write it: a Key=value on each line.</summary>
internal sealed class Request(string path)
{
    public IReadOnlyDictionary<string, string> Metadata { get; } = File.ReadLines(path)
        .Select(line => line.Split('=', 2))
        .DistinctBy(pair => pair[0])
        .ToDictionary(pair => pair[0], pair => pair[^1]);

    public string Profile => Metadata.GetValueOrDefault("Profile", "");

    /// <summary>The name of the C# file to write.</summary>
    public string Source => Metadata.GetValueOrDefault("Source", "");
}
