// Programs know this type by the namespace of Slbpc.Tables, which forwards it here.
namespace Slbpc.Tables;

/// <summary>A profile, log, table or option cannot be used. The message names the file, the place and the fix.</summary>
public sealed class InputException : Exception
{
    /// <summary>A problem at one line of a file.</summary>
    public InputException(string? file, int line, string problem)
        : base(file is null ? problem : line > 0 ? $"{file}({line}): {problem}" : $"{file}: {problem}")
    {
        File = file;
        Line = line;
        Problem = problem;
    }

    /// <summary>A problem with a whole file, or with an option if <paramref name="file"/> is null.</summary>
    public InputException(string? file, string problem)
        : this(file, 0, problem)
    {
    }

    /// <summary>The file at fault, or null if it is an option.</summary>
    public string? File { get; }

    /// <summary>The line at fault, from 1; 0 if it is the whole file.</summary>
    public int Line { get; }

    /// <summary>What is wrong and how to fix it, without the place.</summary>
    public string Problem { get; }
}
