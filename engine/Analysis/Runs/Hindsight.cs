using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Runs;

/// <summary>One way in which the data makes a back-test look better than the index would have been.</summary>
/// <param name="Kind">`snapshot` or `survivors`.</param>
internal sealed record HindsightNote(string Kind, string Message, string Remedy)
{
    public string Text => $"{Message} {Remedy}";
}

/// <summary>Finds where a run knew what nobody knew at the time. These are notes: the data has no fault, and they stop nothing.</summary>
internal static class Hindsight
{
    public const string Heading = "This back-test may flatter";

    // Over a shorter time, it is no surprise that every company lasts.
    private const int MonthsThatMatter = 6;

    // A security may miss the last few closes and still be listed.
    private const int QuietDays = 10;

    /// <param name="only">The index to speak of; null for all that the run writes.</param>
    public static List<HindsightNote> In(CompletedRun run, IndexId? only = null)
    {
        if (run.IsMadeUp || !run.Market.HasSecurities)
        {
            return [];
        }

        var indices = Calculated(run, only);
        return [.. new[] { OfSnapshots(run, indices), OfSurvivors(run, indices) }.OfType<HindsightNote>()];
    }

    /// <summary>The indices that are written, and those that they take members or levels from.</summary>
    private static List<(EditionPlan Edition, IndexPlan Index)> Calculated(CompletedRun run, IndexId? only)
    {
        List<(EditionPlan, IndexPlan)> found = [];
        var inForce = run.EditionsInForce;
        List<string> declarations = [.. (only is null ? Written(run.Result) : [only]).Select(id => id.Declaration).Distinct()];
        foreach (var edition in run.Methodology.Plan.Editions.Where(edition => inForce.Exists(one => one.At == edition.Definition.At)))
        {
            var ids = declarations.ToList();
            for (var i = 0; i < ids.Count; i++)
            {
                if (edition.Index(ids[i]) is { } index)
                {
                    found.Add((edition, index));
                    ids.AddRange([.. ListNeeds(index, run).Named(NeedKind.Index).Concat(index.Follows).Except(ids)]);
                }
                else if (edition.SeriesCalled(ids[i]) is { } series)
                {
                    ids.AddRange([.. series.IndicesRead.Select(id => id.Declaration).Concat(series.SeriesRead).Except(ids)]);
                }
            }
        }

        return found;
    }

    /// <summary>Some come more than once, but not once for each row of a review.</summary>
    private static List<IndexId> Written(RunResult result)
    {
        List<IndexId> ids = [.. result.Indices.Select(index => index.Id)];
        foreach (var row in result.Reviews)
        {
            if (ids.Count == 0 || !ReferenceEquals(ids[^1], row.Index))
            {
                ids.Add(row.Index);
            }
        }

        return ids;
    }

    private static bool IsGiven(IndexPlan index, CompletedRun run) => index.IsGiven || (run.Settings.GivenMembers && index.Source is null);

    private static Needs ListNeeds(IndexPlan index, CompletedRun run) => IsGiven(index, run) ? Needs.None : index.ListNeeds;

    private static HindsightNote? OfSnapshots(CompletedRun run, List<(EditionPlan Edition, IndexPlan Index)> indices)
    {
        var market = run.Market;
        var first = run.ReviewDates is null ? run.From : run.ReviewsAskedFor.Min(review => (DateOnly?)review.DataDate) ?? DateOnly.MaxValue;
        var last = market.Calendar[market.Calendar.LastDay];
        if (first >= last)
        {
            return null;
        }

        var snapshots = indices
            .SelectMany(one => FiguresRead(one.Edition, one.Index, run))
            .DistinctBy(figure => figure.Name)
            .SelectMany(figure => SnapshotDates(market, figure.Name, figure.Table, first).Select(date => (figure.Name, Date: date)))
            .Where(figure => (figure.Date ?? last) > first)
            .ToList();
        if (snapshots.Count == 0)
        {
            return null;
        }

        var names = string.Join(", ", snapshots.Select(figure => figure.Name).Distinct().Order(StringComparer.Ordinal));
        var snapshot = snapshots.Exists(figure => figure.Date is null)
            ? "An undated snapshot"
            : $"A snapshot of {snapshots.Max(figure => figure.Date!.Value).Iso()}";
        return new HindsightNote(
            "snapshot",
            $"{snapshot} ({names}) is used for earlier days, back to {first.Iso()}. "
                + "Companies are thus chosen or weighted by what they later became, which nobody knew then.",
            "To avoid that, give the figures as they were, each with its date, in the facts table."
        );
    }

    private static IEnumerable<(string Name, FieldTable Table)> FiguresRead(EditionPlan edition, IndexPlan index, CompletedRun run)
    {
        var needs = ListNeeds(index, run).With(Needs.Of(index.Weighting.Terms));
        return needs
            .Named(NeedKind.Field)
            .Concat(index.Weighting is { Shares: null, Weight: null } ? ["shares"] : [])
            .Where(name => edition.Fields.GetValueOrDefault(name)?.Definition.Type is FieldType.Number or FieldType.Fraction)
            .Select(name => (name, edition.Fields[name].Definition.Table));
    }

    /// <summary>The dates of the snapshots that give a figure on a day; null for one without a date.</summary>
    private static IEnumerable<DateOnly?> SnapshotDates(Market market, string name, FieldTable table, DateOnly day)
    {
        if (table == FieldTable.Prices)
        {
            return market
                .StatedShares.Where(stated => name == "shares" && NeedsSnapshot(stated.Key, stated.Value.Facts.Select(fact => fact.From)))
                .Select(stated => stated.Value.Snapshot)
                .Where(snapshot => snapshot is not null)
                .Select(snapshot => snapshot!.IsUndated ? (DateOnly?)null : snapshot.From);
        }

        if (table == FieldTable.Financials || market.Attributes.GetValueOrDefault(name) is not { } column)
        {
            return [];
        }

        var cells = market.Facts.Columns.GetValueOrDefault(name)?.Texts() ?? [];
        var facts = Enumerable
            .Range(0, cells.Length)
            .Where(row => cells[row] is not null)
            .ToLookup(row => market.Facts.Securities[row], row => market.Facts.Dates[row]);
        return column.SnapshotDates().Where(one => NeedsSnapshot(one.Security, facts[one.Security])).Select(one => one.Date);

        // A security that is listed later needs no figure before its first close.
        bool NeedsSnapshot(int security, IEnumerable<DateOnly> factDates) =>
            market.Prices.FirstDay[security] is not int.MaxValue and var first
            && !factDates.Any(date => date <= day || date <= market.Calendar[first]);
    }

    private static HindsightNote? OfSurvivors(CompletedRun run, List<(EditionPlan Edition, IndexPlan Index)> indices)
    {
        var market = run.Market;
        if (run.ReviewDates is not null || !indices.Exists(one => ChoosesFromData(one.Edition, one.Index, run)))
        {
            return null;
        }

        var (firstDays, closes) = (market.Prices.FirstDay, market.Prices.Columns["close"]);
        var priced = Enumerable.Range(0, firstDays.Length).Where(security => firstDays[security] != int.MaxValue).ToList();
        var someLeft =
            market.Actions.Any(action => action.Kind is ActionKind.Merger or ActionKind.Takeover)
            || priced.Exists(security =>
                market.Securities[security].Delisted is not null
                || firstDays[security] + closes[security].Length + QuietDays <= market.Calendar.LastDay
            );
        var last = market.Calendar[market.Calendar.LastDay];
        return someLeft || run.From.AddMonths(MonthsThatMatter) > last
            ? null
            : new HindsightNote(
                "survivors",
                $"Nothing in the data was ever delisted, from {market.Calendar[0].Iso()} to {last.Iso()}. "
                    + "If its companies were picked from a recent list, those that failed or were taken over are missing, "
                    + "and so are their returns (survivorship bias).",
                "To avoid that, add the companies that left, with their prices and delisting dates."
            );
    }

    // A published list has the members of its day, whatever became of them. So has an index that chooses among those.
    private static bool ChoosesFromData(EditionPlan edition, IndexPlan index, CompletedRun run) =>
        !IsGiven(index, run)
        && index.Follows.Length == 0
        && !index.ListNeeds.Named(NeedKind.PublishedList).Any()
        && !index.ListNeeds.Named(NeedKind.Index).Any(id => edition.Index(id) is { } other && IsGiven(other, run));
}
