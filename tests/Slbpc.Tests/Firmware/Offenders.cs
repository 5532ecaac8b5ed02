namespace Slbpc.Tests.Firmware;

/// <summary>One example of each thing that <see cref="DeviceRules"/> must catch. Only its compiled form is used.</summary>
internal static class Offenders
{
    public static T Same<T>(T value) => value;

    public static int CallsGenericMethod() => Same(1);

    public static int UsesGenericClass() => new Box<int>().Value;

    public static int UsesGrid() => (new int[2, 2])[1, 1];

    public static int UsesStack(int count)
    {
        Span<byte> bytes = stackalloc byte[count];
        return bytes.Length;
    }

    public static object MakesObject() => new();

    public static byte[] MakesArray(int count) => new byte[count];

    public static object Boxes(int value) => value;

    public static string UsesLiteral() => "slot";

    public static long HasStructLocal(DateTime[] times)
    {
        DateTime first = times[0];
        return first.Ticks;
    }

    public static object CallsLibrary(byte[] bytes) => bytes.Clone();

    public static int Scales(int value) => (int)(value * 0.75);

    public static int CallsOverride(Base worker) => worker.Work(1);

    public static int OnlyThrows(int value) => value >= 0 ? value : throw new ArgumentException("Below 0.");

    public sealed class Box<T>
    {
        public T Value { get; set; }
    }

    public abstract class Base
    {
        public abstract int Work(int count);
    }

    public sealed class Derived : Base
    {
        public override int Work(int count) => new byte[count].Length;
    }
}
