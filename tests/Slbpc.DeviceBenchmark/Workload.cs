using Slbpc.Runtime;

namespace Slbpc.DeviceBenchmark
{
    /// <summary>
    /// Slots drawn in advance. The backlog drains and is refilled, the channel steps to a neighbouring state in about one slot
    /// of four, and about four frames of ten are lost. The timed loops differ only in what they call.
    /// </summary>
    internal sealed class Workload
    {
        public const int Slots = 20000;

        private readonly int[] _backlog = new int[Slots];
        private readonly int[] _reading = new int[Slots];
        private readonly bool[] _acknowledged = new bool[Slots];
        private readonly byte[] _first = new byte[64];
        private readonly byte[] _second = new byte[64];
        private readonly PowerController _controller;
        private readonly bool _sensed;

        public Workload(PolicyTable table, int fullBacklog)
        {
            _controller = new PowerController(table);
            _sensed = table.IsSensed;
            int states = table.HasDbm ? 16 : table.StateCount;
            int draw = 1;
            int state = 0;
            int backlog = fullBacklog;
            for (int slot = 0; slot < Slots; slot++)
            {
                draw = draw * 75 % 65537;
                state = (state + (draw % 8 == 0 ? 1 : draw % 8 == 1 ? states - 1 : 0)) % states;
                int level = _controller.Choose(backlog, state);
                _backlog[slot] = backlog;
                _reading[slot] = table.HasDbm ? table.PowerDbm(level == PowerController.Wait ? 0 : level) - 135 + (2 * state) : state;
                _acknowledged[slot] = draw / 8 % 10 >= 4;
                if (_acknowledged[slot])
                {
                    _controller.Acknowledged(_reading[slot]);
                }

                if (_acknowledged[slot] || _controller.Lost())
                {
                    backlog = backlog > 1 ? backlog - 1 : fullBacklog;
                }
            }
        }

        /// <summary>Keeps the compiler from dropping the loops' reads.</summary>
        public int Sink { get; private set; }

        public void Decide(int from, int to)
        {
            PowerController controller = _controller;
            if (from == 0)
            {
                controller.Reset();
            }

            int level = 0;
            for (int slot = from; slot < to; slot++)
            {
                int backlog = _backlog[slot];
                int reading = _reading[slot];
                level = _sensed ? controller.Choose(backlog, reading) : controller.Choose(backlog);
                if (_acknowledged[slot])
                {
                    controller.Acknowledged(reading);
                }
                else
                {
                    controller.Lost();
                }
            }

            Sink = level;
        }

        public void LookUpTwoBytes(int from, int to)
        {
            int level = 0;
            for (int slot = from; slot < to; slot++)
            {
                int backlog = _backlog[slot];
                int reading = _reading[slot];
                level = _sensed ? TwoBytes(7) : TwoBytes(9);
                level = _acknowledged[slot] ? backlog : reading;
            }

            Sink = level;
        }

        public void OnlyLoop(int from, int to)
        {
            int level = 0;
            for (int slot = from; slot < to; slot++)
            {
                int backlog = _backlog[slot];
                int reading = _reading[slot];
                level = _sensed ? 7 : 9;
                level = _acknowledged[slot] ? backlog : reading;
            }

            Sink = level;
        }

        private int TwoBytes(int index) => _second[_first[index]];
    }
}
