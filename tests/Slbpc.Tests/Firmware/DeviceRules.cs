using Mono.Cecil;
using Mono.Cecil.Cil;

namespace Slbpc.Tests.Firmware;

/// <summary>Reads compiled code for what nanoCLR cannot run, and for what it should not run in every slot.</summary>
internal static class DeviceRules
{
    private static readonly string[] FreeLibraryCalls = ["System.Array::Copy", "System.Array::Clear"];

    /// <summary>These compile and convert without complaint, and then crash or hang the interpreter.</summary>
    public static IEnumerable<string> Unrunnable(TypeDefinition type)
    {
        List<TypeReference> declared =
            [type, type.BaseType, .. type.Interfaces.Select(each => each.InterfaceType), .. type.Fields.Select(field => field.FieldType)];
        IEnumerable<string> found = declared.SelectMany(Faults).Select(fault => $"{fault} in {type.Name}");
        IEnumerable<string> In(MethodDefinition method) => Faults(method).Select(fault => $"{fault} in {type.Name}.{method.Name}");
        return found.Concat(type.Methods.SelectMany(In)).Distinct();
    }

    /// <summary>Allocation and floating point in these methods and all that they may call among the types. Throwing may allocate.</summary>
    public static IEnumerable<string> Costly(IEnumerable<MethodDefinition> roots, IReadOnlyList<TypeDefinition> types)
    {
        var reached = new List<MethodDefinition>(roots);
        for (int next = 0; next < reached.Count; next++)
        {
            MethodDefinition method = reached[next];
            if (!method.HasBody)
            {
                continue;
            }

            string place = $"in {method.DeclaringType.Name}.{method.Name}";
            foreach (TypeReference local in method.Body.Variables.Select(variable => variable.VariableType))
            {
                bool isEnum = types.Any(type => type.IsEnum && type.FullName == local.FullName);
                if (local.IsValueType && !local.IsPrimitive && !isEnum)
                {
                    yield return $"allocation (a struct local) {place}";
                }
            }

            foreach (Instruction instruction in method.Body.Instructions.Where(each => !LeadsToThrow(each)))
            {
                if (instruction.OpCode.Code is Code.Newobj or Code.Newarr or Code.Box or Code.Ldstr)
                {
                    yield return $"allocation ({instruction.OpCode.Name}) {place}";
                }
                else if (IsFloatingPoint(instruction))
                {
                    yield return $"floating point {place}";
                }
                else if (instruction.Operand is MethodReference called)
                {
                    List<MethodDefinition> targets = Targets(called, types);
                    reached.AddRange([.. targets.Except(reached)]);
                    if (targets.Count == 0 && !FreeLibraryCalls.Contains($"{called.DeclaringType.FullName}::{called.Name}"))
                    {
                        yield return $"allocation (perhaps, by {called.Name}) {place}";
                    }
                }
            }

            if (method.Parameters.Any(parameter => IsFloatingPoint(parameter.ParameterType)) || IsFloatingPoint(method.ReturnType))
            {
                yield return $"floating point {place}";
            }
        }
    }

    private static IEnumerable<string> Faults(MethodDefinition method)
    {
        IEnumerable<Instruction> code = method.HasBody ? method.Body.Instructions : [];
        IEnumerable<TypeReference> used = method.Parameters.Select(parameter => parameter.ParameterType)
            .Append(method.ReturnType)
            .Concat(method.HasBody ? method.Body.Variables.Select(variable => variable.VariableType) : [])
            .Concat(code.Select(each => each.Operand as TypeReference ?? (each.Operand as MemberReference)?.DeclaringType));
        bool generic = method.HasGenericParameters || code.Any(each => each.Operand is GenericInstanceMethod);
        return used.SelectMany(Faults)
            .Concat(generic ? ["generics"] : [])
            .Concat(code.Any(each => each.OpCode.Code == Code.Localloc) ? ["stackalloc"] : []);
    }

    private static IEnumerable<string> Faults(TypeReference type) => type switch
    {
        null => [],
        ArrayType { Rank: > 1 } => ["a multi-dimensional array"],
        GenericInstanceType or GenericParameter or { HasGenericParameters: true } => ["generics"],
        TypeSpecification wrapper => Faults(wrapper.ElementType),
        _ => [],
    };

    /// <summary>The method itself and, if it is virtual, every method that might override it.</summary>
    private static List<MethodDefinition> Targets(MethodReference called, IReadOnlyList<TypeDefinition> types)
    {
        List<MethodDefinition> namesakes = [.. types.SelectMany(type => type.Methods).Where(method => method.Name == called.Name)];
        MethodDefinition declared = namesakes.Find(method => method.FullName == called.FullName);
        return declared == null ? [] : declared.IsVirtual ? namesakes.FindAll(method => method.IsVirtual) : [declared];
    }

    private static bool LeadsToThrow(Instruction instruction)
    {
        while (instruction.OpCode.FlowControl is FlowControl.Next or FlowControl.Call or FlowControl.Meta)
        {
            instruction = instruction.Next;
        }

        return instruction.OpCode.FlowControl == FlowControl.Throw;
    }

    private static bool IsFloatingPoint(Instruction instruction) =>
        instruction.OpCode.Name.Split('.').Any(part => part is "r" or "r4" or "r8")
        || (instruction.Operand is FieldReference field && IsFloatingPoint(field.FieldType));

    private static bool IsFloatingPoint(TypeReference type) => type.MetadataType is MetadataType.Single or MetadataType.Double;
}
