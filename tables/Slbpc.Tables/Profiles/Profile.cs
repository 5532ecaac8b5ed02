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

    internal ChannelSpec Channel { get; }

    internal QueueSpec Queue { get; }

    internal Objective Objective { get; }

    /// <summary>What was accepted but deserves a word to the user.</summary>
    internal IReadOnlyList<string> Warnings { get; init; } = [];
}
