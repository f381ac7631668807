using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Calculation.Events;

/// <summary>Finds the days on which a field takes a new value.</summary>
internal static class NewFacts
{
    /// <summary>A row that repeats the value is nothing new, nor is one that the security has from its first price.</summary>
    public static IEnumerable<Occurrence> Of(Field field, MarketView view)
    {
        var facts = view.Market.Facts;
        if (!facts.Columns.TryGetValue(field.Name, out var column))
        {
            yield break;
        }

        var dated = CellsOf(column, field);
        var current = view.Market.Attributes.TryGetValue(field.Name, out var undated) ? CellsOf(undated, field) : new object?[view.Count];
        for (var row = 0; row < dated.Length; row++)
        {
            var (security, day) = (facts.Securities[row], view.Calendar.OnOrAfter(facts.Dates[row]));
            if (dated[row] is not { } value || value.Equals(current[security]))
            {
                continue;
            }

            current[security] = value;
            if (day > view.FirstPriced[security])
            {
                yield return new Occurrence(Trigger.Fact, day, security) { Fact = field.Name };
            }
        }
    }

    /// <summary>Null for an empty cell.</summary>
    private static object?[] CellsOf(Column column, Field field) =>
        field.Definition.Type == FieldType.Text
            ? [.. column.Texts()]
            : Array.ConvertAll(column.Values(field.Definition.Type), number => double.IsNaN(number) ? null : (object)number);
}
