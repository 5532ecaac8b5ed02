namespace Slbpc.Tables.Logs;

/// <summary>Finds the log that a profile names, and keeps it for the profile's variations.</summary>
/// <param name="open">Opens a log that is not on disk; null for files.</param>
internal sealed class LogSource(string profilePath, Func<string, Stream>? open)
{
    private Reading? _last;

    public bool Exists(string name) => open is not null || File.Exists(PathOf(name));

    public string? FullPath(string name) => open is null ? Path.GetFullPath(PathOf(name)) : null;

    public PacketLog Packets(string name, LogOptions options) => Read(name, options, PacketLogReader.Read);

    public NoiseTrace Noise(string name, LogOptions options) => Read(name, options, NoiseTraceReader.Read);

    private string PathOf(string name)
    {
        string folder = Path.GetDirectoryName(profilePath) ?? "";
        string path = Path.Combine(folder, name);

        // A profile written on Windows may use its separator.
        return File.Exists(path) ? path : Path.Combine(folder, name.Replace('\\', '/'));
    }

    private T Read<T>(string name, LogOptions options, Func<Stream, string, LogOptions, T> read)
        where T : class
    {
        if (_last is { Content: T kept } last && last.Options == options)
        {
            return kept;
        }

        T content;
        if (open is null)
        {
            string path = PathOf(name);
            content = TextFile.Read(path, Limits.LogBytes, stream => read(stream, path, options));
        }
        else
        {
            using var stream = open(name);
            content = read(stream, name, options);
        }

        _last = new Reading(options, content);
        return content;
    }

    private sealed record Reading(LogOptions Options, object Content);
}
