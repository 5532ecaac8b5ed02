using Slbpc.Link.Radios;

namespace Slbpc.Link
{
    /// <summary>Receives at any of a link's rates: it checks each in turn, and listens where it finds a preamble.</summary>
    internal sealed class RateScanner
    {
        // What follows a preamble, up to the end of the header.
        private const int SymbolsToHeader = 15;

        private readonly LoRaRadio _radio;
        private readonly RatePlan _rates;
        private Activity _activity;
        private int _check = -1;
        private long _headerDueAt;

        public RateScanner(LoRaRadio radio)
        {
            _radio = radio;
            _rates = radio.Rates;
        }

        private enum Activity
        {
            None,
            Checking,
            Listening,
        }

        /// <summary>The rate being checked or heard.</summary>
        public int Rate { get; private set; }

        /// <summary>As <see cref="LoRaRadio.Receive"/>. After a frame, answer it and call <see cref="Resume"/>.</summary>
        public int Poll(byte[] buffer)
        {
            if (_rates.Count == 1)
            {
                return _radio.Receive(buffer);
            }

            if (_activity == Activity.Listening)
            {
                return PollFrame(buffer);
            }

            if (_activity == Activity.Checking && _radio.FinishCheck() && _radio.Listen())
            {
                LoRaModulation found = _rates.Data(Rate);
                _activity = Activity.Listening;
                _headerDueAt = _radio.NowMicroseconds + ((long)(found.PreambleSymbols + SymbolsToHeader) * found.SymbolMicroseconds);
            }
            else
            {
                Resume();
            }

            return LoRaRadio.NoFrame;
        }

        /// <summary>Goes on to the next check, or with one rate listens again.</summary>
        public void Resume()
        {
            if (_rates.Count == 1)
            {
                _radio.Listen();
                return;
            }

            _check = (_check + 1) % _rates.Checks;
            Rate = RatePlan.RateOfCheck(_check);
            _activity = Activity.Checking;
            _radio.StartCheck(_rates.Data(Rate));
        }

        private int PollFrame(byte[] buffer)
        {
            long now = _radio.NowMicroseconds;
            int troubles = _radio.DamagedFrames + _radio.Faults;
            int length = _radio.Receive(buffer);
            long giveUpAt = _headerDueAt + (_radio.IsReceiving ? _rates.Data(Rate).AirTimeMicroseconds(buffer.Length) : 0);
            if (length == LoRaRadio.NoFrame && (now > giveUpAt || troubles != _radio.DamagedFrames + _radio.Faults))
            {
                Resume();
            }

            return length;
        }
    }
}
