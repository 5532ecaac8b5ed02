using System.Text;

namespace Slbpc.Logs;

/// <summary>The one place where a user's text file is opened and its encoding found.</summary>
public static class TextFile
{
    private const int SniffedBytes = 4096;
    private const int BufferBytes = 1 << 16;

    /// <summary>The whole of a text file, in whichever encoding it has.</summary>
    public static string ReadAll(string path, int mostBytes) => Read(path, mostBytes, stream =>
    {
        using var reader = Decode(stream, path);
        return reader.ReadToEnd();
    });

    /// <summary>Runs a reader on a seekable stream of the file, and turns the system's errors into the user's.</summary>
    internal static T Read<T>(string path, int mostBytes, Func<Stream, T> read)
    {
        if (!File.Exists(path))
        {
            string problem = Directory.Exists(path) ? "is a folder. Name a file in it." : "there is no such file. Check the path.";
            throw new InputException(path, problem);
        }

        try
        {
            // A logger or a spreadsheet may still have the file open.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            int mostPiped = Math.Min(mostBytes, LogLimits.PipedBytes);
            using Stream stream = file.CanSeek && file.Length > 0 ? file : Buffer(file, mostPiped) ?? throw TooLarge(path, mostPiped);
            return stream.Length <= mostBytes ? read(stream) : throw TooLarge(path, mostBytes);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"cannot be read ({error.Message.TrimEnd('.')}). Check its permissions.");
        }
    }

    /// <summary>The refusal of a file that is past its limit.</summary>
    public static InputException TooLarge(string path, int mostBytes) =>
        new(path, $"is larger than the limit of {mostBytes >> 20} MB. Check that it is the right file, or use a part of it.");

    /// <summary>Reads UTF-8, UTF-16 or UTF-32 from the start of a seekable stream, and leaves the stream open.</summary>
    internal static StreamReader Decode(Stream stream, string path)
    {
        byte[] head = Head(stream, SniffedBytes);
        return head is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] or [0x1F, 0x8B, ..]
            ? throw new InputException(path, "is a workbook or an archive, not text. Unpack it, or save the sheet as CSV.")
            : new StreamReader(stream, EncodingWithoutMark(head), detectEncodingFromByteOrderMarks: true, BufferBytes, leaveOpen: true);
    }

    /// <summary>The first bytes of a stream, which is left at its start.</summary>
    internal static byte[] Head(Stream stream, int bytes)
    {
        byte[] head = new byte[bytes];
        stream.Position = 0;
        int count = stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return head[..count];
    }

    /// <summary>Copies a stream that has no length and may never end; null if it goes past the limit.</summary>
    internal static MemoryStream? Buffer(Stream source, int mostBytes)
    {
        var copy = new MemoryStream();
        byte[] chunk = new byte[BufferBytes];
        for (int count; (count = source.Read(chunk)) > 0;)
        {
            if (copy.Length + count > mostBytes)
            {
                return null;
            }

            copy.Write(chunk, 0, count);
        }

        return copy;
    }

    /// <summary>UTF-16 shows in mostly ASCII text as a zero in every other byte.</summary>
    private static Encoding EncodingWithoutMark(ReadOnlySpan<byte> head)
    {
        int littleEndian = 0;
        int bigEndian = 0;
        for (int at = 0; at + 1 < head.Length; at += 2)
        {
            littleEndian += head[at] != 0 && head[at + 1] == 0 ? 1 : 0;
            bigEndian += head[at] == 0 && head[at + 1] != 0 ? 1 : 0;
        }

        return littleEndian > head.Length / 4 ? Encoding.Unicode
            : bigEndian > head.Length / 4 ? Encoding.BigEndianUnicode
            : IsCodePage(head) ? Encoding.Latin1
            : Encoding.UTF8;
    }

    /// <summary>Whether there are bytes beyond ASCII and none of them are UTF-8. Numbers read the same in any code page.</summary>
    private static bool IsCodePage(ReadOnlySpan<byte> head)
    {
        var wholeLines = head[..(head.LastIndexOf((byte)'\n') + 1)];
        return !Ascii.IsValid(wholeLines)
            && Encoding.UTF8.GetString(wholeLines).All(letter => char.IsAscii(letter) || letter == '\uFFFD');
    }
}
