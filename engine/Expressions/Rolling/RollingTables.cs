using System.Collections.Concurrent;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Rolling;

/// <summary>
/// Decides when a statistic is worked out in bulk, and keeps its tables for one run. Once enough securities have asked for it
/// at one moment, it is worked out for all of them, at that moment and those likely to follow. This changes no result.
/// </summary>
/// <param name="cutoffsFrom">Gives a schedule's cut-offs from a moment on, if it is one of them.</param>
internal sealed class RollingTables(Func<SecurityAsOf, SecurityAsOf[]> cutoffsFrom, CancellationToken cancellation)
{
    /// <summary>How far one batch of moments reaches, in trading days. The run goes on while the next is worked out.</summary>
    private const int BatchDays = 800;

    /// <summary>A value in bulk costs less than this part of a plain one.</summary>
    private const int FewestAskingIsOneIn = 16;

    private readonly Dictionary<Key, Demand> demands = [];
    private readonly ConcurrentQueue<TileWorker> idle = [];
    private bool hasTables;
    private int forgottenBefore;

    /// <summary>In days of all the windows. For fewer, the vector code takes longer to compile than it saves.</summary>
    public double LeastWork { get; init; } = 4e6;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public bool Pays(RollingStatistic statistic, MarketView view, int moments) =>
        hasTables || statistic.WindowSize * view.Count * moments >= LeastWork;

    /// <summary>The statistic's values at a moment, by security. Null while they are better worked out one by one.</summary>
    public double[]? Find(RollingStatistic statistic, EvaluationContext context, SecurityAsOf moment, int securitiesAsking)
    {
        var isOrdinaryDay = moment is { IsSpan: false, IsYear: false, Period: < 0 } && context.Inputs?.Trades is null;
        if (!isOrdinaryDay || !Pays(statistic, context.View, context.View.Calendar.LastDay + 1))
        {
            return null;
        }

        ForgetBefore(moment.Last - BatchDays);
        var demand = DemandFor(statistic, moment);
        demand.Asking += securitiesAsking;
        if (!demand.IsWide && demand.Asking * FewestAskingIsOneIn >= context.View.Count)
        {
            demand.IsWide = true;
            if (demand.Table is null && !context.Evaluator.Fields.AssumesAnyOf(statistic.Needs))
            {
                Obtain(statistic, context, moment.For(-1));
            }
        }

        hasTables |= demand.Table is not null;
        return demand.Table;
    }

    // A batch at a time, so that a long run does not keep every table.
    private void ForgetBefore(int day)
    {
        if (day >= forgottenBefore + BatchDays)
        {
            forgottenBefore = day;
            demands.Keys.Where(key => key.Last < day).ToList().ForEach(key => demands.Remove(key));
        }
    }

    private Demand DemandFor(RollingStatistic statistic, SecurityAsOf moment)
    {
        var key = new Key(statistic.Id, moment.Last, moment.Day);
        return demands.TryGetValue(key, out var known) ? known : demands[key] = new Demand();
    }

    private void Obtain(RollingStatistic statistic, EvaluationContext context, SecurityAsOf moment)
    {
        // A run that takes down each carried rate cannot use the tables of one that does not.
        var isShared = !statistic.Needs.ReadsRates || context.Evaluator.Currencies.NoteCarriedRate is null;
        var cache = isShared ? TermCache.Of(context.View) : new TermCache();
        if (TryTake(statistic, moment, cache) || LikelyMoments(statistic, context.View, moment) is not [_, ..] moments)
        {
            return;
        }

        // A sweep's other variants want the same tables, and wait for them.
        lock (cache.Filling)
        {
            if (TryTake(statistic, moment, cache))
            {
                return;
            }

            // Another thread may have gone ahead.
            if (Array.FindIndex(moments, later => cache.Find(statistic, later) is not null) is > 0 and var known)
            {
                moments = moments[..known];
            }

            var options = new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = cancellation };
            var tables = statistic.Calculate(moments, context, idle, options);
            for (var i = 0; i < moments.Length; i++)
            {
                DemandFor(statistic, moments[i]).Table = cache.Keep(statistic, moments[i], tables[i]);
            }
        }
    }

    private bool TryTake(RollingStatistic statistic, SecurityAsOf moment, TermCache cache) =>
        (DemandFor(statistic, moment).Table = (double[]?)cache.Find(statistic, moment)) is not null;

    /// <summary>A schedule's cut-offs; or each day, for what was wanted on the day before too. None when that would not pay.</summary>
    private SecurityAsOf[] LikelyMoments(RollingStatistic statistic, MarketView view, SecurityAsOf moment)
    {
        var isDaily = demands.GetValueOrDefault(new Key(statistic.Id, moment.Last - 1, moment.Day - 1)) is { IsWide: true };
        var moments = isDaily ? DaysFrom(moment, view) : cutoffsFrom(moment);
        return Pays(statistic, view, moments.Length) ? Array.FindAll(moments, later => later.Last < moment.Last + BatchDays) : [];
    }

    private static SecurityAsOf[] DaysFrom(SecurityAsOf moment, MarketView view)
    {
        var days = new SecurityAsOf[view.Calendar.LastDay - moment.Last + 1];
        for (var i = 0; i < days.Length; i++)
        {
            days[i] = new SecurityAsOf(-1, moment.Last + i, moment.Last + i, moment.Day + i);
        }

        return days;
    }

    private readonly record struct Key(TermId Statistic, int Last, int Day);

    private sealed class Demand
    {
        public long Asking { get; set; }

        /// <summary>Whether enough securities have asked.</summary>
        public bool IsWide { get; set; }

        public double[]? Table { get; set; }
    }
}
