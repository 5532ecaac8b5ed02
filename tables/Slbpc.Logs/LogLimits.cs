namespace Slbpc.Logs;

/// <summary>The sizes past which a log is refused. docs/logs.md lists them for users.</summary>
internal static class LogLimits
{
    public const int Bytes = 1 << 30;
    public const int PipedBytes = 32 << 20;

    /// <summary>What a workbook or a gzip file may unpack to.</summary>
    public const int UnpackedBytes = 256 << 20;

    public const int LineLength = 1 << 16;
    public const int Columns = 1024;
    public const int JsonDepth = 64;
    public const int JsonTokenBytes = 4 << 20;
    public const int JsonRecordValues = 100_000;
    public const int SheetRows = 1 << 20;

    /// <summary>Senders, and likewise gateways.</summary>
    public const int Names = 10_000;

    /// <summary>A slot to fit on and one to score on.</summary>
    public const int FewestSlots = 2;

    /// <summary>Attempts in a log, losses included, or readings in a noise trace.</summary>
    public const int Slots = 10_000_000;

    public static InputException TooLong(string path, int line) =>
        new(path, line, $"the log goes past the limit of {Slots / 1_000_000} million slots here. Use a part of it.");

    public static InputException UnpacksTooLarge(string path) =>
        new(path, $"unpacks to more than the limit of {UnpackedBytes >> 20} MB. Save the log as CSV, unpack it, or use a part of it.");
}
