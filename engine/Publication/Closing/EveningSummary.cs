using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication.Notices;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>What a close tells at the terminal.</summary>
/// <param name="Earlier">The levels that had been published before.</param>
internal sealed record EveningSummary(
    string Name,
    bool IsMadeUp,
    IReadOnlyList<KeptSeries> Earlier,
    IReadOnlyList<KeptSeries> Added,
    Findings Findings
)
{
    /// <summary>Null when there was no new day.</summary>
    public DateRange? Days { get; init; }

    public Notice? Notice { get; init; }

    /// <summary>The weekdays among the new days that have no price, and of which the calendar table says nothing.</summary>
    public IReadOnlyList<DateOnly> TakenAsHolidays { get; init; } = [];

    public Page Page() =>
        new(Name, [.. LevelBlocks(), .. NoticeSummary.Lines(Notice?.Rows ?? []), .. RecordBlocks.Of(Findings)])
        {
            Subtitle = Headline(),
            IsMadeUp = IsMadeUp,
        };

    private static int CountDays(IEnumerable<KeptLevel> levels) => levels.Select(level => level.Date).Distinct().Count();

    private string Headline()
    {
        if (Days is null)
        {
            return $"Nothing was published: the record already ends on {Earlier.Max(series => series.Levels[^1].Date).Iso()}.";
        }

        var count = CountDays(Added.SelectMany(series => series.Levels).Where(level => level.Date >= Days.From));
        var started = Earlier.Count == 0 ? "Started a new record. " : "";
        return count == 1
            ? $"{started}Published {Days.To.Iso()}."
            : $"{started}Published {Shown.Count(count, "day")}, from {Days.From.Iso()} to {Days.To.Iso()}.";
    }

    private IEnumerable<Block> LevelBlocks()
    {
        if (Days is null)
        {
            yield break;
        }

        var keys = Added.Select(series => series.Key).ToHashSet();
        var lastTwo = Earlier
            .Concat(Added)
            .Where(series => keys.Contains(series.Key))
            .Select(series => series with { Levels = [.. series.Levels.TakeLast(2)] });
        yield return RecordBlocks.LastLevels(LevelLists.Joined(lastTwo, []));

        if (TakenAsHolidays.Count > 0)
        {
            yield return new Paragraph($"No prices, and so taken as a holiday: {NewDays.Listed(TakenAsHolidays)}.");
        }

        var indicative = CountDays(Added.SelectMany(series => series.Levels).Where(level => level.Status == LevelStatus.Indicative));
        if (indicative > 0)
        {
            yield return new Paragraph(
                $"Indicative levels: {Shown.Count(indicative, "day")}. Once the prices have come, `restate` replaces them."
            );
        }

        var withHistory = Added.Where(series => series.Levels[0].Date < Days.From).Select(series => series.Key.Index).Distinct().ToList();
        if (withHistory.Count > 0)
        {
            yield return new Paragraph($"New in the record, with earlier levels too: {string.Join(", ", withHistory)}.");
        }
    }
}
