namespace Slbpc.Tests.Compatibility;

/// <summary>
/// The files in first-release/ stand for what users wrote for the first release, and for what its tool gave them. They are never
/// edited or regenerated. Its C# files end in .txt, so that no project compiles or formats them. The log is synthetic.
/// </summary>
internal static class FirstRelease
{
    public static string PathOf(string name) =>
        Path.Combine(Repository.Root, "tests", "Slbpc.Tests", "Compatibility", "first-release", name);

    public static string Text(string name) => File.ReadAllText(PathOf(name));

    /// <summary>A scratch folder with the profiles, their logs, and the table that the first release built.</summary>
    public static ScratchFolder Copy()
    {
        var folder = new ScratchFolder();
        string[] paths =
        [
            .. Directory.GetFiles(PathOf("")),
            .. Directory.GetFiles(PathOf("../../Fuzzing/format-1"), "noise.t*"),
            Path.Combine(Repository.Root, "tables", "profiles", "example-log.csv"),
        ];
        foreach (string path in paths)
        {
            File.Copy(path, folder.PathOf(Path.GetFileName(path)));
        }

        return folder;
    }
}
