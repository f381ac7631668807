using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Calculation.Weighting;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>Where one run stands: the day, the edition in force and the indices. It answers what expressions ask of the run.</summary>
internal sealed class RunContext : IRunState
{
    private const int OldestRateInDays = 10;
    private readonly Dictionary<string, IndexRun> byId = [];
    private readonly Dictionary<(string Event, int Security), int> eventDays = [];
    private readonly RunOutline outline;
    private Field currencyField;
    private double ownCurrency;
    private EvaluationContext? frame;
    private IndexPortfolio? pricing;

    public RunContext(RunOutline outline)
    {
        this.outline = outline;
        (Plan, View, Settings, Start, Edition) = (outline.Plan, outline.View, outline.Settings, outline.Start, outline.Plan.Editions[0]);
        currencyField = Edition.Fields["currency"];
        DayCount = Math.Max(Math.Min(outline.LeavesLastOpen ? outline.End - 1 : outline.End, Calendar.LastDay) - Start + 1, 0);
        Log = new RunLog(this);
        States = new States(this);
        Closes = new DailyCloses(View);
    }

    public Plan Plan { get; }

    public MarketView View { get; }

    public TradingCalendar Calendar => View.Calendar;

    public RunSettings Settings { get; }

    public RunOutline Outline => outline;

    /// <summary>The first day that is written. Earlier days only bring the lists up to it.</summary>
    public int Start { get; }

    /// <summary>How many days have a level.</summary>
    public int DayCount { get; }

    public int Today { get; private set; }

    public DateOnly Date { get; private set; }

    public SecurityAsOf Opening { get; private set; }

    public SecurityAsOf PreviousClose { get; private set; }

    public EditionPlan Edition { get; private set; }

    public EvaluationContext EvaluationContext => frame!;

    /// <summary>The indices of the edition in force, in its order.</summary>
    public List<IndexRun> Indices { get; private set; } = [];

    public RunLog Log { get; }

    public States States { get; }

    public DailyCloses Closes { get; }

    public Dictionary<string, FixedFigure> SharedFactors { get; } = [];

    /// <summary>The prices at which spun-off companies enter before their first close.</summary>
    public Dictionary<int, double> IssuePrices { get; } = [];

    /// <summary>What waits until the day's lists are settled.</summary>
    public List<Action> AfterChanges { get; } = [];

    /// <summary>The indices that the work in hand is for: they are skipped if the data turns out to lack something.</summary>
    public IReadOnlyList<string> Serving { get; set; } = [];

    /// <summary>The index whose price rules are running.</summary>
    public IndexPortfolio? Pricing
    {
        get => pricing;
        set => (pricing, Version) = (value, Version + 1);
    }

    public int Version { get; private set; }

    public int MemoryVersion { get; private set; }

    public void TouchLists() => Version++;

    public void Touch() => (Version, MemoryVersion) = (Version + 1, MemoryVersion + 1);

    public void MoveTo(int day)
    {
        (Today, Date, Opening, PreviousClose) = (day, Calendar[day], View.AtOpening(day), View.AtClose(Math.Max(day - 1, 0)));
        if (outline.HasListOn(day))
        {
            Touch();
        }
    }

    public void ChangeEdition(EditionPlan edition, List<IndexRun> indices)
    {
        (Edition, Indices, frame) = (edition, indices, new EvaluationContext(View, this, Settings.Assumed, Log.StandIns));
        (currencyField, ownCurrency) = (edition.Fields["currency"], TextCodes.Of(edition.Definition.Currency));
        byId.Clear();
        indices.ForEach(index => byId[index.Plan.Id] = index);
        Touch();
    }

    public IndexRun? Index(string id) => byId.GetValueOrDefault(id);

    public string Symbol(int security) => View.Market.Securities[security].SymbolOn(Date);

    public Timetable TimetableOf(Schedule schedule) => outline.TimetableOf(schedule);

    /// <summary>Today as a date of the schedule, whether or not it is one.</summary>
    public ScheduledDate OccasionOf(Schedule schedule) => TimetableOf(schedule).On(Today) ?? new ScheduledDate(Today, Date);

    /// <summary>The moment whose data something uses, with a warning when the data starts after it.</summary>
    public SecurityAsOf MomentFor(Offset offset, ScheduledDate occasion)
    {
        if (offset.DayFor(Calendar, occasion) < 0 && offset != Offset.PreviousClose && occasion.Day - offset.DayFor(Calendar, occasion) > 0)
        {
            Log.Warn(
                null,
                $"weights from {Calendar[occasion.Day].Iso()} are set on the data's first day, {Calendar[0].Iso()}, because their cut-off lies before it"
            );
        }

        return offset.MomentFor(View, occasion);
    }

    /// <summary>A security at a moment, or at its first close if it had none by then.</summary>
    public SecurityAsOf FirstKnown(SecurityAsOf moment, int security) =>
        (
            View.FirstPriced[security] > moment.Last && View.FirstPriced[security] <= Today
                ? View.AtClose(View.FirstPriced[security])
                : moment
        ).For(security);

    /// <summary>The price at which a security would join today. Null while it has none.</summary>
    public double? EntryPrice(int security) =>
        View.FirstPriced[security] <= PreviousClose.Last ? View.Closes.Carried(security, PreviousClose.Last)
        : View.FirstPriced[security] == Today && IssuePrices.TryGetValue(security, out var price) && price > 0 ? price
        : null;

    public double SharesAt(SecurityAsOf subject, IndexPlan index)
    {
        EvaluationContext.Rule = new RuleLabel(
            index.Definition.Weighting.Rule ?? index.Definition.Rule ?? "",
            "Weighting by market value",
            index.Definition.At
        );
        var shares = EvaluationContext.Read(Edition.Fields["shares"], subject);
        var rule = EvaluationContext.Rule;
        EvaluationContext.Rule = null;
        return double.IsNaN(shares) ? throw Unknown(rule, "shares", subject) : shares;
    }

    /// <summary>A member's figure at today's opening, without which the index cannot be calculated.</summary>
    public double Require(RuleLabel rule, Node node, int security) =>
        EvaluationContext.Run(rule, node, Opening.For(security)) is var value && double.IsNaN(value)
            ? throw Unknown(rule, EvaluationContext.Unknown ?? node.Text, Opening.For(security))
            : value;

    public MissingDataException Unknown(RuleLabel rule, string what, SecurityAsOf subject) =>
        new(
            what,
            $"there is no data for {what} of its member {Symbol(subject.Security)} on {Calendar[subject.Day].Iso()}",
            "add the figure, or give the field a `default`"
        )
        {
            Rule = rule,
        };

    public void RefreshFollowers()
    {
        var serving = Serving;
        foreach (var index in Indices)
        {
            Serving = index.Itself;
            index.DailyMembership?.Refresh();
        }

        Serving = serving;
    }

    public void Remember(string? eventName, int security, int day)
    {
        if (eventName is not null)
        {
            eventDays[(eventName, security)] = day;
            Touch();
        }
    }

    /// <summary>Null for a security that is priced in the methodology's currency, or has none on record.</summary>
    public RateSeries? RatesOf(in SecurityAsOf subject)
    {
        var code = EvaluationContext.ReadIfPresent(currencyField, subject);
        if (double.IsNaN(code) || code == ownCurrency)
        {
            return null;
        }

        EvaluationContext.MayChangeDaily();
        var currency = TextCodes.Text(code)!;
        var rates = View.Rates.Between(currency, Edition.Definition.Currency);
        return double.IsNaN(rates.On(subject.Last))
            ? throw new MissingDataException(
                "rate",
                $"{Symbol(subject.Security)} is priced in {currency}, and the fx table has no rate into {Edition.Definition.Currency} by {Calendar[subject.Last].Iso()}",
                "add the rates, or filter such securities out"
            )
            {
                Rule = EvaluationContext.Rule,
            }
            : rates;
    }

    public double RateOn(RateSeries rates, int day)
    {
        if (rates.Ages[Math.Clamp(day, 0, Calendar.LastDay)] is > OldestRateInDays and < int.MaxValue and var age)
        {
            Log.Warn(
                null,
                $"the {rates.Pair} rate of {Calendar[Math.Min(day, Calendar.LastDay)].AddDays(-age).Iso()} is used more than {OldestRateInDays} days later",
                "add the missing rates to the fx table"
            );
        }

        return rates.On(day);
    }

    public double RateOf(in SecurityAsOf subject) => RatesOf(subject) is { } rates ? RateOn(rates, subject.Last) : 1;

    public bool IsOn(string index, ListKind list, int security) =>
        Index(index)?.ConstituentList is { } roster
        && (list is ListKind.Members or ListKind.Reserves ? roster[security] : roster.Former(security))
            == (list is ListKind.Members or ListKind.FormerMembers ? Role.Member : Role.Reserve);

    public bool HadMembers(string index) => Index(index)?.ConstituentList.HadMembers == true;

    public double IsPublishedIn(string index, int security) =>
        outline.LatestList(index, Today) is not { } list ? double.NaN
        : list.Seats.Any(seat => seat.Security == security && !seat.IsReserve) ? 1
        : 0;

    public double StateOf(string state, int security) => States.Of(state, security);

    public int? LastDayOf(string eventName, int security) => eventDays.TryGetValue((eventName, security), out var day) ? day : null;

    public int? NextDayOf(string schedule, int after) => TimetableOf(Edition.Schedules[schedule]).After(after)?.Day;

    public double Holding(HoldingFigure figure, int security) =>
        Pricing?.Find(security) is not { } holding
            ? double.NaN
            : figure switch
            {
                HoldingFigure.Held => holding.Held * holding.Rate,
                HoldingFigure.Price => holding.Price,
                _ => holding.PreviousPrice,
            };
}
