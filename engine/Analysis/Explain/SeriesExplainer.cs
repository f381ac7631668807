using MethodologyEngine.Calculation;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>How a series came to its level on one of its days.</summary>
/// <param name="Position">That of the day among the levels.</param>
internal sealed record SeriesDay(LevelSeries Levels, int Position, SeriesTrace? Trace)
{
    public DateOnly Date => Levels.Dates[Position];

    /// <summary>Its formula in words.</summary>
    public string? Sentence { get; init; }

    /// <summary>Each of its measures in words, by name.</summary>
    public IReadOnlyDictionary<string, string> Measures { get; init; } = new Dictionary<string, string>();

    public double Exact => Levels.Exact[Position];

    public double Level => Levels.Level(Position);

    /// <summary>Null on a day whose level is given, such as the base date.</summary>
    public string? Formula => Trace?.Workings is null ? null : Trace.Formula;

    /// <summary>Null on its first day in the run.</summary>
    public (DateOnly Date, double Exact)? Previous => Position == 0 ? null : (Levels.Dates[Position - 1], Levels.Exact[Position - 1]);

    /// <summary>Since the day before. NaN on its first day.</summary>
    public double Return => Previous is { } previous ? (Exact / previous.Exact) - 1 : double.NaN;
}

/// <summary>Explains series, each on the latest of its own days.</summary>
internal static class SeriesExplainer
{
    /// <summary>Where only series are asked about, so that no review has a say in the day.</summary>
    /// <param name="when">A day or a month. Null for the last day.</param>
    public static Explanation Alone(Plan plan, Market market, RunSettings settings, (DateOnly First, DateOnly Last)? when)
    {
        var date = DateOf(market, settings, when);
        var detailed = settings with { To = date, Detail = (day, _) => day == date };
        var result = Calculator.Run(plan, market, detailed);
        var series = In(result, plan, market, detailed, settings.Indices);
        var lacking = settings.Indices.Where(id => !series.Exists(one => one.Index == id)).ToList();
        if (series.Count == 0 || lacking.Count > 0)
        {
            throw NoLevel(result, lacking, date);
        }

        var isOneDay = when is var (first, last) && first == last;
        var shown = isOneDay ? date : series.Max(one => one.Series!.Date);
        return new Explanation(shown, IsProForma: false, Security: null, series, WithoutWarningsOfLaterStarts(result, plan, date));
    }

    /// <summary>The run was cut short at the day to explain, so it is no fault of a series that it starts later.</summary>
    public static RunResult WithoutWarningsOfLaterStarts(RunResult result, Plan plan, DateOnly date)
    {
        var later = plan
            .Editions.SelectMany(edition => edition.Series)
            .Where(series => series.Definition.Base.Date > date)
            .Select(series => series.Definition.At)
            .ToList();
        var others = result.Warnings.Skip(result.LostIndexWarnings.Count());
        return result with { Warnings = [.. result.LostIndexWarnings, .. others.Where(warning => !later.Contains(warning.At!))] };
    }

    /// <summary>Those of a run that have a level, and have not stopped for lack of a figure.</summary>
    /// <param name="settings">Those of the run.</param>
    /// <param name="named">Empty for all.</param>
    public static List<IndexExplanation> In(RunResult result, Plan plan, Market market, RunSettings settings, IReadOnlyList<IndexId> named)
    {
        var declared = plan.Editions.SelectMany(edition => edition.Series).Select(series => series.Id).Distinct().ToList();
        var levels = result
            .Levels.Where(one => one is { Variant: Variant.Derived, Dates.Length: > 0 } && (named.Count == 0 || named.Contains(one.Index)))
            .Where(one => !result.Stopped.Any(stop => stop.Index == one.Index.Declaration))
            .OrderBy(one => declared.IndexOf(one.Index.Declaration))
            .ToList();

        // A holiday of its own, or its end, shows only in the run.
        var lastDays = levels.Select(one => (one.Dates[^1], one.Index.Declaration)).ToHashSet();
        var traces = levels.TrueForAll(one => one.Dates[^1] == settings.To)
            ? result.SeriesTraces
            : Calculator.Run(plan, market, settings with { Detail = (day, id) => lastDays.Contains((day, id)) }).SeriesTraces;
        return levels.ConvertAll(one => new IndexExplanation(one.Index, result.Indices.Last(index => index.Id == one.Index).Name)
        {
            Series = WithSentences(
                new(one, one.Dates.Length - 1, traces.FirstOrDefault(trace => trace.Index == one.Index && trace.Date == one.Dates[^1])),
                plan
            ),
        });
    }

    private static SeriesDay WithSentences(SeriesDay day, Plan plan)
    {
        var holders = plan.Editions.Where(edition => edition.Series.Any(IsIt)).ToList();
        var edition = holders.FindLast(one => one.Definition.InForce <= day.Date) ?? holders[0];
        var (series, writer) = (edition.Series.First(IsIt), new SentenceWriter(edition.Definition, edition.Parameters));
        return day with
        {
            Sentence = day.Formula is null ? null : writer.Of(series.Definition.Level).Full,
            Measures = series.Measures.ToDictionary(measure => measure.Name, measure => writer.Of(measure.Formula).Full),
        };

        bool IsIt(SeriesPlan one) => one.Id == day.Levels.Index.Declaration;
    }

    // Published levels may have days that the prices lack.
    private static DateOnly DateOf(Market market, RunSettings settings, (DateOnly First, DateOnly Last)? when)
    {
        var dates = market
            .Levels.Select(row => row.Date)
            .Append(market.Calendar[0])
            .Append(market.Calendar[market.Calendar.LastDay])
            .ToList();
        var (start, end) = (dates.Min(), dates.Max());
        var (first, last) = when ?? (start, settings.To ?? end);
        if (first > end || last < start)
        {
            var period = first == last ? $"on {first.Iso()}" : $"from {first.Iso()} to {last.Iso()}";
            throw new ProblemException(null, $"there are no levels {period}", $"{market.Source} runs from {start.Iso()} to {end.Iso()}");
        }

        var date = last < end ? last : end;
        return settings.From is { } from && from > date
            ? throw new ProblemException(
                null,
                $"--from {from.Iso()} lies after the day to explain, {date.Iso()}",
                "give an earlier --from, or none"
            )
            : date;
    }

    private static ProblemException NoLevel(RunResult result, List<IndexId> ids, DateOnly date)
    {
        var stop = result.Stopped.FirstOrDefault(stop => ids.Count == 0 || ids.Any(id => id.Declaration == stop.Index));
        var which = ids.Count == 0 ? "no series has a level" : $"{string.Join(" and ", ids)} {(ids.Count == 1 ? "has" : "have")} no level";
        return new([
            .. result.LostIndexWarnings,
            Problem.Error(
                null,
                $"{which} to explain on {date.Iso()}",
                stop is null ? "give a --date after the series starts" : $"give a --date before {stop.Date.Iso()}"
            ),
        ]);
    }
}
