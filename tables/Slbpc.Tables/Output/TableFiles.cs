namespace Slbpc.Tables.Output;

/// <summary>The files that `slbpc build` writes.</summary>
internal static class TableFiles
{
    /// <summary>Returns their paths.</summary>
    public static IReadOnlyList<string> Write(BuiltTable table, string name, string folder)
    {
        string path = Path.Combine(folder, name + ".slbpc");
        AtomicFile.Write(path, table.Bytes.ToArray());
        return [path];
    }
}
