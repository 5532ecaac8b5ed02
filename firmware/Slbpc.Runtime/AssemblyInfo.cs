using System.Runtime.CompilerServices;

// The writers of tables share the reader's layout constants.
[assembly: InternalsVisibleTo("Slbpc.Tuning")]
[assembly: InternalsVisibleTo("Slbpc.Tables")]
