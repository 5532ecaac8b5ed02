namespace Slbpc.Logs.Records;

/// <summary>How a format shows that a record has no value for a field.</summary>
internal enum Blanks
{
    /// <summary>The field is there, and empty. A row without it was cut off.</summary>
    EmptyCell,

    /// <summary>The row is shorter.</summary>
    ShortRow,

    /// <summary>Values have labels, so a record without one is of another kind. A word such as null stands for no value.</summary>
    Word,
}

/// <summary>A log in one format. It is read twice: for a sample from which to judge its fields, and then in full.</summary>
internal interface IRecordSource
{
    /// <summary>Complete once the log has been read through.</summary>
    IReadOnlyList<Field> Fields { get; }

    Blanks Blanks { get; }

    /// <summary>
    /// Whether the names were written as names, in a header or as keys, rather than being the words that come before values.
    /// </summary>
    bool HasHeadings { get; }

    /// <summary>Whether users can tell a field's number by looking at the file.</summary>
    bool IsNumbered { get; }

    void Read(IRecordSink sink);
}

/// <summary>Takes a log's records in the file's order.</summary>
internal interface IRecordSink
{
    /// <summary>Whether the next record's fields will be looked at. If not, a format may save itself the work of finding them.</summary>
    bool WantsFields { get; }

    void Take(Record record);

    void TakeGarbled(int line);
}
