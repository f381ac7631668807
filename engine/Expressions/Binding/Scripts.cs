using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Text;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace MethodologyEngine.Expressions.Binding;

/// <summary>Compiles a methodology's functions as one script, since each compilation costs about a second.</summary>
internal static class Scripts
{
    // The variants of a sweep share one definition, and so one compilation. It goes when the definition does.
    private static readonly ConditionalWeakTable<IReadOnlyList<Named<FunctionDefinition>>, Func<object[], object?>[]> Compiled = [];

    public static Dictionary<string, Script> Compile(
        IReadOnlyList<Named<FunctionDefinition>> functions,
        bool isAllowed,
        ProblemList problems
    )
    {
        if (!isAllowed)
        {
            problems.Error(
                functions[0].Key.At,
                "this methodology has C# functions, which would run with your rights on this machine",
                "read them, and if you trust them, add --allow-scripts"
            );
        }

        var compiled = isAllowed ? CompileOnce(functions, problems) : null;
        return functions.Select((function, i) => new Script(function.Id, function.Value, compiled?[i])).ToDictionary(script => script.Name);
    }

    private static Func<object[], object?>[]? CompileOnce(IReadOnlyList<Named<FunctionDefinition>> functions, ProblemList problems)
    {
        lock (Compiled)
        {
            if (!Compiled.TryGetValue(functions, out var compiled) && (compiled = Build(functions, problems)) is not null)
            {
                Compiled.Add(functions, compiled);
            }

            return compiled;
        }
    }

    private static Func<object[], object?>[]? Build(IReadOnlyList<Named<FunctionDefinition>> functions, ProblemList problems)
    {
        var (source, bodyStarts) = SourceOf(functions);
        var options = ScriptOptions
            .Default.WithReferences(typeof(object).Assembly, typeof(Enumerable).Assembly)
            .WithImports("System", "System.Linq", "System.Collections.Generic");
        var compilation = CSharpScript.Create<Func<object[], object?>[]>(source, options).GetCompilation();
        using var image = new MemoryStream();
        var emitted = compilation.Emit(image);
        foreach (var fault in emitted.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error))
        {
            problems.Add(Locate(fault, functions, bodyStarts));
        }

        return emitted.Success ? Load(compilation, image) : null;
    }

    // The script's own runner would load it for good, so a host would grow with each methodology.
    private static Func<object[], object?>[] Load(Compilation compilation, MemoryStream image)
    {
        image.Position = 0;
        var assembly = new AssemblyLoadContext("functions", isCollectible: true).LoadFromStream(image);
        var entry = compilation.GetEntryPoint(CancellationToken.None)!;
        var run = assembly.GetType(entry.ContainingType.MetadataName)!.GetMethod(entry.MetadataName)!;
        var globalsAndScript = new object?[2];
        return run.CreateDelegate<Func<object?[], Task<Func<object[], object?>[]>>>()(globalsAndScript).GetAwaiter().GetResult();
    }

    /// <summary>Declares each function, and returns a delegate for each.</summary>
    private static (string Source, List<int> BodyStarts) SourceOf(IReadOnlyList<Named<FunctionDefinition>> functions)
    {
        var (source, bodyStarts, delegates) = (new StringBuilder(), new List<int>(), new List<string>());
        foreach (var (name, function) in functions)
        {
            var parameters = string.Join(", ", function.Takes.Select(argument => $"{TypeName(argument.Value)} {argument.Id}"));
            source.Append(CultureInfo.InvariantCulture, $"{TypeName(function.Returns)} {name}({parameters}) {{\n");
            bodyStarts.Add(source.Length);
            source.Append(function.Code.Text).Append("\n}\n");
            var arguments = string.Join(", ", function.Takes.Select((argument, i) => $"({TypeName(argument.Value)})a[{i}]"));
            delegates.Add($"a => {name}({arguments})");
        }

        source.Append(CultureInfo.InvariantCulture, $"return new Func<object[], object>[] {{ {string.Join(", ", delegates)} }};");
        return (source.ToString(), bodyStarts);
    }

    private static Problem Locate(Diagnostic fault, IReadOnlyList<Named<FunctionDefinition>> functions, List<int> bodyStarts)
    {
        var span = fault.Location.SourceSpan;
        var owner = 0;
        while (owner < functions.Count - 1 && span.Start > bodyStarts[owner] + functions[owner].Value.Code.Text.Length + 1)
        {
            owner++;
        }

        // A fault in a function's first line, which we wrote, belongs to that function's name.
        var (name, body) = (functions[owner].Key, functions[owner].Value.Code);
        var offset = span.Start - bodyStarts[owner];
        var at = offset < 0 || offset > body.Text.Length ? name.At : body.Locate(offset, span.Length);
        return Problem.Error(at, $"function {name} does not compile: {fault.GetMessage(CultureInfo.InvariantCulture)}", "mend the C#");
    }

    private static string TypeName(FieldType type) =>
        type switch
        {
            FieldType.Text => "string",
            FieldType.Boolean => "bool",
            FieldType.Date => "DateOnly",
            _ => "double",
        };
}
