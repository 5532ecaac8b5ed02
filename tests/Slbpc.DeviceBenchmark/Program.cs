using System;
using Slbpc.Link;
using Slbpc.Link.Radios;
using Slbpc.Runtime;
using NanoGC = nanoFramework.Runtime.Native.GC;

namespace Slbpc.DeviceBenchmark
{
    /// <summary>Measures the device code's speed and memory on nanoCLR.</summary>
    internal static class Program
    {
        private const int Rounds = 40;
        private const int StretchSlots = 1000;

        /// <summary>The smallest object in each of this many runs' slots would fill the POSIX host's heap of 10 MB twice.</summary>
        private const int AllocationRounds = 50;

        private static object _kept;

        private delegate object Maker();

        private delegate void Loop(int from, int to);

        public static void Main()
        {
            PolicyTable small = PolicyTable.Load(Generated.Small.Bytes);
            PolicyTable large = PolicyTable.Load(Generated.Large.Bytes);
            PolicyTable node = PolicyTable.Load(Generated.Node.Bytes);
            Time("slow-k5, backlog from 20", new Workload(small, 20));
            Time("large, backlog from 65535", new Workload(large, 65535));
            Time("large, backlog from 1000", new Workload(large, 1000));
            Time("large, backlog from 100", new Workload(large, 100));
            Time("large, backlog from 20", new Workload(large, 20));
            Time("node, backlog from 20", new Workload(node, 20));
            Console.WriteLine("# control, one object a slot: " + Collections(AllocateEachSlot));

            Weigh("table and controller, slow-k5", Generated.Small.Bytes);
            Weigh("table and controller, large", Generated.Large.Bytes);
            Weigh("table and controller, node", Generated.Node.Bytes);
            var board = new SilentBoard();
            var settings = new RadioSettings(868100000);
            var radio = new Sx1262(board, settings);
            Weigh("SX1262 driver", () => new Sx1262(board, settings));
            Weigh("sender with its controller, 20 packets of 32 bytes", () => new LinkSender(radio, new LinkSettings(2), node));
            Weigh("receiver", () => new LinkReceiver(radio, new LinkSettings(1)));
            Console.WriteLine("# finished");
        }

        /// <summary>The loops take turns, and each short stretch keeps its best round, which removes what other programs add.</summary>
        private static void Time(string name, Workload work)
        {
            const int Stretches = Workload.Slots / StretchSlots;
            Loop[] loops = { work.OnlyLoop, work.LookUpTwoBytes, work.Decide };
            var best = new long[Stretches * loops.Length];
            var total = new long[loops.Length];
            for (int turn = 0; turn < Rounds * best.Length; turn++)
            {
                int entry = turn % best.Length;
                int from = entry / loops.Length * StretchSlots;
                long start = DateTime.UtcNow.Ticks;
                loops[entry % loops.Length](from, from + StretchSlots);
                long nanoseconds = (DateTime.UtcNow.Ticks - start) * 100;
                if (turn < best.Length || nanoseconds < best[entry])
                {
                    total[entry % loops.Length] += nanoseconds - best[entry];
                    best[entry] = nanoseconds;
                }
            }

            long baseline = total[1] - total[0];
            long decision = total[2] - total[0];
            string times = $"decision {decision / Workload.Slots} ns, two look-ups {baseline / Workload.Slots} ns";
            string ratio = ((double)decision / baseline).ToString("F2");
            Console.WriteLine($"# {name}: {times}, ratio {ratio}, {Collections(work.Decide)}");
        }

        /// <summary>nanoCLR does not count allocations, but a collection clears a weak reference.</summary>
        private static string Collections(Loop loop)
        {
            NanoGC.Run(false);
            var witness = new WeakReference(new object());
            for (int round = 0; round < AllocationRounds; round++)
            {
                loop(0, Workload.Slots);
            }

            return witness.IsAlive ? "no collection" : "COLLECTED";
        }

        private static void AllocateEachSlot(int from, int to)
        {
            for (int slot = from; slot < to; slot++)
            {
                _kept = new object();
            }
        }

        private static void Weigh(string name, byte[] table) =>
            Weigh($"{name} ({table.Length} bytes)", () => new PowerController(PolicyTable.Load((byte[])table.Clone())));

        private static void Weigh(string name, Maker make)
        {
            _kept = null;
            long free = NanoGC.Run(false);
            _kept = make();
            free -= NanoGC.Run(false);
            Console.WriteLine($"# {name}: {free} bytes of heap");
        }
    }
}
