namespace Slbpc.Runtime
{
    // What is remembered of the DP's columns, so that a slot seldom has to walk one.
    public sealed partial class PowerController
    {
        private const int LongestShortQueue = 32;
        private const int MostShortQueueBytes = 4096;

        // For each (attempts left, state): the level last looked up, and the backlogs for which it holds.
        private readonly short[] _cellLevel;
        private readonly ushort[] _cellFrom;
        private readonly ushort[] _cellTo;

        // Levels change most often at small backlogs, so those rows are spelled out.
        private readonly int _shortQueue;
        private readonly sbyte[] _shortQueueLevel;

        private void LookUp(int cell, int backlog)
        {
            byte[] bytes = _table.Bytes;
            int at = _table.ColumnStarts[cell];
            int from = 0;
            int to = TableFormat.MaxBacklog;
            int value;
            while ((value = bytes[at]) >= TableFormat.MoreBit)
            {
                int next = bytes[at + 1] | (bytes[at + 2] << 8);
                if (backlog < next)
                {
                    to = next - 1;
                    value -= TableFormat.MoreBit;
                    break;
                }

                from = next;
                at += TableFormat.ChangeBytes;
            }

            _cellFrom[cell] = (ushort)from;
            _cellTo[cell] = (ushort)to;
            _cellLevel[cell] = (short)(value <= _topLevel ? value : value == TableFormat.WaitValue ? Wait : _topLevel);
        }

        private void FillCells()
        {
            for (int cell = 0; cell < _cellFrom.Length; cell++)
            {
                LookUp(cell, 0);
                for (int backlog = 0; backlog < _shortQueue; backlog++)
                {
                    if (backlog > _cellTo[cell])
                    {
                        LookUp(cell, backlog);
                    }

                    _shortQueueLevel[(cell * _shortQueue) + backlog] = (sbyte)_cellLevel[cell];
                }
            }
        }
    }
}
