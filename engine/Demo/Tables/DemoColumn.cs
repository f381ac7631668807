using System.Globalization;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Demo.Tables;

/// <summary>A column that is kept in its own type, and read as any other in the way that its text in a file would be.</summary>
/// <param name="cells">Each is a text, a number, true or false, or null for an empty one.</param>
internal sealed class DemoColumn(string name, FieldType kept, object?[] cells) : Column
{
    public override double[] Values(FieldType type)
    {
        var isOwnType = type == kept || (type, kept) is (FieldType.Number, FieldType.Fraction);
        return Array.ConvertAll(cells, cell => cell is null ? double.NaN
            : isOwnType ? Convert.ToDouble(cell, CultureInfo.InvariantCulture)
            : Read(TextOf(cell), type));
    }

    public override string?[] Texts() => Array.ConvertAll(cells, cell => cell is null ? null : TextOf(cell));

    private static string TextOf(object cell) =>
        cell switch
        {
            bool flag => flag ? "true" : "false",
            double number => number.ToString(CultureInfo.InvariantCulture),
            _ => (string)cell,
        };

    private double Read(string text, FieldType type) =>
        type switch
        {
            FieldType.Number when Decimals.TryParse(text, out var number) => number,
            FieldType.Fraction when Decimals.TryParse(text, out var number) && number is >= 0 and <= 1 => number,
            _ => throw new ProblemException(
                null,
                $"the column '{name}' of {DemoMarket.Source} holds '{text}', "
                    + $"which is not of the type {type.ToString().ToLowerInvariant()}",
                $"declare the field with `type: {kept.ToString().ToLowerInvariant()}`"
            ),
        };
}
