using System.Text.Json;

namespace Slbpc.Logs.Json;

/// <summary>Takes the tokens of a file's JSON values, one value after another.</summary>
internal interface IJsonVisitor
{
    /// <summary>Whether it has seen enough.</summary>
    bool IsDone { get; }

    /// <summary>A value follows on a line of its own, after a time stamp or other text that may be empty.</summary>
    void StartLine(ReadOnlySpan<char> stamp, ReadOnlySpan<char> prefix);

    /// <summary>Takes the reader's current token. The line is that of the last object that began.</summary>
    void Take(ref Utf8JsonReader reader, int line);

    /// <summary>The value that has begun is garbled or cut off.</summary>
    void Abandon(int line);
}
