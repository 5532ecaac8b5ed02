using Slbpc.Logs.Text;

namespace Slbpc.Logs.Records;

/// <summary>One place in a log's records, with what its name says. What it is used for is decided later, from its values too.</summary>
/// <param name="Name">Empty if the log gives none.</param>
/// <param name="Meaning">What the name says.</param>
/// <param name="Rank">Among fields of one meaning, those of the lowest rank are taken.</param>
internal sealed record Field(string Name, Meaning Meaning, int Rank)
{
    public static Field Named(string name)
    {
        var heading = new Heading(name);
        return new Field(name, heading.Meaning, heading.Rank);
    }
}
