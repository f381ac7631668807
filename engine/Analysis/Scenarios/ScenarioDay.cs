using MethodologyEngine.Analysis.Live;
using MethodologyEngine.Calculation.Intraday;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>Plays a scenario's ticks as `live` does, and keeps the values at the times that the scenario asks about.</summary>
internal sealed class ScenarioDay
{
    private readonly ScenarioDefinition scenario;
    private readonly List<LiveLevel> values = [];
    private readonly List<Problem> skipped = [];
    private readonly string[] sessions;
    private readonly LiveOpening opening;

    public ScenarioDay(ScenarioDefinition scenario, InlineTicks ticks, Plan plan, Market market, RunSettings settings)
    {
        this.scenario = scenario;
        string[] symbols = [.. market.Symbols];
        sessions = [.. plan.SessionNames];
        var reader = ticks.Open(symbols, sessions);
        var times = scenario.Expect.Intraday.Select(expected => InlineTicks.TimeOfDay(expected.Time.Text)).ToHashSet();
        var report = new SkippedTicks(warning => skipped.Add(warning with { At = ticks.PlaceOf(warning.At!) }));
        opening = new LiveOpening(plan, market, settings with { To = null, DailyWeights = false }, ticks.Date);
        var day = new LiveDay(opening, symbols, sessions, value =>
        {
            if (times.Contains(value.Time))
            {
                values.Add(value);
            }
        });

        // Only a skipped tick fails a scenario, so other warnings are left out.
        var player = new TickPlayer((_, _) => day, report, _ => { }, isStream: false);
        while (reader.Next(out var tick))
        {
            settings.Cancellation.ThrowIfCancellationRequested();
            player.Add(tick, reader);
        }

        player.PlayOut();
        day.Finish();
    }

    public IEnumerable<Problem> Warnings => opening.Warnings.Concat(skipped);

    public void Compare(ScenarioRun run)
    {
        // A mistyped tick must not leave a scenario passing without it.
        foreach (var warning in scenario.Expect.Warnings is null ? skipped : [])
        {
            run.Expect(false, warning.At!, "a tick", "it is taken, or named under `warnings`", warning.Message);
        }

        foreach (var expected in scenario.Expect.Intraday)
        {
            Compare(expected, run);
        }
    }

    private void Compare(ExpectedIntraday expected, ScenarioRun run)
    {
        var all = opening.Quotes.ConvertAll(quote => quote.Series);
        var index =
            expected.Index is { } written ? IndexId.Parse(written.Text)
            : all.All(each => each.Index == all[0].Index) ? all[0].Index
            : run.Index(null, expected.At);
        var currency = expected.Currency ?? opening.Currency;
        var session = expected.Session?.Text;
        var inCurrency = expected.Currency is null ? "" : $" in {currency}";
        var inSession = session is null ? "" : $" in the {session} session";
        var what = $"the level of {index}{inCurrency} at {expected.Time}{inSession}";
        var series = all.Find(each => each.Index == index && each.Currency == currency);
        if (series is null || (session is not null && !sessions.Contains(session)))
        {
            var given = series is null
                ? string.Join(", ", all.Select(each => $"{each.Index} in {each.Currency}"))
                : $"the sessions {string.Join(", ", sessions)}";
            run.Expect(false, expected.At, what, expected.Level.Text, $"the day has only {given}");
            return;
        }

        var time = InlineTicks.TimeOfDay(expected.Time.Text);
        var position = values.FindLastIndex(each =>
            each.Time == time && each.Series == series && each.Session == (session ?? each.Session)
        );
        var isNumber = Decimals.TryParse(expected.Level.Text, out var wanted);
        if (position < 0)
        {
            run.Expect(!isNumber, expected.At, what, expected.Level.Text, "none");
            return;
        }

        var (level, status) = (Decimals.Round(values[position].Exact, series.Places), values[position].Status);
        var holds = isNumber && Decimals.Compare(wanted, level) == 0 && status == (expected.Status ?? status);
        run.Expect(holds, expected.At, what, Show(expected.Level.Text, expected.Status), Show(Decimals.Text(level), status));
    }

    private static string Show(string level, LiveStatus? status) =>
        status is null ? level : $"{level}, {LanguageDescription.SnakeCase(status.Value.ToString())}";
}
