using System.Collections;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Language.Reading;

/// <summary>How a methodology's author read what the rulebook leaves open.</summary>
/// <param name="Rule">The clause that its section cites, or else the nearest section around that.</param>
/// <param name="Place">The keys that lead to it, as `indices.NAME.weighting`.</param>
internal sealed record StatedAssumption(string? Rule, string? Name, string Place, string Text)
{
    /// <summary>What a page calls the rule.</summary>
    public string About => Name ?? Place.Replace(".", " › ", StringComparison.Ordinal);
}

internal static class StatedAssumptions
{
    /// <summary>Every `assumption:` of an edition.</summary>
    public static IReadOnlyList<StatedAssumption> Of(MethodologyDefinition edition)
    {
        List<StatedAssumption> found = [];
        Collect(edition, LanguageDescription.Methodology, "", null, found);
        return found;
    }

    private static void Collect(object? value, Shape shape, string place, string? rule, List<StatedAssumption> found)
    {
        if (value is IEnumerable items)
        {
            foreach (var item in items)
            {
                var named = item as INamed;
                Collect(named is null ? item : named.Content, shape.Item!, named is null ? place : $"{place}.{named.Id}", rule, found);
            }
        }
        else if (value is Section)
        {
            rule = (value as Cited)?.Rule ?? rule;
            if (value is Cited { Assumption: { } text } cited)
            {
                found.Add(new(rule, cited.Name, place, text.Trim()));
            }

            foreach (var key in shape.Keys.Where(key => key.Shape.Innermost.Kind == ShapeKind.Section))
            {
                Collect(key.Property.GetValue(value), key.Shape, place.Length == 0 ? key.Name : $"{place}.{key.Name}", rule, found);
            }
        }
    }
}
