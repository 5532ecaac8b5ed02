using Slbpc.Logs.Reading;

namespace Slbpc.Tables.Logs;

/// <summary>Finds the log that a profile names, and keeps it for the profile's variations.</summary>
/// <param name="open">Opens a log that is not on disk; null for files.</param>
internal sealed class LogSource(string profilePath, Func<string, Stream>? open)
{
    private Reading? _last;

    public bool Exists(string name) => open is not null || File.Exists(PathOf(name));

    public string? FullPath(string name) => open is null ? Path.GetFullPath(PathOf(name)) : null;

    public PacketLog Packets(string name, LogOptions options) => Read(name, options, LogReader.ReadPackets, LogReader.ReadPackets);

    public NoiseTrace Noise(string name, LogOptions options) => Read(name, options, LogReader.ReadNoise, LogReader.ReadNoise);

    /// <summary>Keeps a log or a trace that has been read already, as the answer for these options.</summary>
    public void Keep(LogOptions options, object content) => _last = new Reading(options, content);

    private static bool AreSame(LogOptions first, LogOptions second) =>
        first with { Columns = second.Columns, Senders = second.Senders } == second
        && first.Senders.SequenceEqual(second.Senders)
        && first.Columns.ToHashSet().SetEquals(second.Columns);

    private string PathOf(string name)
    {
        string folder = Path.GetDirectoryName(profilePath) ?? "";
        string path = Path.Combine(folder, name);

        // A profile written on Windows may use its separator.
        return File.Exists(path) ? path : Path.Combine(folder, name.Replace('\\', '/'));
    }

    private T Read<T>(string name, LogOptions options, Func<string, LogOptions, T> fromFile, Func<Stream, string, LogOptions, T> fromStream)
        where T : class
    {
        if (_last is { Content: T kept } last && AreSame(last.Options, options))
        {
            return kept;
        }

        using Stream? stream = open?.Invoke(name);
        T content = stream is null ? fromFile(PathOf(name), options) : fromStream(stream, name, options);
        Keep(options, content);
        return content;
    }

    private sealed record Reading(LogOptions Options, object Content);
}
