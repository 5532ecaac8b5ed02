using System;

namespace Slbpc.VirtualRadio.Chips;

/// <summary>Unwinds the firmware from wherever it was, as a loss of power or a deep sleep would.</summary>
internal sealed class NodeRestartException : Exception
{
}
