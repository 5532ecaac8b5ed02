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
        FileSet.Write(
            paths,
            [bytes.ToArray(), Encoding.UTF8.GetBytes(CSharpSource.Of(bytes, CSharpNames.Of(name))), Encoding.UTF8.GetBytes(CHeader.Of(bytes, name))]);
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
            using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
            if (!reader.ReadToEnd().Contains(SourceText.Mark, StringComparison.Ordinal))
            {
                throw new InputException(path, "was not written by slbpc, so it is left alone. Choose another folder with --out, or rename the profile.");
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"cannot be read ({error.Message.TrimEnd('.')}). Remove it, or choose another folder with --out.");
        }
    }
}
