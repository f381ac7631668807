using System.Text;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Publication.Inputs;

namespace MethodologyEngine.Publication.Storage;

/// <summary>What a record holds after some entries. It is all in memory, and has been verified.</summary>
internal sealed class RecordContents(IReadOnlyList<StoredEntry> stored)
{
    public bool IsEmpty => stored.Count == 0;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Entry> Entries => field ??= [.. stored.Select(entry => entry.Entry)];

    /// <summary>The last published day that no restatement has withdrawn. Null when the record is empty.</summary>
    public DateOnly? LastDay =>
        Entries.LastOrDefault(entry => entry.Kind != EntryKind.LetStand) is { Kind: EntryKind.Close } close
            ? close.LastDay
            : Levels.Max(series => (DateOnly?)series.Levels[^1].Date);

    /// <summary>The latest value of each.</summary>
    public IReadOnlyDictionary<string, string> Options =>
        field ??= ItemsOf(Item.Option)
            .GroupBy(option => option.Item.Key)
            .ToDictionary(values => values.Key, values => Encoding.UTF8.GetString(values.Last().Item.Content!.Value));

    /// <summary>The parts of the inputs that are in force, by kind and key.</summary>
    public IReadOnlyList<InputPart> Parts => field ??= PartsInForce();

    /// <summary>Each series as it now stands, in the order of first publication.</summary>
    public IReadOnlyList<KeptSeries> Levels => Ledger.Series;

    /// <summary>Each level that was replaced, withdrawn or added for a missed day, oldest entry first.</summary>
    public IReadOnlyList<RestatedLevel> Restatements => Ledger.Restatements;

    public IReadOnlyList<StandingCorrection> Standing =>
        field ??= [
            .. ItemsOf(Item.Standing)
                .SelectMany(
                    standing => CorrectionBytes.Read(standing.Item.Content!.Value),
                    (standing, correction) => new StandingCorrection(standing.Entry, correction)
                ),
        ];

    private LevelLedger Ledger =>
        field ??= new LevelLedger(ItemsOf(Item.Levels).Select(levels => (levels.Entry, LevelBytes.Read(levels.Item.Content!.Value))));

    /// <summary>The record as it was just after an entry.</summary>
    public RecordContents AsOf(int entryNumber) => new([.. stored.Take(entryNumber)]);

    public IReadOnlyList<ResultTable> Tables(Entry entry) =>
        [
            .. stored[entry.Number - 1]
                .Items.Where(item => item.Section == Item.Table)
                .Select(item => TableBytes.Read(item.Key, item.Content!.Value)),
        ];

    /// <summary>Unpacks no other table. Oldest entry first.</summary>
    public IEnumerable<(Entry Entry, ResultTable Table)> TablesCalled(string name) =>
        ItemsOf(Item.Table)
            .Where(kept => kept.Item.Key == name)
            .Select(kept => (kept.Entry, TableBytes.Read(name, kept.Item.Content!.Value)));

    /// <summary>The latest entry that published or restated a day.</summary>
    public Entry? EntryOf(DateOnly date) =>
        Entries.LastOrDefault(entry => entry.Kind != EntryKind.LetStand && entry.FirstDay <= date && date <= entry.LastDay);

    /// <summary>The latest entry that gave each series its level of a day. That of a series' back history lies after the day's own.</summary>
    public Dictionary<SeriesKey, Entry> SourcesOf(DateOnly date) =>
        (
            from levels in ItemsOf(Item.Levels)
            from series in LevelBytes.Read(levels.Item.Content!.Value)
            where series.Levels.Any(level => level.Date == date)
            group levels.Entry by series.Key
        ).ToDictionary(entries => entries.Key, entries => entries.Last());

    private IEnumerable<(Entry Entry, Item Item)> ItemsOf(string section) =>
        stored.SelectMany(entry => entry.Items.Where(item => item.Section == section), (entry, item) => (entry.Entry, item));

    private List<InputPart> PartsInForce()
    {
        Dictionary<(string Kind, string Key), InputPart> parts = [];
        foreach (var (_, item) in ItemsOf(Item.Input))
        {
            if (item.Content is { } content)
            {
                parts[(item.Kind, item.Key)] = new InputPart(item.Kind, item.Key, content);
            }
            else
            {
                parts.Remove((item.Kind, item.Key));
            }
        }

        return [.. parts.Values.OrderBy(part => part.Kind, StringComparer.Ordinal).ThenBy(part => part.Key, StringComparer.Ordinal)];
    }
}
