using System.Text.Json;
using Slbpc.Logs.Records;

namespace Slbpc.Logs.Json;

/// <summary>A log in JSON. Each path of keys is a field, and each reception of a frame a record.</summary>
/// <param name="walk">Shows the file's tokens to a visitor, from the start.</param>
internal sealed class JsonSource(Action<IJsonVisitor> walk, JsonShape shape, string path) : IRecordSource
{
    private readonly JsonFields _fields = new(shape.Server);

    public IReadOnlyList<Field> Fields => _fields.All;

    public Blanks Blanks => Blanks.Word;

    public bool HasHeadings => true;

    public bool IsNumbered => false;

    public static InputException Invalid(string path, JsonException error) => new(
        path,
        (int)(error.LineNumber ?? -1) + 1,
        $"the JSON is not valid at byte {error.BytePositionInLine + 1} of this line. Mend it there, or save one object on each line.");

    public void Read(IRecordSink sink)
    {
        try
        {
            walk(new JsonFlattener(shape, _fields, new JsonEvent(shape, _fields, sink, path)));
        }
        catch (JsonException error)
        {
            throw Invalid(path, error);
        }
    }
}
