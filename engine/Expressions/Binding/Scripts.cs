using System.Globalization;
using System.Text;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Scripting;
using Microsoft.CodeAnalysis.Scripting;

namespace MethodologyEngine.Expressions.Binding;

/// <summary>An author's function threw.</summary>
internal sealed class ScriptException(Exception inner) : Exception(inner.Message, inner);

/// <summary>One compiled function.</summary>
/// <param name="Run">Null when scripts are not allowed: calls are still checked.</param>
internal sealed record Script(string Name, FunctionDefinition Definition, Func<object[], object?>? Run)
{
    public Node? Bind(Call call)
    {
        var takes = Definition.Takes;
        return
            call.Fits(takes.Count, takes.Count, $"{Name}({string.Join(", ", takes.Select(t => t.Id))})")
            && call.Values(i => takes[i].Value) is { } arguments
            ? new FunctionNode(
                Definition.Returns,
                $"script {Name}",
                Invoke,
                arguments,
                call.At,
                mayBeUnknown: true,
                Needs.Of(NeedKind.Setting, Name)
            )
            : null;
    }

    private double Invoke(ReadOnlySpan<double> values)
    {
        var arguments = new object[values.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = Definition.Takes[i].Value switch
            {
                FieldType.Text => TextCodes.Text(values[i])!,
                FieldType.Boolean => values[i] == 1,
                FieldType.Date => DateOnly.FromDayNumber((int)values[i]),
                _ => values[i],
            };
        }

        try
        {
            return Run!(arguments) switch
            {
                double number => number,
                bool flag => flag ? 1 : 0,
                DateOnly date => date.DayNumber,
                var text => TextCodes.Of((string?)text),
            };
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            throw new ScriptException(failure);
        }
    }
}

/// <summary>Compiles a methodology's functions as one script, since each compilation costs about a second.</summary>
internal static class Scripts
{
    // The variants of a sweep, and edits in the studio, share one compilation.
    private static readonly Dictionary<string, Func<object[], object?>[]> Compiled = [];

    public static Dictionary<string, Script?> Compile(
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

        var compiled = isAllowed ? Run(functions, problems) : null;
        return functions
            .Select((function, i) => new Script(function.Id, function.Value, compiled?[i]))
            .ToDictionary(script => script.Name, script => (Script?)script);
    }

    private static Func<object[], object?>[]? Run(IReadOnlyList<Named<FunctionDefinition>> functions, ProblemList problems)
    {
        var source = new StringBuilder();
        var starts = new List<int>();
        foreach (var (name, function) in functions.Select(f => (f.Id, f.Value)))
        {
            source.Append(
                CultureInfo.InvariantCulture,
                $"{TypeName(function.Returns)} {name}({string.Join(", ", function.Takes.Select(t => $"{TypeName(t.Value)} {t.Id}"))}) {{\n"
            );
            starts.Add(source.Length);
            source.Append(function.Code.Text).Append("\n}\n");
        }

        var calls = functions.Select(f =>
            $"a => {f.Id}({string.Join(", ", f.Value.Takes.Select((t, i) => $"({TypeName(t.Value)})a[{i}]"))})"
        );
        var code = source
            .Append(CultureInfo.InvariantCulture, $"return new Func<object[], object>[] {{ {string.Join(", ", calls)} }};")
            .ToString();
        lock (Compiled)
        {
            if (Compiled.TryGetValue(code, out var known))
            {
                return known;
            }

            var options = ScriptOptions
                .Default.WithReferences(typeof(object).Assembly, typeof(Enumerable).Assembly)
                .WithImports("System", "System.Linq", "System.Collections.Generic");
            var script = CSharpScript.Create<Func<object[], object?>[]>(code, options);
            var faults = script.Compile().Where(d => d.Severity == DiagnosticSeverity.Error).ToList();
            foreach (var fault in faults)
            {
                // A fault in a function's first line, which we wrote, belongs to that function's name.
                var span = fault.Location.SourceSpan;
                var owner = starts.FindIndex(start => span.Start <= start + functions[starts.IndexOf(start)].Value.Code.Text.Length + 1)
                    is >= 0
                        and var found
                    ? found
                    : functions.Count - 1;
                var (body, offset) = (functions[owner].Value.Code, span.Start - starts[owner]);
                var at = offset < 0 || offset > body.Text.Length ? functions[owner].Key.At : body.Locate(offset, span.Length);
                problems.Error(
                    at,
                    $"function {functions[owner].Id} does not compile: {fault.GetMessage(CultureInfo.InvariantCulture)}",
                    "mend the C#"
                );
            }

            return faults.Count > 0 ? null : Compiled[code] = script.RunAsync().GetAwaiter().GetResult().ReturnValue;
        }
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
