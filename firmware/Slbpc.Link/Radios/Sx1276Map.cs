namespace Slbpc.Link.Radios
{
    /// <summary>The SX1276's registers and field values, in LoRa mode unless noted.</summary>
    internal static class Sx1276Map
    {
        public const int Fifo = 0x00;
        public const int OpMode = 0x01;
        public const int FrequencyHigh = 0x06;
        public const int PaConfig = 0x09;
        public const int CurrentLimit = 0x0B;
        public const int Lna = 0x0C;
        public const int FifoPointer = 0x0D;
        public const int FifoTxBase = 0x0E;
        public const int FifoRxBase = 0x0F;
        public const int FifoRxCurrent = 0x10;
        public const int IrqFlags = 0x12;
        public const int RxLength = 0x13;
        public const int PacketSnr = 0x19;
        public const int PacketRssi = 0x1A;
        public const int ChannelRssi = 0x1B;
        public const int HopChannel = 0x1C;
        public const int ModemConfig1 = 0x1D;
        public const int ModemConfig2 = 0x1E;
        public const int PreambleHigh = 0x20; // then its low byte, then the payload's length
        public const int ModemConfig3 = 0x26;
        public const int IfFrequency1 = 0x2F;
        public const int DetectOptimize = 0x31;
        public const int HighBandwidth1 = 0x36;
        public const int SyncWord = 0x39;
        public const int HighBandwidth2 = 0x3A;
        public const int ChipVersion = 0x42;
        public const int Tcxo = 0x4B;
        public const int PaDac = 0x4D;

        /// <summary>In FSK mode only.</summary>
        public const int ImageCalibration = 0x3B;

        public const int WriteBit = 0x80;

        // OpMode.
        public const int LoRaMode = 0x80;
        public const int LowBandMode = 0x08;
        public const int SleepMode = 0;
        public const int StandbyMode = 1;
        public const int TransmitMode = 3;
        public const int ContinuousRxMode = 5;
        public const int CadMode = 7;

        // PaConfig bit 7 picks the pin; bits 6:4 matter to the other pin only. PaDac bits 2:0.
        public const int BoostPin = 0xF0;
        public const int NormalDac = 0x84;
        public const int HighPowerDac = 0x87;

        public const int TcxoInputOn = 0x10;
        public const int CurrentLimitOn = 0x20;
        public const int BestGainBoosted = 0x23;
        public const int Bandwidth62kHz = 6;
        public const int CrcOn = 0x04;
        public const int AgcOn = 0x04;
        public const int LowDataRateOn = 0x08;
        public const int AutomaticIf = 0x80;
        public const int PrivateSyncWord = 0x12;
        public const int HeaderAnnouncedCrc = 0x40;
        public const int CalibrationStart = 0x40;
        public const int CalibrationRunning = 0x20;

        public const int CadDetectedIrq = 0x01;
        public const int CadDoneIrq = 0x04;
        public const int TxDoneIrq = 0x08;
        public const int HeaderValidIrq = 0x10;
        public const int CrcErrorIrq = 0x20;
        public const int RxDoneIrq = 0x40;
        public const int AllIrqs = 0xFF;
    }
}
