using System;

namespace Slbpc.DeviceTests.Support
{
    /// <summary>Assertions that the two test frameworks spell differently.</summary>
    internal static class Check
    {
        public static void Contains(string text, string part) =>
            Assert.IsTrue(text.IndexOf(part) >= 0, "'" + part + "' is not in: " + text);

        public static void Refuses(Action action, string reason)
        {
            string message = "nothing was thrown";
            try
            {
                action();
            }
            catch (ArgumentException refusal)
            {
                message = refusal.Message;
            }
            catch (InvalidOperationException refusal)
            {
                message = refusal.Message;
            }

            Contains(message, reason);
        }

        public static string Hex(byte[] bytes, int length)
        {
            string hex = string.Empty;
            for (int at = 0; at < length; at++)
            {
                hex += bytes[at].ToString("X2");
            }

            return hex;
        }
    }
}
