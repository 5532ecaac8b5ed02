using System;
using Slbpc.Link.Radios;

namespace Slbpc.VirtualRadio.Chips;

/// <summary>What the virtual chips share: a clock, the pins, the radio's modes and the faults.</summary>
internal abstract class VirtualChip : IRadioHardware
{
    private const int BootMicroseconds = 5000;
    private const int LongHangMicroseconds = 1000000;

    private AirFrame? _sending;
    private AirFrame? _arriving;
    private bool _headerSeen;
    private long _listeningSince;
    private long _detectingSince;
    private long _detectingUntil;
    private long _bootedAt;
    private long _hungUntil;
    private bool _held;
    private bool _hung;
    private bool _loseInterrupt;
    private bool _faulted;
    private ChipFault _nextFault;
    private int _transfersToFault;

    public VirtualAir? Air { get; set; }

    /// <summary>What an SPI call takes, unless its bytes take longer.</summary>
    public int CallMicroseconds { get; set; } = 20;

    /// <summary>Whether the next activity detection finds a preamble that is not there.</summary>
    public bool RaisesFalseAlarm { get; set; }

    /// <summary>How much less the chip hears than its data sheet says, as it is set up now.</summary>
    public virtual int DeafnessDb => 0;

    public long NowMicroseconds { get; private set; }

    public virtual bool IsBusy => IsDead;

    public bool IsAsleep { get; protected set; }

    public bool IsListening { get; private set; }

    public bool IsDetecting { get; private set; }

    /// <summary>Whether the chip has ever been asked to detect activity.</summary>
    public bool Scans { get; private set; }

    public bool IsSending => _sending != null;

    public AntennaPath Antenna { get; private set; }

    public ModemSetup Modem { get; } = new ModemSetup();

    public AirFrame? LastFrame { get; private set; }

    public long ListenedMicroseconds { get; private set; }

    /// <summary>How many operations the real chip would have refused, other than in the wake of an injected fault.</summary>
    public int Rejections { get; private set; }

    public string? LastRejection { get; private set; }

    private bool IsDead => _held || _hung || NowMicroseconds < _bootedAt || NowMicroseconds < _hungUntil;

    public void Transfer(byte[] buffer, int length)
    {
        if (_nextFault != ChipFault.None && _transfersToFault-- == 0)
        {
            ChipFault fault = _nextFault;
            _nextFault = ChipFault.None;
            Suffer(fault);
        }

        // The bus runs at 4 MHz.
        int onTheBus = 2 * length;
        Delay(CallMicroseconds > onTheBus ? CallMicroseconds : onTheBus);
        if (IsDead)
        {
            Reject("SPI during reset", buffer, length);
        }
        else
        {
            Execute(buffer, length);
        }
    }

    public void HoldReset(bool held)
    {
        _held = held;
        _hung = false;
        _faulted = NowMicroseconds < _hungUntil;
        Reboot();
    }

    public void SetAntenna(AntennaPath path) => Antenna = path;

    public void Delay(int microseconds) => WaitUntil(NowMicroseconds + microseconds);

    public void WaitUntil(long time)
    {
        if (time > NowMicroseconds)
        {
            ListenedMicroseconds += IsListening ? time - NowMicroseconds : 0;
            NowMicroseconds = time;
        }

        if (_sending != null && NowMicroseconds >= _sending.End)
        {
            EndSending();
        }

        if (IsDetecting && NowMicroseconds >= _detectingUntil)
        {
            EndDetecting();
        }

        if (_arriving != null && NowMicroseconds >= _arriving.HeaderEnd)
        {
            Demodulate(_arriving);
        }
    }

    /// <summary>A frame reaches the antenna, perhaps in this chip's future. It drowns any other that has not ended.</summary>
    public void Hear(AirFrame frame)
    {
        _arriving = frame;
        _headerSeen = false;
    }

    /// <summary>Whether the chip is listening in time for this frame, and with its settings.</summary>
    public bool IsLockedOn(AirFrame frame) => IsListening && _listeningSince <= frame.LockBy && IsTunedTo(frame);

    /// <summary>Plans a fault for just before a later SPI transaction.</summary>
    public void Plan(ChipFault fault, int afterTransfers)
    {
        _nextFault = fault;
        _transfersToFault = afterTransfers;
    }

    protected static byte Clamp(int value, int low, int high) => (byte)(value < low ? low : value > high ? high : value);

    protected abstract void Execute(byte[] buffer, int length);

    protected abstract void RestoreDefaults();

    protected abstract void OnSent();

    protected abstract void OnDetectionDone(bool found);

    protected abstract void OnHeader();

    protected abstract void OnReceived(AirFrame frame);

    protected void Reject(string why, byte[]? buffer = null, int length = 0)
    {
        if (buffer != null)
        {
            Array.Clear(buffer, 0, length);
        }

        if (!_faulted)
        {
            Rejections++;
            LastRejection = why;
        }
    }

    protected void StartSending(byte[] bytes, int powerDbm, int currentLimitMa, long start)
    {
        StopRadio();
        if (!Modem.IsUsable || Antenna != AntennaPath.Transmit)
        {
            Reject("sending with no modulation, or with the antenna switched away");
            return;
        }

        _sending = Modem.Modulate(bytes, start);
        _sending.PowerDbm = powerDbm;
        _sending.CurrentLimitMa = currentLimitMa;
    }

    protected void StartListening(long start)
    {
        StopRadio();
        IsListening = true;
        _listeningSince = start;
    }

    /// <summary>The chip samples for so many symbols, and takes half of one more to judge them.</summary>
    protected void StartDetecting(long start, int symbols)
    {
        StopRadio();
        if (!Modem.IsUsable)
        {
            Reject("activity detection with no modulation");
            return;
        }

        IsDetecting = Scans = true;
        _detectingSince = start;
        _detectingUntil = start + (Modem.SymbolMicroseconds * ((2 * symbols) + 1) / 2);
    }

    protected void StopRadio()
    {
        IsListening = IsDetecting = false;
        if (_sending != null)
        {
            _sending.IsCut = true;
            _sending.End = NowMicroseconds > _sending.Start ? NowMicroseconds : _sending.Start;
            EndSending();
        }
    }

    private bool IsTunedTo(AirFrame frame) => Antenna == AntennaPath.Receive && frame.Tuning == Modem.Tuning;

    private void EndDetecting()
    {
        AirFrame? frame = _arriving;
        bool found = frame != null && IsTunedTo(frame) && frame.Start <= _detectingSince && _detectingUntil <= frame.PreambleEnd;
        IsDetecting = false;
        OnDetectionDone(found || RaisesFalseAlarm);
        RaisesFalseAlarm = false;
    }

    private void EndSending()
    {
        AirFrame frame = _sending!;
        _sending = null;
        LastFrame = frame;
        if (!frame.IsCut && !_loseInterrupt)
        {
            OnSent();
        }

        _loseInterrupt = false;
        Air?.Carry(this, frame);
    }

    private void Demodulate(AirFrame frame)
    {
        bool heard = IsLockedOn(frame);
        if (heard && !_headerSeen)
        {
            _headerSeen = true;
            OnHeader();
        }

        if (NowMicroseconds >= frame.End)
        {
            _arriving = null;
            if (heard)
            {
                OnReceived(frame);
            }
        }
    }

    private void Suffer(ChipFault fault)
    {
        if (fault == ChipFault.NodeRestart)
        {
            throw new NodeRestartException();
        }

        _faulted = true;
        _loseInterrupt = fault == ChipFault.LostInterrupt;
        _hung |= fault == ChipFault.Hang || fault == ChipFault.LongHang;
        if (fault == ChipFault.LongHang)
        {
            _hungUntil = NowMicroseconds + LongHangMicroseconds;
        }
        else if (fault == ChipFault.Reset)
        {
            Reboot();
        }
    }

    private void Reboot()
    {
        StopRadio();
        IsAsleep = false;
        _bootedAt = NowMicroseconds + BootMicroseconds;
        RestoreDefaults();
    }
}
