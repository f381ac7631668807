using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Derived;

/// <summary>Finds the day and the level from which a series is chained, and says when a run's start makes them doubtful.</summary>
/// <param name="from">The run's first date. Null for the series' own.</param>
/// <param name="warn">Takes a message and a hint.</param>
internal sealed class SeriesOrigins(
    SeriesReader inputs,
    PublishedSeries table,
    RunSettings settings,
    DateOnly? from,
    Action<string, string> warn
)
{
    private const int MostTries = 20;
    private const double Tolerance = 1e-12;

    // Well above what a formula that rounds its level can make of it.
    private const double Noticeable = 1e-4;

    private readonly SeriesPlan plan = inputs.Series.First;
    private readonly TradingCalendar calendar = inputs.View.Calendar;
    private readonly Evaluator evaluator = EvaluatorFor(inputs);
    private readonly DatedValues? published = table.OfOwn(inputs.Series.First.Id, inputs.Series.First.Currency);

    /// <summary>The last day before the run on which a running chain broke, and why.</summary>
    private (int Day, DataGap Gap)? lostHistory;

    private DateOnly? BaseDate => plan.Definition.Base.Date;

    /// <summary>The earliest chain that reaches into the run, and what broke the one before it. Null when there is none.</summary>
    public (SeriesChain? Chain, DataGap? Delay) FirstChain(int origin, int first, int last)
    {
        DataGap? delay = null;
        while (true)
        {
            var chain = Chain(origin, PublishedOn(origin) ?? plan.BaseValue, last);
            var isRevived = chain.HasReachedZero && chain.LastDay < first && PublishedOn(first) is not null;
            var hasNothingToShow = chain.Break is { } broken && (chain.LastDay < first || (broken.IsTooEarly && chain.LastDay == origin));
            if (chain.Break?.Gap is { IsOfEveryDay: true } lack)
            {
                return (null, lack);
            }

            if (!hasNothingToShow && !isRevived)
            {
                // A first level from which no second can be made is no result.
                return chain.Break is { } next && chain.LastDay == origin ? (null, next.Gap) : (chain, delay);
            }

            if (chain.Break is { IsTooEarly: false } hole && chain.LastDay > origin)
            {
                lostHistory = (chain.LastDay + 1, hole.Gap);
            }

            (origin, delay) = (chain.LastDay + 1, chain.Break?.Gap ?? delay);
            if (origin >= last && delay is not null)
            {
                return (null, delay);
            }
        }
    }

    public void WarnOfLateStart(SeriesChain chain, int first, DataGap? delay)
    {
        if (chain.FirstDay > first && (first == inputs.BaseDay || settings.From is not null))
        {
            var due = first == inputs.BaseDay ? $"its base date, {BaseDate?.Iso()}" : calendar[first].Iso();
            warn($"{plan.Id} starts on {calendar[chain.FirstDay].Iso()}, and not on {due}: {delay!.Reason}", delay.Hint);
        }
    }

    /// <summary>Sets the first level that is shown: the published one, else what the base date gives, else the base value.</summary>
    /// <returns>The chain to use, and what its levels are to be multiplied by.</returns>
    public (SeriesChain Chain, double Scale, SeriesStart Start) Anchor(SeriesChain chain, int first, int last)
    {
        var origin = chain.FirstDay;
        if (PublishedOn(first) is { } close)
        {
            return (origin == first ? chain : Through(chain, first, close), 1, SeriesStart.Published);
        }

        if (lostHistory is var (day, gap) && (BaseDate is not null || settings.WarmUp))
        {
            warn(
                $"{plan.Id} broke off on {calendar[day].Iso()}, before the run, so its levels do not go on from its base: {gap.Reason}",
                gap.Hint
            );
        }

        var isFromBase = origin == inputs.BaseDay;
        var isLevelKnown = isFromBase || PublishedOn(origin) is not null;
        if (!isLevelKnown && (BaseDate is not null || (origin < first && !settings.WarmUp)) && GrowthDependsOnLevel(chain, last))
        {
            warn(
                $"the growth of {plan.Id} depends on its level, and the run has neither its base date nor a published level to start from",
                $"give it a base date that the data reaches, or add its level of {calendar[first].Iso()} to the levels table"
            );
        }

        if (origin == first || (settings.WarmUp && lostHistory is null) || (isFromBase && BaseDate >= from))
        {
            var isBased = isFromBase || BaseDate is null;
            return (
                chain,
                1,
                PublishedOn(origin) is not null ? SeriesStart.Published
                : isBased ? SeriesStart.BaseDate
                : SeriesStart.Rebased
            );
        }

        return BaseDate is null ? (Through(chain, first, plan.BaseValue), 1, SeriesStart.BaseDate)
            : chain[first] == 0 ? (chain, 1, SeriesStart.BaseDate)
            : (chain, plan.BaseValue / chain[first], SeriesStart.Rebased);
    }

    /// <summary>What has no base date in the run takes its scale from the run's start. Only its returns are the same in every run.</summary>
    public void WarnOfRebasedSources(SeriesChain chain, int first, int last)
    {
        var rebased = plan.Reads.Where(inputs.IsScaledByRun).ToList();
        if (settings.From is null || settings.WarmUp || rebased.Count == 0)
        {
            return;
        }

        var doubled = inputs.WithRebasedLevelsTimes(2);
        var other = new SeriesChain(doubled, EvaluatorFor(doubled), chain.FirstDay, chain[chain.FirstDay]).RunTo(
            last,
            settings.Cancellation
        );
        var own = Chain(chain.FirstDay, chain[chain.FirstDay], last);
        if (
            own.LastDay >= first
            && (other.LastDay != own.LastDay || Math.Abs(other[own.LastDay] - own[own.LastDay]) > Noticeable * own[own.LastDay])
        )
        {
            warn(
                $"the growth of {plan.Id} depends on the level of {string.Join(" and ", rebased)}, which this run has rebased",
                "add --warm-up, or add the level of the run's first day to the levels table"
            );
        }
    }

    private static Evaluator EvaluatorFor(SeriesReader inputs)
    {
        var (view, era) = (inputs.View, inputs.Series.Eras[0]);
        var currencies = new CurrencyConverter(view, era.Plan.Currency, era.Edition.Fields["currency"], _ => { });
        return new Evaluator(view, state: null, new FieldReader(view, new Dictionary<string, string>(), []), currencies);
    }

    private double? PublishedOn(int day) => published?.Latest(calendar[day]) is { } row && row.Date == calendar[day] ? row.Value : null;

    private SeriesChain Chain(int firstDay, double level, int lastDay) =>
        new SeriesChain(inputs, evaluator, firstDay, level).RunTo(lastDay, settings.Cancellation);

    /// <summary>The chain that has a level on a day. Its earlier levels, such as the last month end's, must fit that one.</summary>
    private SeriesChain Through(SeriesChain chain, int day, double level)
    {
        var origin = chain.FirstDay;
        var (tried, gave, best) = (0.0, 0.0, Chain(origin, chain[origin], day));

        // By secants, which take one step for a formula that scales with its level and two for one that takes off points.
        for (var i = 0; i < MostTries && Math.Abs((best[day] / level) - 1) > Tolerance; i++)
        {
            var next = best[origin] + ((level - best[day]) * (best[origin] - tried) / (best[day] - gave));
            if (!double.IsFinite(next) || next <= 0 || Chain(origin, next, day) is not { } better || better.LastDay < day)
            {
                break;
            }

            (tried, gave, best) = (best[origin], best[day], better);
        }

        if (Math.Abs((best[day] / level) - 1) > Noticeable)
        {
            warn(
                $"the formula of {plan.Id} cannot lead to a level of {Decimals.Text(level)} on {calendar[day].Iso()}, which it starts from",
                "check that level against the formula, or start the run on the base date"
            );
        }

        best.Pin(level);
        return best;
    }

    private bool GrowthDependsOnLevel(SeriesChain chain, int last)
    {
        var doubled = Chain(chain.FirstDay, 2 * chain[chain.FirstDay], last);
        return doubled.LastDay != chain.LastDay
            || Math.Abs(doubled[chain.LastDay] - (2 * chain[chain.LastDay])) > Noticeable * chain[chain.LastDay];
    }
}
