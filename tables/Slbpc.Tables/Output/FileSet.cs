namespace Slbpc.Tables.Output;

/// <summary>Writes files that belong together in one folder. A failure leaves the old ones, and of two writers one wins them all.</summary>
internal static class FileSet
{
    private const int LockWaitMs = 20_000;
    private const int LockRetryMs = 5;

    public static void Write(string[] paths, byte[][] contents)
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

            using FileStream turn = WaitForTurn(folder);
            ReplaceAll(paths, drafts, ref current);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(current, $"cannot be written ({error.Message.TrimEnd('.')}), so no file was changed. Choose a place that you can write to.");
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
        long giveUpAt = Environment.TickCount64 + LockWaitMs;
        while (true)
        {
            try
            {
                return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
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
