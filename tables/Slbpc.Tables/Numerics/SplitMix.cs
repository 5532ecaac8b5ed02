using System.Runtime.CompilerServices;

namespace Slbpc.Tables.Numerics;

/// <summary>
/// The SplitMix64 generator. System.Random does not promise the same sequence on another .NET, and seeding one
/// costs more than a short run does.
/// </summary>
/// <param name="seed">The user's seed.</param>
/// <param name="stream">Which of the seed's independent sequences: the number of a run, say.</param>
internal struct SplitMix(ulong seed, long stream)
{
    private const ulong Step = 0x9E3779B97F4A7C15;

    private ulong _state = Mix(Mix(seed + Step) + (ulong)stream);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Mix(_state += Step);

    /// <summary>Uniform, and strictly between 0 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble() => ((long)(NextBits() >> 12) + 0.5) * (1.0 / (1L << 52));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
