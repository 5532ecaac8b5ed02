using Slbpc.Link;
using Slbpc.Link.Radios;

namespace Slbpc.Node
{
    /// <summary>What a node is, and how it talks. The build fills this in from its properties and from link.toml.</summary>
    internal sealed class NodeSettings
    {
        public NodeSettings(Board board, NodeRole role, RadioSettings radio, LinkSettings link, SleepSettings sleep)
        {
            Board = board;
            Role = role;
            Radio = radio;
            Link = link;
            Sleep = sleep;
        }

        public Board Board { get; }

        public NodeRole Role { get; }

        public RadioSettings Radio { get; }

        public LinkSettings Link { get; }

        public SleepSettings Sleep { get; }
    }
}
