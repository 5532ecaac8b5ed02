namespace Slbpc.Runtime
{
    // What is remembered of the DP's columns, so that a slot seldom has to walk one.
    public sealed partial class PowerController
    {
        private const int LongestShortQueue = 32;
        private const int MostShortQueueBytes = 4096;

        // For each (attempts left, state): the level last looked up, where it is in the table, and the backlogs for which it holds.
        private readonly int[] _cellAt;
        private readonly short[] _cellLevel;
        private readonly ushort[] _cellFrom;
        private readonly ushort[] _cellTo;

        // Levels change most often at small backlogs, so those rows are spelled out.
        private readonly int _shortQueue;
        private readonly sbyte[] _shortQueueLevel;

        /// <summary>Steps from the cell's place in its column, since the backlog moves by little.</summary>
        private void LookUp(int cell, int backlog)
        {
            byte[] bytes = _table.Bytes;
            int at = _cellAt[cell];
            int bound = _cellFrom[cell];
            while (backlog < bound && bound != 0)
            {
                at -= TableFormat.ChangeBytes;
                bound = at == _table.ColumnStarts[cell] ? 0 : bytes[at - 2] | (bytes[at - 1] << 8);
            }

            _cellFrom[cell] = (ushort)bound;
            while (bytes[at] >= TableFormat.MoreBit && backlog >= (bound = bytes[at + 1] | (bytes[at + 2] << 8)))
            {
                _cellFrom[cell] = (ushort)bound;
                at += TableFormat.ChangeBytes;
            }

            _cellAt[cell] = at;
            _cellTo[cell] = (ushort)(bytes[at] >= TableFormat.MoreBit ? bound - 1 : TableFormat.MaxBacklog);
            int value = bytes[at] & TableFormat.ValueMask;
            _cellLevel[cell] = (short)(value <= _topLevel ? value : value == TableFormat.WaitValue ? Wait : _topLevel);
        }

        private void FillCells()
        {
            for (int cell = 0; cell < _cellFrom.Length; cell++)
            {
                _cellAt[cell] = _table.ColumnStarts[cell];
                _cellFrom[cell] = 0;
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
