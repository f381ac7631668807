using System.Globalization;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Demo.Tables;

/// <summary>A column that is kept in its own type, and read as any other in the way that its text in a file would be.</summary>
internal sealed class DemoColumn(string name, FieldType kept, double[] values) : Column
{
    public override double[] Values(FieldType type) =>
        type == kept || (type, kept) is (FieldType.Number, FieldType.Fraction)
            ? values
            : Array.ConvertAll(values, value => double.IsNaN(value) ? value : Read(Text(value), type));

    private string Text(double value) =>
        kept switch
        {
            FieldType.Text => TextCodes.Text(value)!,
            FieldType.Boolean => value == 1 ? "true" : "false",
            _ => value.ToString(CultureInfo.InvariantCulture),
        };

    private double Read(string text, FieldType type) =>
        type switch
        {
            FieldType.Text => TextCodes.Of(text),
            FieldType.Number when Decimals.TryParse(text, out var number) => number,
            FieldType.Fraction when Decimals.TryParse(text, out var number) && number is >= 0 and <= 1 => number,
            _ => throw new ProblemException(
                null,
                $"the column '{name}' of {DemoMarket.Source} holds '{text}', which is not of the type {type.ToString().ToLowerInvariant()}",
                $"declare the field with `type: {kept.ToString().ToLowerInvariant()}`"
            ),
        };
}
