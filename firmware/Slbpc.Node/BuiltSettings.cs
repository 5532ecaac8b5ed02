using Slbpc.Link;

namespace Slbpc.Node
{
    /// <summary>The board and the role that the build's properties chose, with the settings generated from the profile.</summary>
    internal static class BuiltSettings
    {
#if NODE_RECEIVER
        private const NodeRole Role = NodeRole.Receiver;
#elif NODE_SURVEY
        private const NodeRole Role = NodeRole.Survey;
#else
        private const NodeRole Role = NodeRole.Sender;
#endif

        // Room for an interpreted receiver that is busy printing or collecting garbage.
        private const int ExtraAckWaitMs = 20;

        public static NodeSettings Make(int seed)
        {
#if NODE_LILYGOT3
            Board board = Board.LilyGoT3;
#elif NODE_LILYGOT3TCXO
            Board board = Board.LilyGoT3Tcxo;
#else
            Board board = Board.HeltecV3;
#endif
            LinkSettings link = Generated.Link.MakeLinkSettings(isReceiver: Role == NodeRole.Receiver);
            link.Seed = seed;
            link.ExtraAckWaitMs = ExtraAckWaitMs;
            return new NodeSettings(board, Role, Generated.Link.MakeRadioSettings(), link, Generated.Link.MakeSleepSettings());
        }
    }
}
