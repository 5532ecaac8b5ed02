using Slbpc.Tables.Logs;
using Slbpc.Tables.Profiles;

namespace Slbpc.Tables;

/// <summary>A checked profile: an abstract model or a real link, a queue, and costs or a goal.</summary>
public sealed class Profile
{
    internal Profile(string path, ChannelSpec channel, QueueSpec queue, Objective objective)
    {
        Path = path;
        Channel = channel;
        Queue = queue;
        Objective = objective;
    }

    /// <summary>The profile's file, as it was given.</summary>
    public string Path { get; }

    /// <summary>The file's name without its extension, which names the outputs.</summary>
    public string Name => System.IO.Path.GetFileNameWithoutExtension(Path);

    /// <summary>The full path of the log or noise trace that the profile names, for a build system to watch; null if none.</summary>
    public string? LogPath => (Channel as MeasuredChannel)?.File;

    internal ChannelSpec Channel { get; }

    internal QueueSpec Queue { get; }

    internal Objective Objective { get; }

    /// <summary>Null if the profile says nothing of the device.</summary>
    internal NodeSpec? Node { get; init; }

    internal NetworkSpec Network { get; init; } = new();

    /// <summary>What was accepted but deserves a word to the user.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What the profile was read from; null for one made in memory.</summary>
    internal (ProfileDocument Document, LogSource Logs)? Source { get; init; }

    /// <summary>Reads and checks a profile, and the log or noise trace that it names.</summary>
    /// <exception cref="InputException">A file is missing or cannot be used.</exception>
    public static Profile Load(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Parse(TextFile.ReadAll(path, Limits.ProfileBytes), path);
    }

    /// <summary>Reads and checks a profile's text, and the log or noise trace that it names.</summary>
    /// <param name="text">TOML.</param>
    /// <param name="path">Names the profile in errors and outputs, and anchors the paths in it. It need not exist.</param>
    /// <exception cref="InputException">The text or the log cannot be used.</exception>
    public static Profile Parse(string text, string path)
    {
        ArgumentNullException.ThrowIfNull(text);
        ArgumentNullException.ThrowIfNull(path);
        return ProfileReader.Read(ProfileDocument.Parse(text, path), new LogSource(path, null));
    }

    /// <summary>Reads a profile whose log is not on disk. <paramref name="openLog"/> gets the name as the profile spells it.</summary>
    internal static Profile Parse(string text, string path, Func<string, Stream> openLog) =>
        ProfileReader.Read(ProfileDocument.Parse(text, path), new LogSource(path, openLog));

    /// <summary>The same profile on another channel. It can no longer be varied by key.</summary>
    internal Profile WithChannel(ChannelSpec channel) =>
        new(Path, channel, Queue, Objective) { Node = Node, Network = Network, Warnings = Warnings };

    /// <summary>The same profile with one number set, such as "cost.power". The log is not read again.</summary>
    internal Profile With(string key, double value) => Varied(document => document.With(key, value));

    /// <summary>The same profile with a Slbpc node as its receiver, and if given, another time for an SPI call.</summary>
    internal Profile ForNodeReceiver(double? spiCallMs = null) => Varied(document =>
        (spiCallMs is { } milliseconds ? document.With(NodeTiming.SpiCall, milliseconds) : document).With(NodeTiming.Receiver, "node"));

    private Profile Varied(Func<ProfileDocument, ProfileDocument> change)
    {
        var (document, logs) = Source ?? throw new InvalidOperationException("Only a profile that was read from text can be varied.");
        return ProfileReader.Read(change(document), logs);
    }
}
