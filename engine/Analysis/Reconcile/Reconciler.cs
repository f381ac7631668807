using MethodologyEngine.Analysis.Explain;
using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Reconcile;

/// <summary>Compares a run with the levels and members tables. What is off is then explained from a second run that records more.</summary>
internal sealed class Reconciler(Plan plan, Market market, RunSettings settings, double tolerance)
{
    public const double UsualTolerance = 0.02;
    private readonly List<Problem> warnings = [];

    public Reconciliation Reconcile()
    {
        if (market.Levels.Count + market.Lists.Count == 0)
        {
            throw NothingPublished($"{market.Source} has neither a levels nor a members table");
        }

        var run = Calculator.Run(plan, market, settings);
        var published = market
            .Levels.Where(level => level.Date >= run.From && level.Date <= run.To && !HasStopped(run, level.Index, level.Date))
            .ToLookup(level => (level.Index, level.Variant));
        var own = plan.Editions[0].Definition.Currency;
        var series = run.Levels.Select(levels => Check(levels, [.. PublishedFor(levels)])).OfType<SeriesCheck>().ToList();
        var ofOtherVariants = run
            .Levels.Where(levels => levels.Variant == Variant.Derived && !PublishedFor(levels).Any())
            .Where(levels => published.Any(rows => rows.Key.Index == levels.Index))
            .Select(levels =>
                Problem.Warning(
                    null,
                    $"the published levels of {levels.Index} are not compared, as they name another variant or currency",
                    $"it is a series in {levels.Currency}: leave its `variant` empty"
                )
            )
            .ToList();
        warnings.AddRange(ofOtherVariants);
        var lists = CheckLists(run);
        if (series.Count + lists.Count == 0)
        {
            var ids = market
                .Levels.Select(level => level.Index)
                .Concat(market.Lists.Select(list => list.Index))
                .Distinct()
                .Order()
                .Take(10);
            throw NothingPublished(
                $"the levels and members tables, which name {string.Join(", ", ids)}, have no close after a series' first, "
                    + $"and no list for a calculated review, from {run.From.Iso()} to {run.To.Iso()}",
                run.LostIndexWarnings.Concat(ofOtherVariants)
            );
        }

        Strictness.Enforce(settings, warnings);
        var found = new Reconciliation(run, tolerance, series, lists, warnings);
        return found.IsOff ? Explain(found) : found;

        // A series has one variant and one currency, so its published rows need name neither.
        IEnumerable<PublishedLevel> PublishedFor(LevelSeries levels) =>
            levels.Variant == Variant.Derived
                ? published[(levels.Index, Variant.Price)].Where(level => (level.Currency ?? levels.Currency) == levels.Currency)
                : published[(levels.Index, levels.Variant)].Where(level => (level.Currency ?? own) == levels.Currency);
    }

    // The run has a warning of its own for that.
    private static bool HasStopped(RunResult run, IndexId index, DateOnly date) =>
        run.Stopped.Any(stop => stop.Index == index.Declaration && stop.Date <= date);

    private static ProblemException NothingPublished(string because, IEnumerable<Problem>? more = null) =>
        new([
            .. more ?? [],
            Problem.Error(
                null,
                $"there is nothing published to compare with: {because}",
                "add published closes or lists for the indices and days of the run"
            ),
        ]);

    private SeriesCheck? Check(LevelSeries series, List<PublishedLevel> published)
    {
        var name = $"{series.Index} ({series.Variant.ToString().ToLowerInvariant()}, {series.Currency})";
        var pairs = published.Select(level => (level.Date, level.Level, Position: Array.BinarySearch(series.Dates, level.Date))).ToList();
        if (pairs.FindAll(pair => pair.Position < 0) is [var lost, ..] all)
        {
            warnings.Add(
                Problem.Warning(
                    null,
                    $"{name} has {all.Count} published {(all.Count == 1 ? "close" : "closes")} on days with no calculated one, "
                        + $"the first on {lost.Date.Iso()}",
                    series.Variant == Variant.Derived ? "check the series' base date and its days"
                        : plan.CalendarOf(series.Index.Declaration).IsAny ? "check that the prices have those days"
                        : "check that the prices have those days, and the index's `calendar`"
                )
            );
        }

        // A level that was taken from the table proves nothing by equalling it.
        pairs.RemoveAll(pair => pair.Position < 0);
        var isTied = series.Start is SeriesStart.Rebased or SeriesStart.Published;
        if (pairs.Count < (isTied ? 2 : 1))
        {
            return null;
        }

        var scale = series.Start == SeriesStart.Rebased ? pairs[0].Level / series.Exact[pairs[0].Position] : 1;
        if (series.Start == SeriesStart.Rebased)
        {
            warnings.Add(
                Problem.Warning(
                    null,
                    $"{name} has no published close on the run's first day, so it is scaled to that of {pairs[0].Date.Iso()}"
                )
            );
        }

        var days = pairs.ConvertAll(pair =>
        {
            var exact = series.Exact[pair.Position] * scale;
            var gap = Decimals.Add(Decimals.Round(exact, series.Places), -pair.Level);
            return new LevelGap(pair.Date, exact, pair.Level, gap, Decimals.Compare(Math.Abs(gap), tolerance) > 0);
        });
        return new SeriesCheck(series, days, Breaks(days, Math.Max(tolerance, 1.5 * Math.Pow(10, -series.Places))));
    }

    // A gap that is only carried along grows and shrinks with the level. That is no move.
    private static List<LevelBreak> Breaks(List<LevelGap> days, double least)
    {
        var breaks = new List<LevelBreak>();
        for (var i = 0; i < days.Count; i++)
        {
            if (breaks.Count == 0 ? days[i].IsOff : Math.Abs(Move(i)) > least && (days[i].IsOff || days[i - 1].IsOff))
            {
                breaks.Add(new LevelBreak(days[i], i == 0 ? null : days[i - 1].Date, Move(i), IsUndone(i) || IsUndone(i - 1)));
            }
        }

        return breaks;

        double Move(int i) => i == 0 ? days[0].Gap : days[i].Exact - (days[i].Published * days[i - 1].Exact / days[i - 1].Published);

        bool IsUndone(int i) =>
            i > 0 && i + 1 < days.Count && Math.Abs(Move(i)) > least && Math.Abs(Move(i) + Move(i + 1)) < Math.Abs(Move(i)) / 4;
    }

    private List<PublishedListCheck> CheckLists(RunResult run)
    {
        var (checks, unmatched) = (new List<PublishedListCheck>(), new List<PublishedList>());
        var traces = run.Traces.ToLookup(trace => (trace.Date, trace.Index));
        foreach (
            var list in market.Lists.Where(list =>
                run.Indices.Any(index => index.Id == list.Index) && !HasStopped(run, list.Index, list.Date)
            )
        )
        {
            var date = market.Calendar[plan.CalendarOf(list.Index.Declaration).In(market).OnOrAfter(list.Date)];
            var trace = traces[(date, list.Index)].LastOrDefault();
            if (date >= run.From && date <= run.To && trace is { IsGiven: false })
            {
                checks.Add(Check(trace, list));
            }
            else if (date >= run.From && date <= run.To && trace is null)
            {
                unmatched.Add(list);
            }
        }

        if (unmatched is [var first, ..])
        {
            warnings.Add(
                Problem.Warning(
                    first.At,
                    $"{unmatched.Count} published {(unmatched.Count == 1 ? "list is" : "lists are")} not compared, "
                        + $"as no review takes effect on that day; the first is {first.Index} on {first.Date.Iso()}"
                )
            );
        }

        return checks;
    }

    // Reserves count only where some were published.
    private PublishedListCheck Check(ReviewTrace trace, PublishedList list)
    {
        var published = list.Seats.ToDictionary(seat => seat.Security, seat => seat.IsReserve ? Role.Reserve : Role.Member);
        var calculated = trace
            .Verdicts.Where(verdict => verdict.Role != Role.Out)
            .ToDictionary(verdict => verdict.Security, verdict => verdict.Role);
        var hasReserves = published.ContainsValue(Role.Reserve);
        var names = published
            .Keys.Union(calculated.Keys)
            .Select(security => new WrongName(
                security,
                market.Securities[security].SymbolOn(trace.Date),
                calculated.GetValueOrDefault(security),
                published.GetValueOrDefault(security)
            ))
            .Where(name =>
                name.Calculated != name.Published && (hasReserves || name.Calculated == Role.Member || name.Published == Role.Member)
            );
        return new PublishedListCheck(
            trace.Date,
            trace.Index,
            published.Count,
            [.. names.OrderBy(name => name.Symbol, StringComparer.Ordinal)]
        );
    }

    private Reconciliation Explain(Reconciliation found)
    {
        var wrong = found.Lists.SelectMany(list => list.Wrong.Select(name => (list.Date, name.Symbol))).ToHashSet();
        var run = Calculator.Run(
            plan,
            market,
            settings with
            {
                DailyWeights = found.Series.Any(check => check.Breaks.Count > 0 && check.Series.Variant != Variant.Derived),
                Detail = wrong.Count == 0 ? null : (date, symbol) => wrong.Contains((date, symbol)),
            }
        );
        var (suspects, reader) = (
            new SuspectFinder(plan, market, plan.UsualCurrency(settings.Assumed), run),
            new TraceReader(plan, market, run)
        );
        return found with
        {
            Series =
            [
                .. found.Series.Select(check =>
                    check with
                    {
                        Breaks =
                        [
                            .. check.Breaks.Select((day, i) => day with { Suspects = suspects.Find(check.Series, day, isFirst: i == 0) }),
                        ],
                    }
                ),
            ],
            Lists =
            [
                .. found.Lists.Select(list =>
                    list with
                    {
                        Wrong = [.. list.Wrong.Select(name => name with { Grounds = reader.Why(TraceOf(list), name.Security) })],
                    }
                ),
            ],
        };

        ReviewTrace TraceOf(PublishedListCheck list) => run.Traces.Last(trace => trace.Date == list.Date && trace.Index == list.Index);
    }
}
