using Slbpc.Tables;
using Slbpc.Tables.Profiles;

namespace Slbpc.Emulator.Comparing;

/// <summary>One sender's log, to score a table on that was made without it.</summary>
internal sealed record NamedLog(string Name, LoggedChannel Channel);
