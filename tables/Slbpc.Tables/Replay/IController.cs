using Slbpc.Runtime;

namespace Slbpc.Tables.Replay;

/// <summary>Anything that picks levels in an emulation: the device runtime, a benchmark from the paper, or a peer.</summary>
internal interface IController
{
    /// <summary>Whether it reads the noise before each slot, and so pays for that.</summary>
    bool Senses { get; }

    /// <summary>Starts afresh for a run, or for a pass over a log.</summary>
    void Start(int run, uint seed);

    /// <summary>A level, or <see cref="PowerController.Wait"/>. <paramref name="slot"/> counts from the start.</summary>
    int Choose(int slot, int backlog, int noiseDbm);

    void Acknowledged(int rssiDbm);

    /// <summary>Returns whether the packet is dropped.</summary>
    bool Lost();
}
