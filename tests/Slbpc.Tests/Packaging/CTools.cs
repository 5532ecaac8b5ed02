using System.Diagnostics;

namespace Slbpc.Tests.Packaging;

/// <summary>Runs compilers and what they make. A test that needs a missing compiler is skipped.</summary>
internal static class CTools
{
    public static readonly string[] Strict =
        ["-Wall", "-Wextra", "-Werror", "-pedantic", "-Wconversion", "-Wsign-conversion", "-Wshadow", "-Wundef"];

    /// <summary>A C file beside these tests.</summary>
    public static string Source(string fileName) => Path.Combine(Repository.Root, "tests", "Slbpc.Tests", "Packaging", fileName);

    public static string Find(string tool)
    {
        string path = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? tool + ".exe" : tool))
            .FirstOrDefault(File.Exists);
        if (path == null)
        {
            Assert.Inconclusive($"Install {tool} to run this test.");
        }

        return path;
    }

    /// <summary>Returns what the program printed, and fails the test unless it exits 0.</summary>
    public static string Succeed(ScratchFolder folder, string program, params string[] arguments)
    {
        (int exitCode, string output) = Run(folder, program, arguments);
        Assert.AreEqual(0, exitCode, output);
        return output;
    }

    public static (int ExitCode, string Output) Run(ScratchFolder folder, string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder.Path,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment["LC_ALL"] = "C";
        using var process = Process.Start(start);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return (process.ExitCode, output + error.Result);
    }
}
