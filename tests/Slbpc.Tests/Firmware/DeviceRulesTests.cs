using Mono.Cecil;

namespace Slbpc.Tests.Firmware;

[TestClass]
public class DeviceRulesTests
{
    private static readonly string[] PerSlot =
    [
        "PowerController.Choose", "PowerController.Acknowledged", "PowerController.Lost",
        "LinkSender.TryEnqueue", "LinkSender.RunSlot", "LinkReceiver.Poll", "SleepCycle.ReadingIsDue", "SleepCycle.Sleep",
    ];

    [TestMethod]
    [DataRow("Runtime")]
    [DataRow("Link")]
    [DataRow("Tuning")]
    [DataRow("Node")]
    public void DeviceAssembliesHoldNothingThatBreaksNanoClr(string project)
    {
        List<TypeDefinition> types = TypesOf(DeviceBuild.Assembly(project));

        AssemblyNameReference core = types[0].Module.AssemblyReferences.Single(reference => reference.Name == "mscorlib");
        Assert.AreEqual(new Version(1, 17, 11, 0), core.Version);
        Assert.AreEqual(string.Empty, string.Join('\n', types.SelectMany(DeviceRules.Unrunnable)));
    }

    [TestMethod]
    public void ThePerSlotPathNeitherAllocatesNorUsesFloatingPoint()
    {
        List<TypeDefinition> types = [.. TypesOf(DeviceBuild.Assembly("Runtime")), .. TypesOf(DeviceBuild.Assembly("Link"))];
        var methods = types.SelectMany(type => type.Methods).ToLookup(method => $"{method.DeclaringType.Name}.{method.Name}");

        Assert.IsTrue(PerSlot.All(methods.Contains));
        Assert.AreEqual(string.Empty, string.Join('\n', DeviceRules.Costly(PerSlot.SelectMany(name => methods[name]), types)));
    }

    [TestMethod]
    [DataRow("Box`1", "generics in Box`1")]
    [DataRow(nameof(Offenders), "generics in Offenders.Same")]
    [DataRow(nameof(Offenders), "generics in Offenders.CallsGenericMethod")]
    [DataRow(nameof(Offenders), "generics in Offenders.UsesGenericClass")]
    [DataRow(nameof(Offenders), "a multi-dimensional array in Offenders.UsesGrid")]
    [DataRow(nameof(Offenders), "stackalloc in Offenders.UsesStack")]
    public void TheCheckCatchesWhatBreaksNanoClr(string typeName, string finding) =>
        Assert.Contains(finding, DeviceRules.Unrunnable(Fixtures().Single(type => type.Name == typeName)));

    [TestMethod]
    [DataRow(nameof(Offenders.MakesObject), "allocation (newobj) in Offenders.MakesObject")]
    [DataRow(nameof(Offenders.MakesArray), "allocation (newarr) in Offenders.MakesArray")]
    [DataRow(nameof(Offenders.Boxes), "allocation (box) in Offenders.Boxes")]
    [DataRow(nameof(Offenders.UsesLiteral), "allocation (ldstr) in Offenders.UsesLiteral")]
    [DataRow(nameof(Offenders.HasStructLocal), "allocation (a struct local) in Offenders.HasStructLocal")]
    [DataRow(nameof(Offenders.CallsLibrary), "allocation (perhaps, by Clone) in Offenders.CallsLibrary")]
    [DataRow(nameof(Offenders.Scales), "floating point in Offenders.Scales")]
    [DataRow(nameof(Offenders.CallsOverride), "allocation (newarr) in Derived.Work")]
    [DataRow(nameof(Offenders.OnlyThrows), null)]
    public void TheCheckCatchesCostsInThePerSlotPath(string methodName, string finding)
    {
        List<TypeDefinition> types = Fixtures();
        TypeDefinition offenders = types.Single(type => type.Name == nameof(Offenders));
        IEnumerable<MethodDefinition> root = offenders.Methods.Where(method => method.Name == methodName);

        Assert.AreEqual(finding, DeviceRules.Costly(root, types).FirstOrDefault());
    }

    private static List<TypeDefinition> TypesOf(string path) =>
        [.. ModuleDefinition.ReadModule(new MemoryStream(File.ReadAllBytes(path))).GetTypes()];

    private static List<TypeDefinition> Fixtures() =>
        TypesOf(typeof(Offenders).Assembly.Location)
            .FindAll(type => (type.DeclaringType ?? type).FullName == typeof(Offenders).FullName);
}
