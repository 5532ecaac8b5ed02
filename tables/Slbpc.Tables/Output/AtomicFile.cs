namespace Slbpc.Tables.Output;

/// <summary>Writes a file so that a reader, or another writer, sees either the old one or the whole new one.</summary>
internal static class AtomicFile
{
    public static void Write(string path, string text, bool overwrite = true) =>
        Write(path, System.Text.Encoding.UTF8.GetBytes(text), overwrite);

    public static void Write(string path, byte[] bytes, bool overwrite = true)
    {
        string? draft = null;
        try
        {
            string folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".";
            Directory.CreateDirectory(folder);
            draft = Path.Combine(folder, $".slbpc-{Guid.NewGuid():N}.tmp");
            File.WriteAllBytes(draft, bytes);
            File.Move(draft, path, overwrite);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw new InputException(path, $"cannot be written ({error.Message.TrimEnd('.')}). Choose a place that you can write to.");
        }
    }
}
