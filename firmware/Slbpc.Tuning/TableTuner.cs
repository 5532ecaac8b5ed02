using System;
using Slbpc.Runtime;

namespace Slbpc.Tuning
{
    /// <summary>Cb(b): the cost of a slot with this many packets queued.</summary>
    public delegate double BacklogCost(int backlog);

    /// <summary>Rebuilds a table's SLBPC policies for new weights, on the device: a dearer power when the battery is low, say.</summary>
    public static class TableTuner
    {
        /// <summary>
        /// A copy of the table whose SLBPC1 and SLBPC2 policies follow <paramref name="rules"/>. The DP policy stays as it was.
        /// Load the result and make a new controller from it.
        /// </summary>
        /// <param name="table">The table to start from.</param>
        /// <param name="rules">
        /// The table's levels and channel states, with the new weights. With ACK feedback they may leave out the last state, "nothing
        /// heard", which then follows the reference state.
        /// </param>
        /// <param name="backlogCost">Cb(b), asked for every backlog up to the table's last row.</param>
        /// <exception cref="ArgumentException">The rules have other numbers of levels or states than the table.</exception>
        public static byte[] Retune(PolicyTable table, SlbpcRules rules, BacklogCost backlogCost)
        {
            bool statesFit = rules.StateCount == table.SignCount || rules.StateCount == table.BandCount;
            if (rules.LevelCount != table.RungCount || !statesFit)
            {
                throw new ArgumentException("The rules must have the table's levels and states.");
            }

            // The SLBPC columns come last, so everything before them is kept.
            int kept = table.ColumnStart(table.StartLevelColumn);
            var output = new TableAppender(table.Bytes, kept);
            for (int column = table.StartLevelColumn - table.SignColumn; column < table.SignCount; column++)
            {
                int state = column < rules.StateCount ? column : rules.ReferenceState;
                for (int backlog = 1; backlog <= table.MaxBacklog; backlog++)
                {
                    double cost = backlogCost(backlog);
                    output.Add(backlog, column < 0 ? rules.StartLevel(cost) : rules.Pressure(cost, state) >= 0 ? 1 : 0);
                }
            }

            return output.Finish();
        }
    }
}
