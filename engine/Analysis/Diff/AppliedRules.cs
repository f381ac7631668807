using System.Security.Cryptography;
using System.Text;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>
/// All that each index of an edition applies, with every name followed to what it stands for. A universe is the set of tests on its
/// chain, so it does not count where on the chain a test is written, unless a relaxation or another rule's pool lies between.
/// </summary>
/// <param name="marked">A name whose meaning is taken to be another, to see who reads it.</param>
internal sealed class AppliedRules(MethodologyDefinition edition, (string Group, string Id)? marked = null)
{
    private readonly Dictionary<string, string> meanings = [];
    private readonly Dictionary<string, string> lists = [];
    private readonly ILookup<string, (string Group, Section Content)> declared = Declarations(edition)
        .Where(entry => entry.Content is not (IndexDefinition or SeriesDefinition))
        .ToLookup(entry => entry.Id, entry => (entry.Group, entry.Content));

    public MethodologyDefinition Edition => edition;

    public IEnumerable<string> Ids => edition.Indices.Select(index => index.Id).Concat(edition.Series.Select(series => series.Id));

    public static IEnumerable<(string Group, string Id, Section Content)> Declarations(MethodologyDefinition edition) =>
        RuleText
            .KeysOf(LanguageDescription.Methodology)
            .Where(key => key.Shape is { Kind: ShapeKind.Named, Item.Kind: ShapeKind.Section })
            .SelectMany(key =>
                RuleText.Items(key.Property.GetValue(edition)).Cast<INamed>().Select(entry => (key.Name, entry.Id, (Section)entry.Content!))
            );

    public static IEnumerable<string> IndicesOf(EventDefinition rule) =>
        rule.In.Concat(rule.Then.SelectMany(step => step.In.Append(step.MoveTo))).OfType<Scalar>().Select(index => index.Text).Distinct();

    /// <summary>The indices and series that apply something else in another edition.</summary>
    public List<string> Against(AppliedRules other) => [.. Ids.Where(id => Of(id) != other.Of(id))];

    /// <summary>For each index, a text that changes with its rules. Under an empty id, one for the rules that hold for all.</summary>
    public Dictionary<string, string> Fingerprints()
    {
        var general = edition with
        {
            Parameters = [],
            Measures = [],
            Peers = [],
            Lookups = [],
            Universes = [],
            Indices = [],
            Series = [],
            Events = [.. edition.Events.Where(rule => rule.In.Count == 0)],
        };
        return new(Ids.ToDictionary(id => id, Of)) { [""] = RuleText.Meaning(general, Resolve) };
    }

    /// <summary>The indices and series whose rules read a declaration, or that it is part of.</summary>
    public List<string> ReadersOf((string Group, string Id) declaration) => Against(new(edition, declaration));

    /// <summary>The tests on the chain of a universe or index, each with the name of the one that holds it.</summary>
    public List<(string Holder, FilterDefinition Test)> TestsOn(string name)
    {
        var index = Index(name);
        var own = index is null ? Universe(name) : index.Review;
        var sources = (own?.From ?? []).Concat(index?.Members ?? []);
        return [.. TestsOn(sources), .. (own?.Filters ?? []).Select(test => (name, test))];
    }

    /// <summary>An index among the sources has a list of its own, so its tests are not on the chain.</summary>
    public IEnumerable<(string Holder, FilterDefinition Test)> TestsOn(IEnumerable<Scalar> sources) =>
        sources.Where(source => Index(source.Text) is null).SelectMany(source => TestsOn(source.Text));

    public UniverseDefinition? Universe(string name) => edition.Universes.FirstOrDefault(universe => universe.Id == name)?.Value;

    // Meanings hold those of the names that they read, and would otherwise grow with each level.
    private static string Digest(IEnumerable<string> parts) =>
        Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))));

    private IndexDefinition? Index(string id) => edition.Indices.FirstOrDefault(index => index.Id == id)?.Value;

    private string Mark(string group, string id) => marked == (group, id) ? "marked" : "";

    private string Of(string id) => Remembered(meanings, $"index {id}", () =>
        {
            if (Index(id) is { } index)
            {
                return Digest([ListOf(id), RuleText.Meaning(index with { Members = [], Review = null }, Resolve)]);
            }

            return edition.Series.FirstOrDefault(series => series.Id == id) is { } found
                ? Digest([Mark("series", id), RuleText.Meaning(found.Value, word => Ids.Contains(word) ? Of(word) : Resolve(word))])
                : "";
        });

    /// <summary>What decides an index's members.</summary>
    private string ListOf(string id) => Remembered(lists, id, () =>
        {
            var index = Index(id)!;
            var events = edition.Events.Where(rule => IndicesOf(rule).Contains(id)).Select(rule => RuleText.Meaning(rule, Resolve));
            string[] review = index.Review is { } own
                ? [Digest(Screen(own)), RuleText.Meaning(own with { From = [], Symbols = [], Filters = [], Relax = null }, Resolve)]
                : [];
            return Digest([Mark("indices", id), Digest(Joined(index.Members)), .. review, .. events]);
        });

    private string Resolve(string word) =>
        !declared.Contains(word)
            ? word
            : Remembered(meanings, word, () =>
                Digest(
                    declared[word]
                        .Select(entry =>
                            entry.Content is UniverseDefinition
                                ? Digest(Source(word))
                                : $"{word} {Mark(entry.Group, word)} {RuleText.Meaning(entry.Content, Resolve)}"
                        )
                )
            );

    private SortedSet<string> Screen(UniverseDefinition universe)
    {
        var tests = Joined(universe.From);
        tests.UnionWith(universe.Filters.Select(filter => RuleText.Meaning(filter, Resolve)));
        if (universe.Symbols.Count > 0)
        {
            tests.Add($"symbols {Digest(universe.Symbols.Select(symbol => symbol.Text).Order(StringComparer.Ordinal))}");
        }

        // A relaxation counts those that pass the tests so far, and no later one.
        return universe.Relax is { } relax ? Set([Digest([.. tests, RuleText.Meaning(relax, Resolve)])]) : tests;
    }

    private SortedSet<string> Source(string name)
    {
        if (Index(name) is not null || Universe(name) is not { } universe)
        {
            return Set([Index(name) is null ? name : $"index {name} {ListOf(name)}"]);
        }

        var tests = Screen(universe);
        tests.UnionWith(marked == ("universes", name) ? ["marked"] : []);
        return tests;
    }

    // A test that all of several sources have is a test of their union.
    private SortedSet<string> Joined(IReadOnlyList<Scalar> sources)
    {
        var each = sources.Select(source => Source(source.Text)).ToList();
        var shared = Set(each.SelectMany(tests => tests).Where(test => each.TrueForAll(tests => tests.Contains(test))));
        var rests = each.ConvertAll(tests => tests.Except(shared).ToList());
        return rests.Count == 0 || rests.Exists(rest => rest.Count == 0) ? shared : Set([.. shared, Digest(Set(rests.Select(Digest)))]);
    }

    private static SortedSet<string> Set(IEnumerable<string> items) => new(items, StringComparer.Ordinal);

    // A state may read itself, and then stands for its name.
    private static string Remembered(Dictionary<string, string> known, string name, Func<string> find) =>
        known.TryAdd(name, name) ? known[name] = find() : known[name];
}
