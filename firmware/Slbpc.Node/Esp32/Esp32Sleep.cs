using System;
using System.IO;
using System.Threading;
using nanoFramework.Hardware.Esp32;
using Slbpc.Link;

namespace Slbpc.Node
{
    /// <summary>The ESP32's two sleeps. nanoFramework cannot reach the RTC memory, so the record is a file in flash.</summary>
    internal sealed class Esp32Sleep : ISleepHardware
    {
        private const string RecordPath = "I:\\slbpc.bin";
        private const int TicksPerMicrosecond = 10;

        // Both sleeps stop the serial port, so the last line is given time to leave.
        private const int PrintMicroseconds = 5000;

        public bool WokeFromDeepSleep { get; } = Sleep.GetWakeupCause() == Sleep.WakeupCause.Timer;

        public void SleepLightly(long microseconds)
        {
            // Light sleep fails while Wi-Fi or Bluetooth is on. The time must pass all the same.
            if (!TrySetTimer(microseconds) || Sleep.StartLightSleep() != EspNativeError.OK)
            {
                Thread.Sleep(new TimeSpan(microseconds * TicksPerMicrosecond));
            }
        }

        public void SleepDeeply(long microseconds)
        {
            if (TrySetTimer(microseconds))
            {
                Sleep.StartDeepSleep();
            }
        }

        public bool TryReadRecord(byte[] record)
        {
            try
            {
                byte[] stored = File.Exists(RecordPath) ? File.ReadAllBytes(RecordPath) : new byte[0];
                if (stored.Length == record.Length)
                {
                    Array.Copy(stored, record, record.Length);
                    return true;
                }
            }
            catch (IOException)
            {
                // No record means a cold start.
            }

            return false;
        }

        public void WriteRecord(byte[] record)
        {
            try
            {
                File.WriteAllBytes(RecordPath, record);
            }
            catch (IOException)
            {
                // The sleep cycle reads the record back, and keeps to light sleep if it is wrong.
            }
        }

        private static bool TrySetTimer(long microseconds)
        {
            if (microseconds <= 2 * PrintMicroseconds)
            {
                return false;
            }

            Thread.Sleep(PrintMicroseconds / 1000);
            return Sleep.EnableWakeupByTimer(new TimeSpan(microseconds * TicksPerMicrosecond)) == EspNativeError.OK;
        }
    }
}
