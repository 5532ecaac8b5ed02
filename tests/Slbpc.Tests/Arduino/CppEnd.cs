using System.Runtime.InteropServices;
using Slbpc.Link.Radios;
using Slbpc.VirtualRadio.Chips;

namespace Slbpc.Tests.Arduino;

/// <summary>One end of the C++ link, compiled from link_end.cpp and run in this process on a virtual chip.</summary>
internal sealed class CppEnd : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly nint _library;
    private readonly StartCall _start;
    private readonly PayloadCall _send;
    private readonly PayloadCall _receive;

    // A field, so that its delegates live as long as the library may call them.
    private Board _board;

    public CppEnd()
    {
        Library.Compile(_folder, "-shared", "-fPIC", Library.TestFile("programs/link_end.cpp"), "-o", "link_end.so");
        _library = NativeLibrary.Load(_folder.PathOf("link_end.so"));
        _start = Export<StartCall>("link_start");
        _send = Export<PayloadCall>("link_send");
        _receive = Export<PayloadCall>("link_receive");
    }

    private delegate int StartCall(in Board board, int sends, int network, int spreadingFactor);

    private delegate int PayloadCall([In, Out] byte[] payload, int length);

    private delegate void Transfer(nint bytes, int length);

    private delegate long WaitUntil(long microseconds);

    private delegate int IsBusy();

    private delegate void SetAntenna(int transmitting);

    /// <summary>Starts afresh, on a chip that is configured and asleep. A spreading factor of 0 means every rate.</summary>
    public void Start(VirtualChip chip, bool sends, int network, int spreadingFactor)
    {
        _board = new Board(
            (address, length) =>
            {
                byte[] bytes = new byte[length];
                Marshal.Copy(address, bytes, 0, length);
                chip.Transfer(bytes, length);
                Marshal.Copy(bytes, 0, address, length);
            },
            time =>
            {
                chip.WaitUntil(time);
                return chip.NowMicroseconds;
            },
            () => chip.IsBusy ? 1 : 0,
            transmitting => chip.SetAntenna(transmitting != 0 ? AntennaPath.Transmit : AntennaPath.Receive));
        Assert.AreEqual(1, _start(_board, sends ? 1 : 0, network, spreadingFactor));
    }

    public bool Send(byte[] payload) => _send(payload, payload.Length) != 0;

    public int Receive(byte[] payload) => _receive(payload, payload.Length);

    public void Dispose()
    {
        NativeLibrary.Free(_library);
        _folder.Dispose();
    }

    private T Export<T>(string name) => Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(_library, name));

    /// <summary>As in VirtualSx1262.h.</summary>
    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct Board(Transfer Transfer, WaitUntil WaitUntil, IsBusy IsBusy, SetAntenna SetAntenna);
}
