using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Binding;

/// <summary>An author's function threw.</summary>
internal sealed class ScriptException(Exception inner) : Exception(inner.Message, inner);

/// <summary>One of a methodology's C# functions.</summary>
/// <param name="Run">Null when scripts are not allowed: calls are still checked.</param>
internal sealed record Script(string Name, FunctionDefinition Definition, Func<object[], object?>? Run)
{
    public Node? Bind(Call call)
    {
        var takes = Definition.Takes;
        var signature = $"{Name}({string.Join(", ", takes.Select(argument => argument.Id))})";
        if (!call.Fits(takes.Count, takes.Count, signature) || call.Values(i => takes[i].Value) is not { } arguments)
        {
            return null;
        }

        return new FunctionNode(
            Definition.Returns,
            $"script {Name}",
            Invoke,
            arguments,
            call.At,
            mayBeUnknown: true,
            Needs.Of(NeedKind.Setting, Name)
        );
    }

    private RuleValue Invoke(ReadOnlySpan<RuleValue> values)
    {
        var arguments = new object[values.Length];
        for (var i = 0; i < arguments.Length; i++)
        {
            arguments[i] = Definition.Takes[i].Value switch
            {
                FieldType.Text => values[i].Text,
                FieldType.Boolean => values[i].IsTrue,
                FieldType.Date => DateOnly.FromDayNumber((int)values[i].Number),
                _ => values[i].Number,
            };
        }

        try
        {
            return Run!(arguments) switch
            {
                double number => number,
                bool flag => RuleValue.Of(flag),
                DateOnly date => date.DayNumber,
                var text => RuleValue.Of((string?)text),
            };
        }
        catch (Exception failure) when (failure is not OperationCanceledException && !MemoryShortage.Caused(failure))
        {
            throw new ScriptException(failure);
        }
    }
}
