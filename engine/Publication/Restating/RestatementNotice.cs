using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication.Closing;

namespace MethodologyEngine.Publication.Restating;

/// <summary>Tells an index's users which levels were restated, and why.</summary>
/// <param name="Changes">By date and series.</param>
internal sealed record RestatementNotice(string Name, bool IsMadeUp, DateRange Days, string Reason, IReadOnlyList<LevelChange> Changes)
{
    public const string FileName = "restatement.html";

    private const int MostListed = 200;

    private string Period => Days.From == Days.To ? $"of {Shown.Date(Days.To)}" : $"from {Shown.Date(Days.From)} to {Shown.Date(Days.To)}";

    public Page Page()
    {
        var outcome =
            Changes.Count == 0
                ? "No level has changed."
                : $"{Shown.Count(Changes.Count, "level is", "levels are")} restated, and the new figures replace those published before. All other levels stand.";
        Block[] lead =
        [
            new Paragraph($"The closing levels {Period} have been calculated again. {outcome}"),
            new PageSection("Reason", [new Paragraph(Reason)]),
        ];
        return new(Name, Changes.Count == 0 ? lead : [.. lead, .. Tables()])
        {
            Kind = "Notice of restatement",
            Subtitle = $"Closing levels {Period}",
            IsMadeUp = IsMadeUp,
        };
    }

    public Page Summary(IReadOnlyList<ListedCorrection> remaining) =>
        new(Name, [.. RecordBlocks.Moves(Changes), .. RecordBlocks.Corrections(remaining)])
        {
            Subtitle =
                Changes.Count > 0
                    ? $"Restated {Shown.Count(Changes.Count, "level")} from {Days.From.Iso()} to {Days.To.Iso()}."
                    : $"The record has taken in the corrections, and no level from {Days.From.Iso()} to {Days.To.Iso()} has changed.",
            IsMadeUp = IsMadeUp,
        };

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
            .Number("Change", r => r.After?.Exact / r.Before?.Exact is { } growth ? RecordBlocks.Change(growth) : "");
        yield return new PageSection("Restated levels", [levels.Build()]);
    }
}
