using System.Globalization;
using Slbpc.Tests.Packaging;

namespace Slbpc.Tests.Arduino;

/// <summary>Builds sketches for an Uno with Debian's Arduino packages, and runs them under simavr. The core is compiled once.</summary>
internal sealed class Uno : IDisposable
{
    private readonly ScratchFolder _folder = new();

    /// <summary>Returns the bytes that the sketch takes.</summary>
    public (int Flash, int Ram) Build(string sketch)
    {
        Directory.CreateDirectory(_folder.PathOf("Sketch"));
        Directory.CreateDirectory(_folder.PathOf("out"));
        string path = _folder.Write("Sketch/Sketch.ino", sketch);

        // Debian keeps ctags' settings in a second hardware folder, and its core lacks DECIMAL_DIG.
        CTools.Succeed(
            _folder, Library.Tool("arduino-builder"), "-fqbn", "arduino:avr:uno", "-tools", "/usr/bin",
            "-hardware", "/usr/share/arduino/hardware", "-hardware", "/usr/share/arduino-builder",
            "-libraries", Path.GetDirectoryName(Library.Folder), "-build-path", _folder.PathOf("out"),
            "-prefs=compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__", path);

        string row = CTools.Succeed(_folder, Library.Tool("avr-size"), "out/Sketch.ino.elf").Split('\n')[1];
        int[] sizes = [.. row.Split('\t').Take(3).Select(size => int.Parse(size, CultureInfo.InvariantCulture))];
        (int text, int data, int bss) = (sizes[0], sizes[1], sizes[2]);
        return (text + data, data + bss);
    }

    /// <summary>Returns what the sketch's setup() prints.</summary>
    public string Run(string sketch)
    {
        Build(sketch + Source("Halt.ino"));
        return CTools.Succeed(_folder, "timeout", "60", Library.Tool("simavr"), "-m", "atmega328p", "-f", "16000000", "out/Sketch.ino.elf");
    }

    public static string Source(string fileName) => File.ReadAllText(Library.TestFile(Path.Combine("uno", fileName)));

    public void Dispose() => _folder.Dispose();
}
