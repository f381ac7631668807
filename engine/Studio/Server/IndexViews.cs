using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Pages;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Studio.Server;

/// <summary>Reads what the page shows out of a run and the saved file's run. It decides nothing again.</summary>
internal static class IndexViews
{
    public static readonly int Epoch = new DateOnly(1970, 1, 1).DayNumber;

    /// <summary>An index or date that the run lacks gives its first index with reviews, and its latest review.</summary>
    /// <param name="saved">Null when the saved file cannot be run.</param>
    public static IndexView Of(CompletedRun edited, CompletedRun? saved, IndexQuestion question)
    {
        var (id, date) = (question.Index is null ? null : IndexId.Parse(question.Index), question.Date);
        var (run, all) = (edited.Result, IndexPerformance.AllOf(edited.Result, edited.Methodology.Source.Editions));
        var choices = all.ConvertAll(one => (one.Id, Label: LabelOf(one.Summary)));

        // An index that an edit has emptied has no levels, but its funnel tells why.
        var empty = run
            .Traces.Select(trace => trace.Index)
            .Except(all.Select(one => one.Id))
            .Where(one => edited.Settings.Indices.Count == 0 || edited.Settings.Indices.Contains(one))
            .Where(one => run.Traces.All(trace => trace.Index != one || trace.Verdicts.With(Role.Member).Count == 0))
            .Select(one => (one, $"{one} · no members"));
        choices.AddRange(empty);
        var view = new IndexView
        {
            Methodology = edited.Methodology.Name,
            From = run.From,
            To = run.To,
            Indices = [.. choices.Select(one => new Choice(one.Id.ToString(), one.Label))],
            Notices = [.. edited.Warnings.Select(Notice.Of)],
        };

        var ids = choices.ConvertAll(one => one.Id);
        var fallback = ids.OrderByDescending(one => run.Traces.Any(trace => trace.Index == one && trace.Steps.Count > 0));
        if ((ids.Find(one => one == id) ?? fallback.FirstOrDefault()) is not { } chosen)
        {
            return view;
        }

        var whole = all.Find(one => one.Id == chosen);
        var index = whole is null ? null : SeriesChoice.Nearest(whole, question.Variant, question.Currency);
        var savedWhole = saved is null
            ? null
            : IndexPerformance.AllOf(saved.Result, saved.Methodology.Source.Editions).Find(one => one.Id == chosen);
        var before = index is null || index.Price == whole!.Price ? savedWhole : SeriesChoice.Like(savedWhole, index.Price);
        var reviews = run.Traces.Where(trace => trace.Index == chosen).OrderByDescending(trace => trace.Date).ToList();
        var review = reviews.Find(trace => trace.Date == date) ?? reviews.FirstOrDefault();
        var (lists, savedLists) = (Lists(run, chosen), saved is null ? null : Lists(saved.Result, chosen));
        var differing = reviews
            .Where(trace =>
                savedLists is not null
                && !lists.GetValueOrDefault(trace.Date, []).SequenceEqual(savedLists.GetValueOrDefault(trace.Date, []))
            )
            .Select(trace => trace.Date)
            .ToList();
        var constituents = new ConstituentView(edited, chosen, review, index);
        var savedReview = saved?.Result.Traces.FirstOrDefault(trace => trace.Index == chosen && trace.Date == review?.Date);
        var savedConstituents =
            saved is null || (review is null ? savedWhole is null : savedReview is null)
                ? null
                : new ConstituentView(saved, chosen, savedReview, savedWhole);
        var levels = index is null ? null : LevelsOf(index.Price, before?.Price);
        return view with
        {
            Index = chosen.ToString(),
            Period = index is null
                ? "It has no members, and so no level."
                : $"{SeriesChoice.InWords(SeriesChoice.VariantOf(index.Price))} in {index.Price.Currency}, {Shown.Date(index.From)} to "
                    + $"{Shown.Date(index.To)}{(index.Price.Start == SeriesStart.Rebased ? ", rebased" : "")}",
            Headlines = index is null ? [] : [.. Headlines(index, before)],
            Levels = levels,
            Shown = index is null ? null : SeriesChoice.Of(whole!, index.Price),
            Series = index is { Summary.IsSeries: true } ? SeriesView.Of(edited, index) : null,
            Reviews =
            [
                .. reviews.Select(trace => new Choice(
                    trace.Date.Iso(),
                    Shown.Date(trace.Date) + (differing.Contains(trace.Date) ? " · differs" : "")
                )),
            ],
            Date = review?.Date ?? index?.To,
            Basis = constituents.Basis,
            Funnel = constituents.Funnel(savedConstituents),
            Seats = constituents.Rows(savedConstituents),
            Difference =
                saved == edited ? "The text is the same as the saved file."
                : saved is null ? "The saved file cannot be run, so there is nothing to compare with."
                : savedWhole is null ? "The saved file gives this index no level."
                : before is null ? MembersAgainstSaved(differing.Count, reviews.Count) + "The saved file lacks this variant or currency."
                : MembersAgainstSaved(differing.Count, reviews.Count) + LevelsAgainstSaved(index, before, areSame: levels?.Saved is null),
        };
    }

    private static string MembersAgainstSaved(int differing, int reviews) =>
        reviews == 0 ? ""
        : differing == 0 ? "Every review chooses the same members. "
        : $"The members differ at {Shown.Number(differing)} of {Shown.Count(reviews, "review")}. ";

    private static string LevelsAgainstSaved(IndexPerformance? edited, IndexPerformance saved, bool areSame) =>
        edited is null ? ""
        : areSame ? "The levels are the same."
        : $"The last level is {edited.LastLevel}, against {saved.LastLevel} when saved."
            + (
                edited.Price.Dates.AsSpan().SequenceEqual(saved.Price.Dates)
                    ? ""
                    : $" The saved file's figures cover other days: {Shown.Count(saved.Price.Dates.Length, "day")} "
                        + $"from {Shown.Date(saved.From)} to {Shown.Date(saved.To)}."
            );

    private static string LabelOf(IndexSummary index) =>
        index.Name.Split(' ')[0] == index.Id.ToString() ? index.Name : $"{index.Id} · {index.Name}";

    private static Dictionary<DateOnly, List<int>> Lists(RunResult run, IndexId index) =>
        run
            .Traces.Where(trace => trace.Index == index)
            .DistinctBy(trace => trace.Date)
            .ToDictionary(trace => trace.Date, trace => trace.Verdicts.With(Role.Member));

    private static IEnumerable<Headline> Headlines(IndexPerformance index, IndexPerformance? saved)
    {
        (string Label, Func<IndexPerformance, string> Of)[] figures =
        [
            ("Last level", one => one.LastLevel),
            double.IsNaN(index.YearlyReturn)
                ? ("Return", one => Shown.Change(one.Return))
                : ("Return a year", one => Shown.Change(one.YearlyReturn)),
            ("Volatility", one => Shown.Percent(one.Volatility)),
            ("Worst fall", one => Shown.Percent(one.Drawdown.Depth)),
            ("Turnover a year", one => Shown.Percent(one.Turnover)),
        ];
        return figures
            .SkipLast(index.Summary.IsSeries ? 1 : 0)
            .Select(figure => new Headline(
                figure.Label,
                figure.Of(index),
                saved is not null && figure.Of(saved) != figure.Of(index) ? figure.Of(saved) : null
            ));
    }

    private static Levels LevelsOf(LevelSeries edited, LevelSeries? saved)
    {
        saved =
            saved is null || (saved.Dates.AsSpan().SequenceEqual(edited.Dates) && saved.Exact.AsSpan().SequenceEqual(edited.Exact))
                ? null
                : saved;
        DateOnly[] dates = [.. edited.Dates.Union(saved?.Dates ?? []).Order()];
        return new(Array.ConvertAll(dates, date => date.DayNumber - Epoch), On(edited), saved is null ? null : On(saved), edited.Places);

        double?[] On(LevelSeries series) =>
            Array.ConvertAll(dates, date => Array.BinarySearch(series.Dates, date) is >= 0 and var at ? series.Level(at) : (double?)null);
    }
}
