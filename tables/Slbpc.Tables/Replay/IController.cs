using Slbpc.Runtime;

namespace Slbpc.Tables.Replay;

/// <summary>Anything that picks levels in an emulation: the device runtime, a benchmark from the paper, or a peer.</summary>
internal interface IController
{
    /// <summary>Whether it reads the noise before each slot, and so pays for that.</summary>
    bool Senses { get; }

    /// <summary>Starts afresh for a run, or for a pass over a log.</summary>
    void Start(int run, uint seed);

    /// <summary>A level of the <see cref="LevelSet"/>, or <see cref="PowerController.Wait"/>. The first scored slot is 0.</summary>
    int Choose(int slot, int backlog, int noiseDbm);

    /// <summary>An ACK with the frame's RSSI, or an abstract model's state.</summary>
    void Acknowledged(int rssiDbm);

    /// <summary>An ACK of any kind.</summary>
    void Acknowledged(in Reply reply) => Acknowledged(reply.FrameDbm);

    /// <summary>Returns whether the packet is dropped.</summary>
    bool Lost();
}
