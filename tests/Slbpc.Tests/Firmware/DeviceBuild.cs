namespace Slbpc.Tests.Firmware;

/// <summary>What the solution's build leaves of the projects compiled against nanoFramework's mscorlib.</summary>
internal static class DeviceBuild
{
    private static readonly string Configuration = new DirectoryInfo(AppContext.BaseDirectory).Parent.Name;

    /// <param name="project">Runtime, Link, Tuning, Node or DeviceTests.</param>
    /// <param name="fileName">A file in its output folder.</param>
    public static string Output(string project, string fileName)
    {
        string folder = project == "Node" ? "Slbpc.Node" : $"nano/Slbpc.{project}.Nano";
        return Path.Combine(Repository.Root, "firmware", folder, "bin", Configuration, "netstandard2.0", fileName);
    }

    public static string Assembly(string project) => Output(project, $"Slbpc.{project}.dll");

    /// <summary>The path of one of nanoFramework's tools. They are installed separately, so a test is skipped without it.</summary>
    public static string Tool(string variable)
    {
        string path = Environment.GetEnvironmentVariable(variable);
        if (string.IsNullOrEmpty(path))
        {
            Assert.Inconclusive($"Set {variable} to run this test. See docs/firmware.md.");
        }

        return path;
    }
}
