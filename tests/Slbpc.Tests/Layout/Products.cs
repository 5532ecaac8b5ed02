namespace Slbpc.Tests.Layout;

/// <summary>The compiled projects that the tool is made of.</summary>
internal static class Products
{
    public static IEnumerable<string> Paths => Directory.EnumerateFiles(AppContext.BaseDirectory, "Slbpc.*.dll")
        .Where(path => !IsTest(Path.GetFileNameWithoutExtension(path)));

    public static string PathOf(string project) => Path.Combine(AppContext.BaseDirectory, project + ".dll");

    public static bool IsTest(string project) => Directory.Exists(Path.Combine(Repository.Root, "tests", project));
}
