namespace Slbpc.Tables.Models;

/// <summary>A value for every backlog, kept as the points at which it changes. It need not be monotone.</summary>
internal sealed class BacklogColumn
{
    private readonly List<Change> _changes = [];

    /// <summary>In rising order; the first is at backlog 1.</summary>
    public IReadOnlyList<Change> Changes => _changes;

    public static BacklogColumn Of(int maxBacklog, Func<int, int> valueAt)
    {
        var column = new BacklogColumn();
        for (int backlog = 1; backlog <= maxBacklog; backlog++)
        {
            column.Append(backlog, valueAt(backlog));
        }

        return column;
    }

    /// <summary>Sets the value from this backlog on. Backlogs must come in rising order.</summary>
    public void Append(int backlog, int value)
    {
        if (_changes.Count == 0 || _changes[^1].Value != value)
        {
            _changes.Add(new Change(backlog, value));
        }
    }

    public int ValueAt(int backlog)
    {
        int index = _changes.Count - 1;
        while (index > 0 && _changes[index].Backlog > backlog)
        {
            index--;
        }

        return _changes[index].Value;
    }

    public bool SameAs(BacklogColumn other) => _changes.SequenceEqual(other._changes);

    internal sealed record Change(int Backlog, int Value);
}
