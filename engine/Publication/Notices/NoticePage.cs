using System.Globalization;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Publication.Notices;

/// <summary>A notice as a page for an index's users. It names no file, and has none of a run's warnings.</summary>
internal static class NoticePage
{
    public const string FileName = "notice.html";

    public static Page Of(Notice notice)
    {
        var inFull = notice.Changes.Where(change => !change.IsDerived).ToList();
        inFull = inFull.Count > 0 ? inFull : [.. notice.Changes];
        var inBrief = notice
            .Changes.Except(inFull)
            .Where(change => HasMoves(change) || change.Cancelled.Count > 0 || change.Replaces is not null)
            .ToList();
        var hasSeveralDates = notice.Changes.DistinctBy(change => change.Effective).Count() > 1;
        List<Block> blocks =
        [
            new PageSection("Summary", Summary(notice, inFull, hasSeveralDates)),
            .. inFull.Where(change => change.Lines.Count > 0).Select(change => Section(change, hasSeveralDates, IsPast(change, notice))),
        ];
        if (inBrief.Count > 0)
        {
            blocks.Add(new PageSection("Indices that change with them", [InBrief(inBrief, hasSeveralDates)]));
        }

        return new Page(notice.Title, blocks)
        {
            Kind = notice.Changes.Any(change => change.IsProvisional) ? "Provisional notice of changes" : "Notice of changes",
            Subtitle = notice.Date is { } date ? $"For release after the close of {LongDate(date)}" : null,
            IsMadeUp = notice.IsMadeUp,
        };
    }

    /// <summary>The page under its file's name, or nothing.</summary>
    public static IReadOnlyList<(string, Page)> IfAny(Notice? notice) => notice is null ? [] : [(FileName, Of(notice))];

    private static string LongDate(DateOnly date) => date.ToString("dddd d MMMM yyyy", CultureInfo.InvariantCulture);

    private static bool IsPast(ListChange change, Notice notice) => change.Effective <= notice.Date;

    private static bool HasMoves(ListChange change) => change.Lines.Any(line => line.Kind != LineKind.Reserve);

    private static List<Block> Summary(Notice notice, List<ListChange> changes, bool hasSeveralDates)
    {
        var timings = changes
            .Where(change => !change.IsWithdrawn)
            .DistinctBy(change => (change.Effective, change.LastClose))
            .Select(change => Timing(change, IsPast(change, notice) ? "were" : "are"));
        var provisional = changes
            .Where(change => change.IsProvisional)
            .Select(change =>
                $"A provisional list uses the data of {English.Date(change.Review!.DataDate)}, and may change until its cut-off, "
                + $"{English.Date(change.Review.Cutoff)}."
            );
        return
        [
            .. timings.Concat(provisional.Distinct()).Select(text => new Paragraph(text)),
            InBrief(changes, hasSeveralDates),
            .. notice.Caveats.Select(text => new Paragraph(text, IsAside: true)),
        ];
    }

    private static string Timing(ListChange change, string verb) =>
        $"Changes that {verb} effective from the opening of {LongDate(change.Effective)} "
        + $"{verb} made at the close of {LongDate(change.LastClose)}.";

    private static PageTable InBrief(List<ListChange> changes, bool hasSeveralDates) =>
        PageTable
            .Of(changes)
            .Column("Index", change => new Cell(change.IndexName) { Note = Standing(change) })
            .Key("Effective", change => hasSeveralDates || change.IsWithdrawn ? English.Date(change.Effective) : "")
            .Column("Additions", change =>
                change.With(LineKind.Member) is [_, ..] members
                    ? $"A new list of {Shown.Count(members.Count, "member")}"
                    : Symbols(change, LineKind.Add)
            )
            .Column("Deletions", change => Symbols(change, LineKind.Remove))
            .Column("Cancelled", change => NoticeSummary.Cancelled(change.Cancelled))
            .Build();

    private static string? Standing(ListChange change) =>
        change switch
        {
            { IsWithdrawn: true, Replaces: { } date } => $"The change announced on {English.Date(date)} is withdrawn",
            { IsWithdrawn: true } => "The change is withdrawn",
            { IsProvisional: true, Replaces: { } date } => $"Provisional. Replaces the notice of {English.Date(date)}",
            { Replaces: { } date } => $"Replaces the notice of {English.Date(date)}",
            { IsProvisional: true } => "Provisional",
            _ => null,
        };

    private static string Symbols(ListChange change, LineKind kind) =>
        change.With(kind) is [_, ..] lines ? string.Join(", ", lines.Select(line => line.Symbol)) : "None";

    private static PageSection Section(ListChange change, bool hasSeveralDates, bool isPast)
    {
        List<Block> blocks = [new Paragraph(Occasion(change, isPast))];
        blocks.AddRange(Part("Members", change.With(LineKind.Member)));
        blocks.AddRange(Part("Additions", change.With(LineKind.Add)));
        blocks.AddRange(Part("Deletions", change.With(LineKind.Remove)));
        blocks.AddRange(Part("Reserves", change.With(LineKind.Reserve)));
        if (change.Review is { } review && change.Lines.Any(line => line.Weight is not null))
        {
            blocks.Add(
                new Paragraph($"Weights are on the prices of {English.Date(review.WeightsDate)}, and move with the market.", IsAside: true)
            );
        }

        var id = change.Index.ToString();
        var title = hasSeveralDates ? $"{change.IndexName}, {English.Date(change.Effective)}" : change.IndexName;
        return new(title, blocks) { Label = id == change.IndexName ? null : id };
    }

    private static string Occasion(ListChange change, bool isPast)
    {
        var effective = $"effective from {LongDate(change.Effective)}";
        if (change.Review is not { } review)
        {
            return $"A change between reviews, {effective}.";
        }

        var source = review.IsGiven
            ? "The list"
            : $"The {(change.IsProvisional ? "provisional " : "")}review on the data of {English.Date(review.DataDate)}";
        var members = Shown.Count(review.Verdicts.Count(verdict => verdict.Role == Role.Member), "member");
        var verb = (HasMoves(change), isPast) switch
        {
            (true, true) => "then had",
            (true, false) => "will have",
            (false, true) => "kept its",
            (false, false) => "keeps its",
        };
        return $"{source}, {effective}. The index {verb} {members}.";
    }

    private static IEnumerable<Block> Part(string title, List<NoticeLine> lines)
    {
        var table = PageTable
            .Of(lines)
            .Key("Symbol", line => line.Symbol)
            .Column("Company", line => new Cell(line.Name) { Note = line.Sector })
            .Column("Reason", line => new Cell(line.Reason) { Note = line.Rule.Length == 0 ? null : Provision.Cite(line.Rule) })
            .Number("Rank", line => line is { Kind: LineKind.Reserve, Rank: { } rank } ? Shown.Number(rank) : "")
            .Number("Weight", line => line.Weight is { } weight ? Shown.Percent(weight, 2) : "");
        return lines.Count == 0 ? [] : [new PageSection(title, [table.Build()])];
    }
}
