using Slbpc.Runtime;

namespace Slbpc.Tables.Replay;

/// <summary>The device runtime on the encoded bytes. A struct, so that generic loops call the runtime directly.</summary>
internal readonly struct TableController(PolicyTable table, Scheme scheme) : IController
{
    private readonly PowerController _runtime = new(table, scheme);

    public bool Senses { get; } = table.IsSensed && scheme != Scheme.Slbpc1;

    public void Start(int run, uint seed) => _runtime.Reset(seed);

    public int Choose(int slot, int backlog, int noiseDbm) =>
        Senses ? _runtime.Choose(backlog, noiseDbm) : _runtime.Choose(backlog);

    public void Acknowledged(int rssiDbm) => _runtime.Acknowledged(rssiDbm);

    public void Acknowledged(in Reply reply) => _runtime.Acknowledged(reply.FrameDbm);

    public bool Lost() => _runtime.Lost();
}
