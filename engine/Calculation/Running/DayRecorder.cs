using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Writes down what each day did to each index: its changes, review, reserves and weights.</summary>
internal sealed class DayRecorder(RunSettings settings, IndexChoice choice, ShownDays shown, RunLog log)
{
    private readonly ReviewRecorder reviews = new(settings, log);
    private readonly Dictionary<CalculatedIndex, List<int>> recordedReserves = [];
    private readonly DailyWeights? dailyWeights = settings.WeightStore is { } store ? new(store, choice, shown) : null;

    public static WeightRow WeightOf(Holding holding, CalculatedIndex calculated, DateOnly date, Market market) =>
        new(
            date,
            calculated.Id,
            market.Securities[holding.Security].SymbolOn(date),
            holding.Security,
            holding.Price,
            holding.Shares,
            holding.Factor,
            holding.Capping,
            holding.Value / calculated.Portfolio.Value
        );

    /// <summary>Who joins and leaves between reviews. The portfolio must still hold yesterday's members.</summary>
    public void RecordChanges(IndexRun index, CalculatedIndex calculated, TradingDay today)
    {
        var isFirstDay = index.Eras is [var only] && today.Covers(only.FirstDay);
        if (!index.ChangedToday || isFirstDay || index.TodaysReview is not null || !today.IsWritten || !choice.IsWritten(calculated.Id))
        {
            return;
        }

        var moves = index.Membership is { } membership ? MovesOf(index, calculated, membership) : index.Constituents.Moves;
        foreach (var (security, isAddition, cause) in moves)
        {
            var change = new ChangeRow(today.Date, calculated.Id, today.Symbol(security), isAddition, cause.Rule.Clause, cause.Reason);
            log.Changes.Add(change with { Announcement = cause.Announcement });
            ShortNotice.Warn(log.Warnings, change.Index, change.Symbol, change.Date, cause.Announcement);
        }
    }

    /// <summary>Today's review and any change of reserves, once the portfolio has its new members and weights.</summary>
    public void RecordLists(IndexRun index, CalculatedIndex calculated, TradingDay today, EvaluationContext context)
    {
        if (index.TodaysReview is { } review)
        {
            var isWritten = choice.IsWritten(calculated.Id);
            if (isWritten || !index.Plan.IsFamily)
            {
                reviews.Record(index, calculated, review, today, context, writesRows: isWritten && today.IsWritten);
            }
        }

        if (today.IsWritten && (index.Constituents.ChangedToday || today.IsStart) && index.HasLists && choice.IsWritten(calculated.Id))
        {
            RecordReserves(index.Constituents, calculated, today);
        }
    }

    public void RecordWeights(CalculatedIndex calculated, TradingDay today)
    {
        dailyWeights?.Record(calculated, today);
        var hasNewWeights = calculated.WeightsSetOn == today.Number && settings.Rows == RowsKept.All;
        var isDue = settings.DailyWeights || today.Number == today.Period.LastClosed || hasNewWeights;
        if (!isDue || !today.IsWritten || !choice.IsWritten(calculated.Id))
        {
            return;
        }

        foreach (var holding in calculated.Portfolio.Holdings)
        {
            log.Weights.Add(WeightOf(holding, calculated, today.Date, today.View.Market));
        }
    }

    /// <summary>Call it when the weights of every index are recorded.</summary>
    public void EndClose() => dailyWeights?.EndDay();

    /// <summary>Where the securities that are to be explained stand as the run ends.</summary>
    public void RecordLastDay(IndexRun index, TradingDay today, EvaluationContext context)
    {
        if (today.Number != today.Period.End || settings.Detail is not { } isAsked)
        {
            return;
        }

        var (verdicts, checks) = (new List<Verdict>(), new Dictionary<int, IReadOnlyList<RuleCheck>>());
        var familyIndices = new Dictionary<int, IndexId>();
        foreach (var security in Enumerable.Range(0, today.View.Count).Where(security => isAsked(today.Date, today.Symbol(security))))
        {
            var verdict = new Verdict(security, index.Constituents[security], Ground.Given, index.Constituents.WasMember(security), null);
            if (index.Membership is not null)
            {
                (verdict, checks[security]) = DailyMembership.Explain(index, verdict, today, context);
            }

            var keeper = verdict.Role == Role.Member ? null : index.Calculated.Find(calculated => calculated.OffList.Has(security));
            if (keeper?.OffList.StayOf(security)?.Cause is var (rule, reason))
            {
                verdict = verdict with { Role = Role.Member, Ground = Ground.Held, Rule = rule, Note = reason };
            }

            if (
                index.Plan.IsFamily && (keeper ?? index.Calculated.Find(calculated => index.IsMemberOf(calculated, security))) is { } holder
            )
            {
                familyIndices[security] = holder.Id;
            }

            verdicts.Add(verdict);
        }

        log.LastDay.Add(
            new ReviewTrace
            {
                Date = today.Date,
                Index = new IndexId(index.Plan.Id),
                Cutoff = today.Date,
                DataDate = today.View.Calendar[today.Opening.Last],
                Follows = index.Plan.Follows,
                Steps = [.. checks.Values.SelectMany(own => own.Select(check => check.Rule)).Distinct()],
                Verdicts = [.. verdicts],
                Checks = checks,
                FamilyIndices = familyIndices,
            }
        );
    }

    // The list of a family does not change when a member moves between its indices, so each portfolio is compared.
    private static List<ListMove> MovesOf(IndexRun index, CalculatedIndex calculated, MembershipState membership)
    {
        var moves = new List<ListMove>();
        index.MembersOf(calculated).ForEach(AddIfMoved);
        calculated.Portfolio.Holdings.ForEach(holding => AddIfMoved(holding.Security));
        foreach (var security in calculated.Unpriced.Where(security => calculated.Portfolio.Find(security) is null))
        {
            AddIfMoved(security);
        }

        moves.Sort((one, other) => one.Security.CompareTo(other.Security));
        return moves;

        void AddIfMoved(int security)
        {
            var wasMember = calculated.Portfolio.Find(security) is not null || calculated.Unpriced.Contains(security);
            if (index.IsMemberOf(calculated, security) != wasMember && (!IsOffList(security) || index.Constituents.WasMember(security)))
            {
                moves.Add(new ListMove(security, IsAddition: !wasMember, membership.Causes[security]));
            }
        }

        bool IsOffList(int security) => calculated.OffList.Has(security) || calculated.OffList.Released.ContainsKey(security);
    }

    private void RecordReserves(ConstituentList constituents, CalculatedIndex calculated, TradingDay today)
    {
        var reserves = constituents.With(Role.Reserve);
        if (reserves.SequenceEqual(recordedReserves.GetValueOrDefault(calculated, [])))
        {
            return;
        }

        recordedReserves[calculated] = reserves;
        var causes = new Dictionary<string, (string Rule, string Reason)>();
        foreach (var (security, cause) in constituents.Causes)
        {
            causes.TryAdd(today.Symbol(security), (cause.Rule.Clause, cause.Reason));
        }

        log.Reserves.Add(
            new ReserveList(today.Date, calculated.Id, [.. reserves.Select(today.Symbol).Order(StringComparer.Ordinal)]) { Causes = causes }
        );
    }
}
