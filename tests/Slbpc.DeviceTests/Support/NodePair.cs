using Slbpc.Link;
using Slbpc.Node;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.DeviceTests.Support
{
    /// <summary>The node app on two virtual boards, with the table and settings that its build generates.</summary>
    internal sealed class NodePair
    {
        public const int Minute = 60000000;

        private NodeApp _sender;
        private int _seed = 100;

        public NodePair(string chip)
        {
            Bench = new Bench(chip).WithTcxo().WithCallsOf(1000);
            Board = new VirtualBoard(Bench.Air.Sender);
            var sleep = new VirtualBoard(Bench.Air.Receiver);
            var receiver = new NodeApp(Settings(NodeRole.Receiver), Bench.Air.Receiver, sleep, null, line => Received += line + "|");
            Bench.Air.PollReceiver = receiver.Step;
            receiver.Step();

            // The receiver's duty cycle starts empty too.
            Bench.Air.Sender.Delay(30 * Minute);
        }

        public Bench Bench { get; }

        public VirtualBoard Board { get; }

        public NodeRole Role { get; set; } = NodeRole.Sender;

        public byte[] Table { get; set; } = Generated.Link.Bytes;

        public SleepSettings Sleep { get; set; } = Generated.Link.MakeSleepSettings();

        /// <summary>What the sender printed, with | after each line.</summary>
        public string Printed { get; private set; } = string.Empty;

        /// <summary>What the receiver printed, likewise.</summary>
        public string Received { get; private set; } = string.Empty;

        /// <summary>The values that follow a name in some lines, with a space after each.</summary>
        public static string Values(string lines, string name)
        {
            string values = string.Empty;
            foreach (string word in lines.Split(' ', '|'))
            {
                string[] parts = word.Split('=');
                values += parts.Length == 2 && parts[0] == name ? parts[1] + " " : string.Empty;
            }

            return values;
        }

        /// <summary>Runs the sender, restarting it after each deep sleep with a new seed, as a board would.</summary>
        public NodePair RunFor(int minutes)
        {
            VirtualChip chip = Board.Chip;
            for (long end = chip.NowMicroseconds + ((long)minutes * Minute); chip.NowMicroseconds < end;)
            {
                try
                {
                    _sender ??= Boot();
                    _sender.Step();
                }
                catch (NodeRestartException)
                {
                    _sender = null;
                }
            }

            return this;
        }

        private NodeApp Boot()
        {
            Board.Delay(Sleep.BootMs * 1000);
            NodeSettings settings = Settings(Role);
            settings.Link.Seed = _seed;
            _seed += 100;
            return new NodeApp(settings, Board, Board, Table, line => Printed += line + "|");
        }

        private NodeSettings Settings(NodeRole role) => new NodeSettings(
            Bench.Air.Sender is VirtualSx1262 ? Node.Board.HeltecV3 : Node.Board.LilyGoT3Tcxo,
            role,
            Generated.Link.MakeRadioSettings(),
            Generated.Link.MakeLinkSettings(role == NodeRole.Receiver),
            Sleep);
    }
}
