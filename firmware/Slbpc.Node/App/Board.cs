using Slbpc.Link.Radios;

namespace Slbpc.Node
{
    /// <summary>A board's radio and its GPIO numbers. The sources of the maps are in docs/firmware.md.</summary>
    internal sealed class Board
    {
        public const int NoPin = -1;

        /// <summary>Heltec WiFi LoRa 32 V3: an ESP32-S3 and an SX1262.</summary>
        public static Board HeltecV3 =>
            new Board { HasSx1262 = true, TcxoMillivolts = 1800, Clock = 9, Mosi = 10, Miso = 11, Select = 8, Reset = 12, Busy = 13 };

        /// <summary>LilyGO T3 V1.6, also sold as TTGO LoRa32 V2.1: an ESP32 and an SX1276.</summary>
        public static Board LilyGoT3 => new Board { Clock = 5, Mosi = 27, Miso = 19, Select = 18, Reset = 23 };

        /// <summary>LilyGO T3 V1.6.1 with a TCXO. On the plain board, the radio drives this pin.</summary>
        public static Board LilyGoT3Tcxo
        {
            get
            {
                Board board = LilyGoT3;
                board.TcxoPower = 33;
                return board;
            }
        }

        public bool HasSx1262 { get; set; }

        public int TcxoMillivolts { get; set; }

        /// <summary>A pin that must be high for the radio to have a clock.</summary>
        public int TcxoPower { get; set; } = NoPin;

        public int Clock { get; set; }

        public int Mosi { get; set; }

        public int Miso { get; set; }

        public int Select { get; set; }

        public int Reset { get; set; }

        public int Busy { get; set; } = NoPin;

        /// <summary>For a module whose RF switch has enable pins of its own.</summary>
        public int TransmitEnable { get; set; } = NoPin;

        public int ReceiveEnable { get; set; } = NoPin;

        public LoRaRadio MakeRadio(IRadioHardware hardware, RadioSettings settings)
        {
            settings.TcxoMillivolts = TcxoMillivolts;
            settings.HasTcxo = TcxoPower != NoPin;
            return HasSx1262 ? new Sx1262(hardware, settings) : new Sx1276(hardware, settings);
        }
    }
}
