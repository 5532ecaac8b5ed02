using System;

namespace Slbpc.Link
{
    /// <summary>
    /// The rates of a link and the timing that follows from them, which both ends must share. With several rates the receiver checks
    /// each in turn, and a data frame's preamble lasts until its rate has surely been checked. See docs/frames.md.
    /// </summary>
    public sealed class RatePlan
    {
        /// <summary>The time allowed for one SPI call unless a plan gives another.</summary>
        public const int DefaultCallMicroseconds = 400;

        private const int MaxCallMicroseconds = 10000;

        // A receiver makes fewer calls than these to answer a frame, and to move on to the next check.
        private const int CallsToAnswer = 25;
        private const int CallsToRetune = 6;

        // An SX1262 stops its oscillator after each check, and a TCXO is given 5 ms to start.
        private const int RetuneMicroseconds = 5600;

        private const int SymbolsToLock = 6;

        private readonly LoRaModulation[] _data;
        private readonly LoRaModulation[] _ack;

        /// <summary>Works out each rate's preamble.</summary>
        /// <param name="rates">From the least sensitive to the most, as in a table.</param>
        /// <param name="callMicroseconds">The longest that one SPI call takes at either end, 0 to 10,000.</param>
        /// <exception cref="ArgumentException">There is no rate, one is listed twice, or a preamble would be too long.</exception>
        public RatePlan(LoRaModulation[] rates, int callMicroseconds = DefaultCallMicroseconds)
        {
            Require.That(rates.Length > 0, "A link needs at least one rate.");
            Require.That(callMicroseconds >= 0 && callMicroseconds <= MaxCallMicroseconds, "An SPI call may take 0 to 10 ms.");
            _ack = new LoRaModulation[rates.Length];
            Array.Copy(rates, _ack, rates.Length);
            CallMicroseconds = callMicroseconds;
            int answer = CallsToAnswer * callMicroseconds;
            TurnaroundMicroseconds = answer > Frame.TurnaroundMicroseconds ? answer : Frame.TurnaroundMicroseconds;
            _data = rates.Length == 1 ? _ack : WithLongPreambles(RetuneMicroseconds + (CallsToRetune * callMicroseconds));
        }

        /// <summary>How many rates there are.</summary>
        public int Count => _ack.Length;

        /// <summary>How long the receiver waits before its ACK, so that the sender has time to start listening.</summary>
        public int TurnaroundMicroseconds { get; }

        internal int CallMicroseconds { get; }

        /// <summary>The checks in one round of the receiver's scan.</summary>
        internal int Checks => 2 * (Count - 1);

        /// <summary>The modulation of a data frame at a rate.</summary>
        public LoRaModulation Data(int rate) => _data[rate];

        /// <summary>The modulation of the ACK. The sender expects it, so it keeps the rate's own preamble.</summary>
        public LoRaModulation Ack(int rate) => _ack[rate];

        /// <summary>How long the sender listens after each frame, whether or not the ACK comes.</summary>
        public int AckListenMicroseconds(int rate) => TurnaroundMicroseconds + _ack[rate].AirTimeMicroseconds(Frame.AckBytes);

        /// <summary>The rate with this spreading factor and bandwidth, or -1.</summary>
        public int Find(int spreadingFactor, int bandwidthHz)
        {
            for (int rate = 0; rate < _ack.Length; rate++)
            {
                if (_ack[rate].SpreadingFactor == spreadingFactor && _ack[rate].BandwidthHz == bandwidthHz)
                {
                    return rate;
                }
            }

            return -1;
        }

        /// <summary>The most air time that a frame of this length takes at any rate.</summary>
        internal int LongestAirMicroseconds(int frameBytes)
        {
            int longest = 0;
            foreach (LoRaModulation modulation in _data)
            {
                int air = modulation.AirTimeMicroseconds(frameBytes);
                longest = air > longest ? air : longest;
            }

            return longest;
        }

        /// <summary>The order is 0, 1, 0, 2, 0, 3 and so on: a long preamble weighs most on the fastest rate.</summary>
        internal static int RateOfCheck(int check) => (check & 1) == 0 ? 0 : (check + 1) / 2;

        private LoRaModulation[] WithLongPreambles(int retune)
        {
            int fastestCheck = retune + _ack[0].DetectionMicroseconds;
            int longestCheck = 0;
            int round = 0;
            for (int rate = 1; rate < Count; rate++)
            {
                Require.That(_ack[rate].CodingRate == _ack[0].CodingRate, "The rates must share one coding rate.");
                Require.That(Find(_ack[rate].SpreadingFactor, _ack[rate].BandwidthHz) == rate, "A rate is listed twice.");
                int check = retune + _ack[rate].DetectionMicroseconds;
                longestCheck = check > longestCheck ? check : longestCheck;
                round += fastestCheck + check;
            }

            var data = new LoRaModulation[Count];
            for (int rate = 0; rate < Count; rate++)
            {
                // At worst a frame begins just after its rate's check began. The next check finds it, and then the receiver retunes.
                LoRaModulation plain = _ack[rate];
                int untilNextCheck = rate == 0 ? fastestCheck + longestCheck : round;
                int untilListening = untilNextCheck + plain.DetectionMicroseconds + retune;
                int symbols = ((untilListening + plain.SymbolMicroseconds - 1) / plain.SymbolMicroseconds) + SymbolsToLock;
                Require.That(symbols <= LoRaModulation.MaxPreambleSymbols, "These rates are too far apart to scan. Use fewer.");
                data[rate] = symbols <= plain.PreambleSymbols
                    ? plain
                    : new LoRaModulation(plain.SpreadingFactor, plain.BandwidthHz, plain.CodingRate, symbols);
            }

            return data;
        }
    }
}
