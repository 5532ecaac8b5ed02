using Slbpc.Logs.Columns;
using Slbpc.Logs.Records;
using Slbpc.Logs.Text;

namespace Slbpc.Logs.Reading;

/// <summary>Collects a noise trace: a reading in dBm from each record.</summary>
internal sealed class NoiseCollector(ColumnPool pool) : IRecordSink
{
    private readonly LogColumn _column = RssiFinder.Find(pool, Meaning.Noise, Meaning.Rssi, Meaning.Signal);
    private readonly List<float> _readings = new(pool.Sample.Records);
    private readonly Tally _skipped = new();

    public bool WantsFields => true;

    public NoiseTrace Collect()
    {
        pool.Source.Read(this);
        SkippedRows.Report(_skipped, _readings.Count, pool.Notes);
        return new NoiseTrace([.. _readings], _skipped.Count) { Warnings = pool.Notes.Warnings };
    }

    public void Take(Record record)
    {
        float dbm = RssiFinder.Dbm(_column.In(record), pool.Options);
        if (!float.IsNaN(dbm))
        {
            _readings.Add(_readings.Count < LogLimits.Slots ? dbm : throw LogLimits.TooLong(pool.Notes.Path, record.Line));
        }
        else if (_readings.Count > 0 || (record.IsInTable && record.HasDigit))
        {
            _skipped.Add(record.Line);
        }
    }

    public void TakeGarbled(int line) => _skipped.Add(line);
}
