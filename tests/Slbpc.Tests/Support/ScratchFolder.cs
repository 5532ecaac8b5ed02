namespace Slbpc.Tests.Support;

/// <summary>A folder that lasts for one test.</summary>
internal sealed class ScratchFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("slbpc-").FullName;

    public string PathOf(string fileName) => System.IO.Path.Combine(Path, fileName);

    public string Write(string fileName, string text)
    {
        File.WriteAllText(PathOf(fileName), text);
        return PathOf(fileName);
    }

    public void Dispose() => Directory.Delete(Path, recursive: true);
}
