using Slbpc.Runtime;

namespace Slbpc.Tables.Replay;

/// <summary>The device runtime on the encoded bytes. A struct, so that generic loops call the runtime directly.</summary>
internal readonly struct TableController(PolicyTable table, Scheme scheme) : IController
{
    private readonly PowerController _runtime = new(table, scheme);
    private readonly bool _readsAckSignal = table.ReadsAckSignal;

    public bool Senses => _runtime.Senses;

    public void Start(int run, uint seed) => _runtime.Reset(seed);

    public int Choose(int slot, int backlog, int noiseDbm) =>
        Senses ? _runtime.Choose(backlog, noiseDbm) : _runtime.Choose(backlog);

    public void Acknowledged(int rssiDbm) => _runtime.Acknowledged(rssiDbm);

    public void Acknowledged(in Reply reply)
    {
        switch (reply.Kind)
        {
            case ReplyKind.RssiAndSnr:
                _runtime.Acknowledged(reply.Reading, reply.SnrDb);
                break;
            case ReplyKind.LinkCheck:
                _runtime.AcknowledgedWithMargin(reply.Reading);
                break;
            case ReplyKind.Bare:
                _runtime.Delivered();
                break;
            default:
                // A table for the ACK's own signal knows the ACK's power. Any other is told what that signal implies.
                _runtime.Acknowledged(_readsAckSignal ? reply.Reading : reply.FrameDbm);
                break;
        }
    }

    public bool Lost() => _runtime.Lost();
}
