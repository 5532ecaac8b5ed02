using System.Text;

namespace Slbpc.Fuzz;

internal static class Mutations
{
    private static readonly byte[] EdgeBytes = [0, 1, 2, 0x7E, 0x7F, 0x80, 0x81, 0xFE, 0xFF];

    public static T Pick<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];

    public static bool OneIn(this Random random, int odds) => random.Next(odds) == 0;

    /// <summary>A copy with a few bytes changed, added, removed or repeated, or with some of <paramref name="words"/> put in.</summary>
    public static byte[] Mutate(this Random random, byte[] original, params string[] words)
    {
        List<byte> bytes = [.. original];
        for (int changes = random.Pick(1, 1, 1, 2, 3, 8); changes > 0 && bytes.Count > 0; changes--)
        {
            int at = random.Next(bytes.Count);
            int length = Math.Min(random.Pick(1, 1, 3, 20, bytes.Count), bytes.Count - at);
            switch (random.Next(words.Length > 0 ? 10 : 7))
            {
                case 0:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
                case 1:
                    bytes[at] = random.Pick(EdgeBytes);
                    break;
                case 2:
                    bytes[at] += (byte)random.Pick(1, 255);
                    break;
                case 3:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 4:
                    bytes.Insert(at, (byte)random.Next(256));
                    break;
                case 5:
                    bytes.RemoveRange(at, length);
                    break;
                case 6:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(random.Pick(words)));
                    break;
            }
        }

        return [.. bytes];
    }
}
