using System.Collections;
using System.Globalization;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Scenarios;

/// <summary>A value in a methodology's tree.</summary>
/// <param name="At">For a section, its <see cref="Section.At"/>.</param>
/// <param name="Replace">Gives the whole tree with another value here, or with none.</param>
internal sealed record Spot(string[] Path, YamlNode Node, Shape Shape, Location At, Func<YamlNode, YamlMap> Replace)
{
    public string Rule => Shape.Type.IsSubclassOf(typeof(Cited)) ? (Node as YamlMap)?.TextOf("rule") : null;

    public bool IsIntraday => Path is ["intraday", ..] or ["indices", _, "frequency", ..];

    public override string ToString() => $"{System.IO.Path.GetFileName(At.File)}:{At.Line}: {Rule} {string.Join('.', Path)}";
}

/// <summary>Makes copies of a methodology's tree with one thing changed.</summary>
internal static class Mutants
{
    private static readonly string[] CitingKeys = ["rule", "name", "assumption"];

    public static IEnumerable<Spot> CitedSections(YamlMap tree) =>
        Under(new Spot([], tree, LanguageDescription.Methodology, tree.At, node => (YamlMap)node)).Where(spot => spot.Rule is not null);

    public static YamlMap Without(this YamlMap map, string key) =>
        map with
        {
            Entries = [.. map.Entries.Where(entry => entry.Key.Text != key)],
        };

    public static bool OnlyCites(Spot section) => ((YamlMap)section.Node).Entries.All(entry => CitingKeys.Contains(entry.Key.Text));

    /// <summary>The tree with each other choice, or one decimal place fewer, for each such value in the section.</summary>
    public static IEnumerable<YamlMap> WithOtherValues(Spot section) =>
        from spot in Under(section)
        where spot.Node is YamlScalar
        let scalar = (YamlScalar)spot.Node
        let shape = spot.Shape.Shorthand?.Shape ?? spot.Shape
        from other in shape.Kind == ShapeKind.WholeNumber
            ? [$"{int.Parse(scalar.Text, CultureInfo.InvariantCulture) - 1}"]
            : shape.Choices.Where(choice => choice != shape.Choice(scalar.Text)).Select(choice => choice.Name)
        select spot.Replace(scalar with { Text = other });

    /// <summary>The tree with a session that opens later, one that closes earlier, or another frequency.</summary>
    public static IEnumerable<YamlMap> WithOtherTimes(Spot section) =>
        from spot in Under(section)
        where spot.IsIntraday && spot.Path[^1] is "open" or "close" or "every"
        let scalar = (YamlScalar)spot.Node
        let parameter = section.Replace(section.Node)["parameters"] is YamlMap parameters ? parameters[scalar.Text] : null
        let text = (parameter as YamlScalar)?.Text ?? (parameter as YamlMap)?.TextOf("value") ?? scalar.Text
        select spot.Replace(
            scalar with
            {
                Text =
                    spot.Path[^1] == "every"
                        ? "7 seconds"
                        : TimeOnly
                            .Parse(text, CultureInfo.InvariantCulture)
                            .AddMinutes(spot.Path[^1] == "open" ? 1 : -1)
                            .ToString("HH:mm:ss", CultureInfo.InvariantCulture),
            }
        );

    /// <summary>What a definition says, without its places, clauses and names.</summary>
    public static string Meaning(object value) =>
        value switch
        {
            Section section => "{"
                + string.Join(
                    ',',
                    LanguageDescription
                        .Of(section.GetType())
                        .Keys.Where(key => key.Property.DeclaringType != typeof(Cited))
                        .Select(key => Meaning(key.Property.GetValue(section)))
                )
                + "}",
            IEnumerable items and not string => $"[{string.Join(',', items.Cast<object>().Select(Meaning))}]",
            INamed named => $"{named.Id}:{Meaning(named.Content)}",
            _ => $"{value}",
        };

    /// <summary>Every text under a node that could name something.</summary>
    public static IEnumerable<string> Texts(YamlNode node) =>
        node switch
        {
            YamlMap map => map.Entries.Where(entry => !CitingKeys.Contains(entry.Key.Text)).SelectMany(entry => Texts(entry.Value)),
            YamlList list => list.Items.SelectMany(Texts),
            _ => [((YamlScalar)node).Text],
        };

    private static IEnumerable<Spot> Under(Spot spot) => Children(spot).SelectMany(Under).Prepend(spot);

    private static IEnumerable<Spot> Children(Spot spot) =>
        (spot.Node, spot.Shape.Kind) switch
        {
            (YamlList list, ShapeKind.List) => list.Items.Select(
                (item, i) =>
                    new Spot(spot.Path, item, spot.Shape.Item, item.At, node =>
                        spot.Replace(
                            list with
                            {
                                Items = [.. list.Items.Take(i), .. node is null ? [] : new[] { node }, .. list.Items.Skip(i + 1)],
                            }
                        )
                    )
            ),
            (_, ShapeKind.List) => [spot with { Shape = spot.Shape.Item }],
            (YamlMap map, _) => map.Entries.Select(entry => new Spot(
                [.. spot.Path, entry.Key.Text],
                entry.Value,
                spot.Shape.Item ?? spot.Shape.Key(entry.Key.Text).Shape,
                entry.Key.At,
                node =>
                    spot.Replace(
                        node is null
                            ? map.Without(entry.Key.Text)
                            : map with
                            {
                                Entries = [.. map.Entries.Select(other => other == entry ? entry with { Value = node } : other)],
                            }
                    )
            )),
            _ => [],
        };
}
