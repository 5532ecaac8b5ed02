using System;

namespace Slbpc.Link
{
    /// <summary>Argument checks for set-up code. Not for per-slot code: on nanoCLR each use of a string literal allocates.</summary>
    internal static class Require
    {
        public static void That(bool holds, string otherwise)
        {
            if (!holds)
            {
                throw new ArgumentException(otherwise);
            }
        }
    }
}
