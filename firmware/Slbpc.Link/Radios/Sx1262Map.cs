namespace Slbpc.Link.Radios
{
    /// <summary>The SX1262's opcodes, registers and field values.</summary>
    internal static class Sx1262Map
    {
        public const int ClearIrqStatus = 0x02;
        public const int ClearDeviceErrors = 0x07;
        public const int SetDioIrqParams = 0x08;
        public const int WriteRegister = 0x0D;
        public const int WriteBuffer = 0x0E;
        public const int GetPacketType = 0x11;
        public const int GetIrqStatus = 0x12;
        public const int GetRxBufferStatus = 0x13;
        public const int GetPacketStatus = 0x14;
        public const int GetRssiInst = 0x15;
        public const int GetDeviceErrors = 0x17;
        public const int ReadRegister = 0x1D;
        public const int ReadBuffer = 0x1E;
        public const int SetStandby = 0x80;
        public const int SetRx = 0x82;
        public const int SetTx = 0x83;
        public const int SetSleep = 0x84;
        public const int SetRfFrequency = 0x86;
        public const int SetCadParams = 0x88;
        public const int Calibrate = 0x89;
        public const int SetPacketType = 0x8A;
        public const int SetModulationParams = 0x8B;
        public const int SetPacketParams = 0x8C;
        public const int SetTxParams = 0x8E;
        public const int SetBufferBaseAddress = 0x8F;
        public const int SetFallbackMode = 0x93;
        public const int SetPaConfig = 0x95;
        public const int SetRegulatorMode = 0x96;
        public const int SetDio3AsTcxo = 0x97;
        public const int CalibrateImage = 0x98;
        public const int SetDio2AsRfSwitch = 0x9D;
        public const int GetStatus = 0xC0;
        public const int SetCad = 0xC5;

        public const int RetentionListRegister = 0x029F;
        public const int VersionRegister = 0x0320;
        public const int IqPolarityRegister = 0x0736;
        public const int SyncWordRegister = 0x0740;
        public const int TxModulationRegister = 0x0889;
        public const int RxGainRegister = 0x08AC;
        public const int TxClampRegister = 0x08D8;
        public const int CurrentLimitRegister = 0x08E7;

        public const int StandbyRc = 0;
        public const int StandbyCrystal = 1;
        public const int FallBackToCrystal = 0x30;
        public const int WarmSleep = 0x04;
        public const int LoRaPacket = 1;
        public const int AllBlocks = 0x7F;
        public const int Bandwidth62kHz = 3;
        public const int Ramp200Microseconds = 4;
        public const int ContinuousRx = 0xFFFFFF;
        public const int CrystalStartError = 0x20;
        public const int BoostedGain = 0x96;

        // Activity detection: its length, and its thresholds, of which the peak is this much above the spreading factor.
        public const int CadOnTwoSymbols = 1;
        public const int CadPeakAboveSf = 13;
        public const int CadMinimum = 10;

        /// <summary>The private-network sync word, which the SX1276 writes as 0x12.</summary>
        public const int PrivateSyncWord = 0x1424;

        /// <summary>Duty cycle 4, hpMax 7, the SX1262's amplifier, and a fixed 1: Semtech's setting for every level.</summary>
        public const int FullAmplifier = 0x04070001;

        /// <summary>The last bytes of the packet parameters: CRC on, standard IQ.</summary>
        public const int CrcOnStandardIq = 0x0100;

        public const int StandardIqBit = 0x04;
        public const int NarrowModulationBit = 0x04;
        public const int ClampBits = 0x1E;

        public const int TxDoneIrq = 0x01;
        public const int RxDoneIrq = 0x02;
        public const int HeaderValidIrq = 0x10;
        public const int HeaderErrorIrq = 0x20;
        public const int CrcErrorIrq = 0x40;
        public const int CadDoneIrq = 0x80;
        public const int CadDetectedIrq = 0x100;
        public const int AllIrqs = 0x03FF;
    }
}
