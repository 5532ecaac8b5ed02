using System.Text.RegularExpressions;

namespace Slbpc.Tests.Layout;

/// <summary>
/// The repository's C# files, and the folder that declares each type. A namespace does not say that:
/// a public type keeps its project's namespace, whichever folder it is in.
/// </summary>
internal static partial class Sources
{
    private static readonly string[] ProductRoots = ["firmware", "tables", "host-emulator"];
    private static readonly string[] Generated = ["bin", "obj", "artifacts", "packages", ".git"];

    /// <summary>By a type's full name: its project and the folder below that, as in "Slbpc.Tables/Solving".</summary>
    private static readonly Dictionary<string, string> Folders = FindFolders();

    /// <summary>From the repository's root, with forward slashes.</summary>
    public static IEnumerable<string> Paths =>
        Below(Repository.Root).Select(path => Path.GetRelativePath(Repository.Root, path).Replace('\\', '/'));

    /// <summary>Null for a type that no product declares. A nested type is in the folder of the type around it.</summary>
    public static string FolderOf(string fullName) => Folders.GetValueOrDefault(fullName.Split('+', '/', '`')[0]);

    public static string ProjectOf(string folder) => folder?.Split('/')[0];

    private static IEnumerable<string> Below(string folder) => Directory.EnumerateDirectories(folder)
        .Where(child => !Generated.Contains(Path.GetFileName(child)))
        .SelectMany(Below)
        .Concat(Directory.EnumerateFiles(folder, "*.cs"));

    private static Dictionary<string, string> FindFolders()
    {
        Dictionary<string, string> folders = [];
        foreach (string path in Paths)
        {
            if (path.Split('/') is [var root, .. var folder, _] && ProductRoots.Contains(root))
            {
                string text = File.ReadAllText(Path.Combine(Repository.Root, path));
                string space = Namespace().Match(text).Groups[1].Value;
                foreach (Match type in Declaration().Matches(text))
                {
                    folders[$"{space}.{type.Groups[1].Value}"] = string.Join('/', folder);
                }
            }
        }

        return folders;
    }

    [GeneratedRegex(@"(?m)^namespace ([\w.]+)")]
    private static partial Regex Namespace();

    [GeneratedRegex(@"(?m)^ *(?:public|internal) (?:[a-z]+ )*(?:class|record|struct|interface|enum|delegate \S+) ([A-Z]\w*)")]
    private static partial Regex Declaration();
}
