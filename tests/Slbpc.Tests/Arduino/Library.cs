using System.Text.RegularExpressions;
using Slbpc.Tests.Packaging;

namespace Slbpc.Tests.Arduino;

/// <summary>The Arduino library's files, and the tools that build them.</summary>
internal static partial class Library
{
    public static string Folder { get; } = Path.Combine(Repository.Root, "firmware", "arduino", "Slbpc");

    public static string Sources => Path.Combine(Folder, "src");

    public static string Profiles => Path.Combine(Folder, "extras", "profiles");

    public static string Example(string name) => Path.Combine(Folder, "examples", name, name + ".ino");

    /// <summary>A file or folder beside these tests.</summary>
    public static string TestFile(string path) => Path.Combine(Repository.Root, "tests", "Slbpc.Tests", "Arduino", path);

    /// <summary>A ready table's bytes, as a sketch gets them.</summary>
    public static byte[] ReadyTable(string name)
    {
        string header = File.ReadAllText(Path.Combine(Sources, "slbpc_tables.h"));
        int start = header.IndexOf($" slbpc_table_{name}[", StringComparison.Ordinal);
        string array = header[start..header.IndexOf("};", start, StringComparison.Ordinal)];
        return Convert.FromHexString(string.Concat(HexByte().Matches(array).Select(match => match.Groups[1].Value)));
    }

    /// <summary>A missing tool skips the test, except in CI.</summary>
    public static string Tool(string name)
    {
        try
        {
            return CTools.Find(name);
        }
        catch (AssertInconclusiveException) when (Environment.GetEnvironmentVariable("CI") == "true")
        {
            throw new AssertFailedException($"CI must install {name}.");
        }
    }

    /// <summary>Compiles for this computer, against the fake stacks, in the oldest C++ that an Arduino core uses.</summary>
    public static void Compile(ScratchFolder folder, params string[] arguments) => CTools.Succeed(
        folder, Tool("g++"), [.. CTools.Strict, "-std=c++11", "-I", Sources, "-isystem", TestFile("fakes"), .. arguments]);

    [GeneratedRegex("0x([0-9A-Fa-f]{2})")]
    private static partial Regex HexByte();
}
