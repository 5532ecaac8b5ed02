using System.Text;

namespace Slbpc.Tables.Output;

/// <summary>
/// Writes a file, or several that belong together in one folder. A reader never sees half of a file, a failure leaves the old ones,
/// and of two writers one wins them all.
/// </summary>
internal static class FileSet
{
    private const int LockWaitMs = 20_000;
    private const int LockRetryMs = 5;

    public static void Write(string path, string text, bool overwrite = true) => Write([path], [Encoding.UTF8.GetBytes(text)], overwrite);

    public static void Write(string[] paths, byte[][] contents) => Write(paths, contents, overwrite: true);

    private static void Write(string[] paths, byte[][] contents, bool overwrite)
    {
        string[] drafts = new string[paths.Length];
        string current = paths[0];
        try
        {
            string folder = Path.GetDirectoryName(Path.GetFullPath(current)) ?? ".";
            Directory.CreateDirectory(folder);
            for (int index = 0; index < paths.Length; index++)
            {
                current = paths[index];
                drafts[index] = Path.Combine(folder, $".slbpc-{Guid.NewGuid():N}.tmp");
                File.WriteAllBytes(drafts[index], contents[index]);
            }

            if (paths.Length == 1)
            {
                // One move is atomic, and needs neither a turn nor a way back.
                File.Move(drafts[0], current, overwrite);
                return;
            }

            using FileStream turn = WaitForTurn(folder);
            ReplaceAll(paths, drafts, ref current);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = error.Message.TrimEnd('.');
            string others = paths.Length > 1 ? ", so no file was changed" : "";
            throw new InputException(current, $"cannot be written ({cause}){others}. Choose a place that you can write to.");
        }
        finally
        {
            foreach (string? draft in drafts)
            {
                DeleteIfPresent(draft);
            }
        }
    }

    private static void ReplaceAll(string[] paths, string[] drafts, ref string current)
    {
        int done = 0;
        try
        {
            for (; done < paths.Length; done++)
            {
                current = paths[done];
                if (File.Exists(current))
                {
                    File.Replace(drafts[done], current, BackupOf(drafts[done]));
                }
                else
                {
                    File.Move(drafts[done], current);
                }
            }
        }
        catch
        {
            while (done-- > 0)
            {
                Restore(paths[done], BackupOf(drafts[done]));
            }

            throw;
        }
        finally
        {
            foreach (string draft in drafts)
            {
                DeleteIfPresent(BackupOf(draft));
            }
        }
    }

    private static void Restore(string path, string backup)
    {
        if (File.Exists(backup))
        {
            File.Move(backup, path, overwrite: true);
        }
        else
        {
            File.Delete(path);
        }
    }

    /// <summary>The lock is the open handle, not the file, so a build that is killed blocks nobody.</summary>
    private static FileStream WaitForTurn(string folder)
    {
        string path = Path.Combine(folder, ".slbpc.lock");
        var held = new FileStreamOptions
        {
            Mode = FileMode.OpenOrCreate,
            Access = FileAccess.Write,
            Share = FileShare.None,
            BufferSize = 0,
            Options = FileOptions.DeleteOnClose,
        };
        long giveUpAt = Environment.TickCount64 + LockWaitMs;
        while (true)
        {
            try
            {
                return new FileStream(path, held);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException && Environment.TickCount64 < giveUpAt)
            {
                Thread.Sleep(LockRetryMs);
            }
        }
    }

    private static string BackupOf(string draft) => draft + ".old";

    private static void DeleteIfPresent(string? path)
    {
        if (File.Exists(path))
        {
            File.Delete(path);
        }
    }
}
