using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>Gives B the names that A has for the same things, so that a new name alone is no difference.</summary>
internal static class SharedNames
{
    /// <param name="indexKey">The same for the ids of one index.</param>
    public static MethodologyDefinition Align(MethodologyDefinition a, MethodologyDefinition b, Func<string, string> indexKey)
    {
        var names = new Dictionary<string, string>();
        var mappings = LanguageDescription.Methodology.Keys.Where(key => key.Shape.Kind == ShapeKind.Named).ToList();
        var (ours, theirs) = (Declared(a), Declared(b));
        var aligned = b;

        // One thing may be known by its content only once those that it reads have their names.
        for (var known = -1; known != names.Count; aligned = names.Count == 0 ? b : DefinitionCopies.Renamed(b, names))
        {
            known = names.Count;
            foreach (var key in mappings.Where(key => key.Name is not ("fields" or "functions")))
            {
                Pair(
                    Entries(a, key).Where(entry => !theirs.Contains(entry.Id)).Select(entry => (entry.Id, Content(entry, key))),
                    Entries(aligned, key).Where(entry => !ours.Contains(entry.Id)).Select(entry => (entry.Id, Content(entry, key)))
                );
            }

            Pair(Events(a, b), Events(aligned, a));
        }

        return aligned;

        HashSet<string> Declared(MethodologyDefinition definition) =>
            [.. mappings.SelectMany(key => Entries(definition, key)).Select(entry => entry.Id)];

        string Content(INamed entry, KeyDescription key) =>
            entry.Content is IndexDefinition or SeriesDefinition
                ? indexKey(entry.Id)
                : RuleText.Meaning(entry.Content, key.Shape.Item!, "");

        void Pair(IEnumerable<(string Name, string Content)> old, IEnumerable<(string Name, string Content)> fresh)
        {
            var candidates = old.Where(item => !names.ContainsValue(item.Name)).ToLookup(item => item.Content, item => item.Name);
            foreach (
                var same in fresh
                    .GroupBy(item => item.Content, item => item.Name)
                    .Where(same => same.Count() == candidates[same.Key].Count())
            )
            {
                same.Zip(candidates[same.Key]).ToList().ForEach(pair => names.TryAdd(pair.First, pair.Second));
            }
        }
    }

    private static IEnumerable<INamed> Entries(MethodologyDefinition definition, KeyDescription key) =>
        RuleText.Items(key.Property.GetValue(definition)).Cast<INamed>();

    // An expression can ask whether an event happened, by its name.
    private static IEnumerable<(string, string)> Events(MethodologyDefinition definition, MethodologyDefinition other) =>
        definition
            .Events.Where(item => item.Name is not null && !other.Events.Any(known => known.Name == item.Name))
            .Select(item => (item.Name!, RuleText.Meaning(item, LanguageDescription.Of(typeof(EventDefinition)), "")));
}
