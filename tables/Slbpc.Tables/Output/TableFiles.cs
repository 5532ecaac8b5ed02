using System.Text;

namespace Slbpc.Tables.Output;

/// <summary>The files that `slbpc build` writes.</summary>
internal static class TableFiles
{
    /// <summary>Writes all three or none, and returns their paths.</summary>
    public static IReadOnlyList<string> Write(BuiltTable table, string name, string folder)
    {
        ReadOnlySpan<byte> bytes = table.Bytes.Span;
        string stem = Path.Combine(folder, name);
        string[] paths = [stem + ".slbpc", stem + ".g.cs", stem + ".h"];
        RefuseToReplaceOwnHeader(paths[2]);
        string[] sources = [CSharpSource.Of(bytes, CSharpNames.Of(name)), CHeader.Of(bytes, name)];
        FileSet.Write(paths, [bytes.ToArray(), .. sources.Select(source => Encoding.UTF8.GetBytes(source))]);
        return paths;
    }

    /// <summary>Firmware with a radio.toml may well have a radio.h of its own.</summary>
    private static void RefuseToReplaceOwnHeader(string path)
    {
        try
        {
            if (!File.Exists(path) || new FileInfo(path).Length == 0)
            {
                return;
            }

            // Another build must stay free to replace the file meanwhile.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            using var reader = new StreamReader(file);
            if (!reader.ReadToEnd().Contains(SourceText.Mark, StringComparison.Ordinal))
            {
                const string Remedy = "Choose another folder with --out, or rename the profile.";
                throw new InputException(path, $"was not written by slbpc, so it is left alone. {Remedy}");
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error.Message.TrimEnd('.');
            throw new InputException(path, $"cannot be read ({cause}). Remove it, or choose another folder with --out.");
        }
    }
}
