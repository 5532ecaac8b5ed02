namespace Slbpc.Tests.Support;

/// <summary>Where the tests find their input files.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string Reference(string fileName) => Path.Combine(Root, "tests", "reference", fileName);

    /// <summary>A measured trace. These are other people's data, kept outside the project, so the test is skipped without them.</summary>
    public static string Trace(string fileName)
    {
        string folder = Environment.GetEnvironmentVariable("SLBPC_TRACES");
        if (string.IsNullOrEmpty(folder))
        {
            Assert.Inconclusive("Set SLBPC_TRACES to the folder of measured traces to run this test.");
        }

        return Path.GetFullPath(Path.Combine(folder, fileName));
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "DeviceController.sln")))
        {
            folder = folder.Parent;
        }

        return folder.FullName;
    }
}
