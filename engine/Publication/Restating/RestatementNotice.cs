using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication.Closing;
using MethodologyEngine.Publication.Notices;

namespace MethodologyEngine.Publication.Restating;

/// <summary>Tells an index's users which levels and members were restated, and why.</summary>
/// <param name="Days">Those that were calculated again.</param>
internal sealed record RestatementNotice(string Name, bool IsMadeUp, DateRange Days, string Reason, DateTimeOffset Issued)
{
    public const string FileName = "restatement.html";

    private const int MostListed = 200;

    /// <summary>By date and series.</summary>
    public required IReadOnlyList<LevelChange> Changes { get; init; }

    /// <summary>The rows of the notice of changes that goes with it.</summary>
    public required IReadOnlyList<NoticeRow> Members { get; init; }

    private bool OnlyWithdraws => Changes.Count > 0 && Changes.All(change => change.After is null);

    private DateRange Changed => Changes.Count == 0 ? Days : new(Changes[0].Date, Changes[^1].Date);

    public Page Page()
    {
        var period = Period(Shown.Date);
        var count = Shown.Count(Changes.Count, "closing level");
        var verb = Changes.Count == 1 ? "is" : "are";
        var outcome =
            Changes.Count == 0 ? $"The closing levels {period} have been calculated again. No level has changed."
            : OnlyWithdraws ? $"{count} {period} {verb} withdrawn. All other levels stand."
            : $"{count} {period} {verb} restated, and the new figures replace those published before. All other levels stand.";
        List<Block> blocks = [new Paragraph(outcome), new PageSection("Reason", [new Paragraph(Reason)])];
        if (Members.Count > 0)
        {
            var lead = new Paragraph("These take the place of what was published or announced for the same days.");
            blocks.Add(new PageSection("Changes of members", [lead, NoticeSummary.Table(Members)]));
        }

        return new(Name, Changes.Count == 0 ? blocks : [.. blocks, .. Tables()])
        {
            Kind = "Notice of restatement",
            Subtitle = $"Closing levels {period}. Issued on {Shown.Date(DateOnly.FromDateTime(Issued.UtcDateTime))} (UTC).",
            IsMadeUp = IsMadeUp,
        };
    }

    public Page Summary(Findings remaining) =>
        new(Name, [.. RecordBlocks.Moves(Changes), .. NoticeSummary.Lines(Members), .. RecordBlocks.Of(remaining)])
        {
            Subtitle =
                Changes.Count > 0
                    ? $"{(OnlyWithdraws ? "Withdrew" : "Restated")} {Shown.Count(Changes.Count, "level")} {Period(date => date.Iso())}."
                    : $"The record has taken in the corrections, and no level {Period(date => date.Iso())} has changed.",
            IsMadeUp = IsMadeUp,
        };

    private string Period(Func<DateOnly, string> spell) =>
        Changed.From == Changed.To ? $"of {spell(Changed.To)}" : $"from {spell(Changed.From)} to {spell(Changed.To)}";

    private IEnumerable<Block> Tables()
    {
        if (Changes.Count > MostListed)
        {
            yield return new PageSection(
                "Restated series",
                [
                    .. RecordBlocks.Moves(Changes, int.MaxValue),
                    new Paragraph("The table of restatements has every level, before and after.", IsAside: true),
                ]
            );
            yield break;
        }

        var levels = PageTable
            .Of(
                Changes
                    .OrderBy(change => change.Series.Index, StringComparer.Ordinal)
                    .GroupBy(change => change.Series)
                    .SelectMany(own => own)
            )
            .Key("Index", r => r.Series.Index)
            .Key("Series", r => RecordBlocks.Series(r.Series))
            .Key("Date", r => Shown.Date(r.Date))
            .Number("Published", r => RecordBlocks.Level(r.Before))
            .Number("Restated", r => RecordBlocks.Level(r.After))
            .Number("Difference", r => r.After?.Exact / r.Before?.Exact is { } growth ? RecordBlocks.Change(growth) : "");
        yield return new PageSection("Restated levels", [levels.Build()]);
    }
}
