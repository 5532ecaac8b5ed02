namespace Slbpc.Runtime
{
    /// <summary>Why a table was refused.</summary>
    public enum TableError
    {
        /// <summary>The table is sound.</summary>
        None = 0,

        /// <summary>The bytes do not begin as a table does.</summary>
        NotATable = 1,

        /// <summary>There are fewer bytes than the table says it has.</summary>
        Truncated = 2,

        /// <summary>The table is in a later format than this runtime reads.</summary>
        NewerVersion = 3,

        /// <summary>The checksum does not match, or there are bytes after it.</summary>
        Damaged = 4,

        /// <summary>The checksum matches, but the contents break the format's rules.</summary>
        Malformed = 5,
    }
}
