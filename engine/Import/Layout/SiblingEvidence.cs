using MethodologyEngine.Import.Cells;

namespace MethodologyEngine.Import.Layout;

/// <summary>
/// What the sheets of a table show between them. Each of thousands of daily files may ask, so a sheet is looked at again only
/// when it has shown something new.
/// </summary>
/// <param name="sheets">It may grow.</param>
internal sealed class SiblingEvidence(IReadOnlyList<Sheet> sheets)
{
    private readonly Dictionary<Sheet, Finding> counted = [];
    private readonly Dictionary<TableSource, Dictionary<Finding, int>> counts = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Sheet> changed = [];

    public void NoteChange(Sheet sheet) => changed.Add(sheet);

    /// <summary>What is shown by the sheets with the same source and separator as one.</summary>
    public Conventions Like(Sheet sheet)
    {
        for (var i = counted.Count; i < sheets.Count; i++)
        {
            changed.Add(sheets[i]);
        }

        foreach (var other in changed)
        {
            Recount(other);
        }

        changed.Clear();
        return CountsOf(sheet.Source)
            .Where(pair => pair.Value > 0 && pair.Key.Separator == sheet.Grid.Separator)
            .Aggregate(default(Conventions), (all, pair) => all.With(pair.Key.Shown));
    }

    private void Recount(Sheet sheet)
    {
        var ofSource = CountsOf(sheet.Source);
        if (counted.TryGetValue(sheet, out var earlier))
        {
            ofSource[earlier]--;
        }

        var finding = counted[sheet] = new Finding(sheet.Grid.Separator, sheet.Shown);
        ofSource[finding] = ofSource.GetValueOrDefault(finding) + 1;
        sheet.CountedIn = this;
    }

    private Dictionary<Finding, int> CountsOf(TableSource source) =>
        counts.TryGetValue(source, out var known) ? known : counts[source] = [];

    private sealed record Finding(char? Separator, Conventions Shown);
}

/// <summary>The decimal marks, and the orders of day and month, that some cells have proved.</summary>
internal readonly record struct Conventions(Convention Marks, Convention Orders)
{
    public Conventions With(Conventions other) => new(Marks | other.Marks, Orders | other.Orders);
}
