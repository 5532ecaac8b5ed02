namespace Slbpc.Fuzz;

/// <summary>A reflected CRC, bit by bit and apart from the product's, to seal nonsense so that it gets past the checksum.</summary>
internal static class Crc
{
    public static uint Of(ReadOnlySpan<byte> bytes, uint polynomial, uint start)
    {
        uint crc = start;
        for (int bit = 0; bit < 8 * bytes.Length; bit++)
        {
            crc = ((crc ^ (uint)(bytes[bit / 8] >> (bit % 8))) & 1) == 0 ? crc >> 1 : (crc >> 1) ^ polynomial;
        }

        return crc;
    }
}
