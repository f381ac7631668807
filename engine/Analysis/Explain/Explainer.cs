using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Calculation;
using MethodologyEngine.Calculation.Running;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Explain;

/// <summary>Answers "why?": runs as `run` would up to a day, with the figures recorded, and reads the trace.</summary>
internal static class Explainer
{
    /// <param name="symbol">Any symbol that the security has had, or a series' id. Null for each index's funnel, and each series.</param>
    /// <param name="when">A day or a month: its last review, or else its last trading day. Null for the latest review.</param>
    /// <exception cref="ProblemException">The symbol, day or index is unknown, or the run fails.</exception>
    public static Explanation Explain(
        Plan plan,
        Market market,
        RunSettings settings,
        string? symbol,
        (DateOnly First, DateOnly Last)? when = null
    )
    {
        if (symbol is not null && plan.HasSeries(symbol) && !market.Symbols.Contains(symbol))
        {
            (settings, symbol) = (settings with { Indices = [new IndexId(symbol)] }, null);
        }

        if (AsksOnlyForSeries(plan, settings))
        {
            return symbol is null
                ? SeriesExplainer.Alone(plan, market, settings, when)
                : throw new ProblemException(
                    null,
                    $"a series has no members, so {symbol} cannot be explained in one",
                    "leave the symbol out to see how the level comes about, or name an index with --index"
                );
        }

        var reviews = Calculator.ReviewDates(plan, market, settings);
        var lastPrice = market.Calendar[market.Calendar.LastDay];
        var date = DateOf(market, settings, [.. reviews.SelectMany(dates => dates).Distinct().Order()], when);
        if (date > lastPrice && settings.Indices.FirstOrDefault(id => plan.HasSeries(id.Declaration)) is { } early)
        {
            throw new ProblemException(null, $"{early} is a series, and has no pro forma", $"give a --date up to {lastPrice.Iso()}");
        }

        var security = symbol is null ? null : Find(market, symbol, date);
        var latest = reviews.Select(dates => dates.Where(day => day <= date).DefaultIfEmpty().Max()).Append(date).ToHashSet();
        var detailed = settings with
        {
            To = date,
            Indices = WithSources(plan, settings),
            Explained = security?.Position,
            Detail = (day, name) =>
                latest.Contains(day) && (security is null || name == market.Securities[security.Position].SymbolOn(day)),
        };
        var result = date > lastPrice ? Calculator.Review(plan, market, detailed, date, date) : Calculator.Run(plan, market, detailed);
        result = SeriesExplainer.WithoutWarningsOfLaterStarts(result, plan, date);

        var (reader, choice) = (new TraceReader(plan, market, result), new IndexChoice(plan, settings));
        RefuseStopped(plan, result, settings, date);

        // An index may run ahead of its edition.
        var ids = plan
            .Editions.SkipWhile(edition => edition != reader.EditionOn(date))
            .SelectMany(edition => edition.Definition.Indices)
            .Select(index => new IndexId(index.Id))
            .Distinct()
            .Where(id => reader.LastDayOf(id) is not null)
            .SelectMany(id => choice.IsAsked(id) ? [id] : settings.Indices.Where(named => named.IsOfFamily && id.Covers(named)).Distinct())
            .ToList();
        var series = security is null && date <= lastPrice ? SeriesExplainer.In(result, plan, market, detailed, settings.Indices) : [];
        if (ids.Count + series.Count == 0)
        {
            var asked = settings.Indices.Count == 0 ? "index" : string.Join(" or ", settings.Indices);
            throw new ProblemException(
                null,
                $"the edition in force on {date.Iso()} has no {asked}",
                "give another --date, or name an edition"
            );
        }

        var words = new TraceWords(reader);
        var asWritten = Read(new TraceReader(plan, market, security is null ? result : words.Beside()));
        var indices = asWritten
            .Indices.Select(index => index.Series is null ? ExplainedParameters.AddTo(index, reader, date) : index)
            .ToList();
        return asWritten with { Indices = indices, InWords = new(InWords) };

        Explanation InWords()
        {
            var worded = Read(new TraceReader(plan, market, words.InWords()) { Words = words });
            return worded with { Indices = [.. worded.Indices.Zip(indices, (index, own) => index with { Parameters = own.Parameters })] };
        }

        Explanation Read(TraceReader from) =>
            new(
                date,
                date > lastPrice,
                security,
                [
                    .. ids.Select(id =>
                        security is null ? new FunnelExplainer(from).Of(id) : new MembershipExplainer(from, security.Position).In(id, [])
                    ),
                    .. series,
                ],
                from.Result
            )
            {
                AbsentTables = AbsentTables.Of(reader.ScreenedIndices, market),
            };
    }

    private static bool AsksOnlyForSeries(Plan plan, RunSettings settings)
    {
        IndexChoice.RefuseUnknown(plan, settings);
        return settings.Indices.Count > 0
            ? settings.Indices.All(id => plan.HasSeries(id.Declaration))
            : plan.Editions.Any(edition => edition.Series.Count > 0) && !plan.Editions.Any(edition => edition.Published.Any());
    }

    // An index that has stopped has no members to explain. Others are explained all the same, unless it is named.
    private static void RefuseStopped(Plan plan, RunResult result, RunSettings settings, DateOnly date)
    {
        var stopped = result.Stopped.FirstOrDefault(stop =>
            result.LastDay.Count == 0 || settings.Indices.Any(named => named.Declaration == stop.Index)
        );
        if (stopped is not null)
        {
            var message = $"{stopped.Index} has no {(plan.HasSeries(stopped.Index) ? "level" : "members")} to explain on {date.Iso()}";
            throw new ProblemException([
                .. result.LostIndexWarnings,
                Problem.Error(null, message, $"give a --date before {stopped.Date.Iso()}"),
            ]);
        }
    }

    private static DateOnly DateOf(Market market, RunSettings settings, List<DateOnly> reviews, (DateOnly First, DateOnly Last)? when)
    {
        var calendar = market.Calendar;
        var lastPrice = calendar[calendar.LastDay];
        if (when is not var (first, last))
        {
            var end = calendar[Math.Min(calendar.OnOrBefore(settings.To ?? lastPrice), calendar.LastDay)];
            return reviews.LastOrDefault(day => day <= end && !(day < settings.From), end);
        }

        var inside = reviews.FindAll(day => day >= first && day <= last);
        if (inside.Count == 0 && (first > lastPrice || last < calendar[0]))
        {
            var next = reviews
                .Where(day => day > lastPrice)
                .Take(1)
                .Select(day => $"; the next review, a pro forma, takes effect on {day.Iso()}");
            throw new ProblemException(
                null,
                $"there are no prices and no review {(first == last ? $"on {first.Iso()}" : $"from {first.Iso()} to {last.Iso()}")}",
                $"{market.Source} has prices from {calendar[0].Iso()} to {lastPrice.Iso()}{string.Concat(next)}"
            );
        }

        var date = inside.Count > 0 ? inside[^1] : calendar[Math.Min(calendar.OnOrBefore(last), calendar.LastDay)];
        return settings.From is { } from && from > date
            ? throw new ProblemException(
                null,
                $"--from {from.Iso()} lies after the day to explain, {date.Iso()}",
                "give an earlier --from, or none"
            )
            : date;
    }

    // These are calculated anyway. Naming them has their changes and weights written down too.
    private static List<IndexId> WithSources(Plan plan, RunSettings settings)
    {
        var ids = settings.Indices.ToList();
        for (var i = 0; i < ids.Count; i++)
        {
            var declaration = ids[i].Declaration;
            ids.AddRange([
                .. plan
                    .Editions.SelectMany(edition =>
                        edition.Index(declaration) is { } index ? edition.IndicesNeededBy(index, settings.GivenMembers) : []
                    )
                    .Select(needed => new IndexId(needed))
                    .Except(ids),
            ]);
        }

        return ids;
    }

    private static ExplainedSecurity Find(Market market, string symbol, DateOnly date)
    {
        var bearers = market
            .Securities.Index()
            .Where(item => item.Item.Symbols.Contains(symbol))
            .OrderByDescending(item => !(item.Item.Listed > date) && !(item.Item.Delisted <= date))
            .ThenByDescending(item => item.Item.SymbolOn(date) == symbol && !(item.Item.Listed > date))
            .ThenBy(item => Math.Abs((item.Item.Listed ?? DateOnly.MinValue).DayNumber - date.DayNumber))
            .ToList();
        if (bearers is not [var (position, security), ..])
        {
            var named = market.Securities.FirstOrDefault(other =>
                symbol.Length > 2 && other.Name?.Contains(symbol, StringComparison.OrdinalIgnoreCase) == true
            );
            throw new ProblemException(
                null,
                $"{market.Source} has no security called '{symbol}'",
                Spelling.Hint(
                    symbol,
                    market.Symbols,
                    named is null ? "give a symbol of the securities table" : $"did you mean '{named.SymbolOn(date)}' ({named.Name})?"
                )
            );
        }

        var notes = security
            .Renames.Select(
                (rename, i) =>
                    $"{(i == 0 ? security.Symbol : security.Renames[i - 1].Symbol)} is renamed {rename.Symbol} on {rename.From.Iso()}."
            )
            .Concat(bearers.Count > 1 ? [$"Another security has the symbol {symbol} at other dates."] : [])
            .ToList();
        return new ExplainedSecurity(position, security.SymbolOn(date), security.Name, notes.Count == 0 ? null : string.Join(' ', notes));
    }
}
