using System.Runtime.CompilerServices;
using MethodologyEngine.Calculation.Levels;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Calculation.Weighting;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>One calculated index: a declaration's only one, or one of its family.</summary>
internal sealed class Account
{
    /// <param name="family">The family's value, as a text code; NaN when there is no family.</param>
    public Account(RunContext run, IndexRun index, double family)
    {
        Family = family;
        IndexPortfolio = new IndexPortfolio(run, IdUnder(index.Plan)) { Family = family };
        (Weigher, Valuation) = (new Weigher(run, index, IndexPortfolio), new Valuation(run, index, IndexPortfolio));
    }

    public double Family { get; }

    public IndexPortfolio IndexPortfolio { get; }

    public Weigher Weigher { get; }

    public Valuation Valuation { get; }

    public string IdUnder(IndexPlan plan) => double.IsNaN(Family) ? plan.Id : $"{plan.Id}:{TextCodes.Text(Family)}";
}

/// <summary>The fixed figures of an index's weighting.</summary>
internal sealed record Figures(FixedFigure? Shares, FixedFigure? Factor, FixedFigure? Weight, FixedFigure? StartFrom)
{
    public FixedFigure[] All { get; } = [.. new[] { Shares, Factor, Weight, StartFrom }.OfType<FixedFigure>()];

    public int ChangedOn => Math.Max(Shares?.ChangedOn ?? int.MinValue, Factor?.ChangedOn ?? int.MinValue);
}

/// <summary>One declaration under `indices`, as it runs through every edition that has it.</summary>
internal sealed class IndexRun
{
    private readonly RunContext run;
    private int reviewedOn = int.MinValue;

    public IndexRun(RunContext run, EditionPlan edition, IndexPlan plan)
    {
        (this.run, Plan, ConstituentList) = (run, plan, new ConstituentList(run));
        Adopt(edition, plan);
        if (plan.Family is null)
        {
            Accounts.Add(new Account(run, this, double.NaN));
        }
    }

    public IndexPlan Plan { get; private set; }

    /// <summary>Its id alone, as a list.</summary>
    public string[] Itself { get; private set; } = [];

    public List<(int FirstDay, EditionPlan Edition, IndexPlan Plan)> Eras { get; } = [];

    /// <summary>The first day of an edition that no longer has it.</summary>
    public int EndDay { get; set; } = int.MaxValue;

    public ConstituentList ConstituentList { get; }

    public DailyMembership? DailyMembership { get; private set; }

    public Figures Figures { get; private set; } = new(null, null, null, null);

    public List<Account> Accounts { get; } = [];

    /// <summary>Today's review, until the day's events have had their say.</summary>
    public TraceDraft? Draft { get; set; }

    public ScheduledDate? LatestReview { get; private set; }

    /// <summary>Leads from <see cref="LatestReview"/> to its cut-off.</summary>
    public Offset Cutoff { get; private set; } = Offset.PreviousClose;

    public bool HasStarted => DailyMembership is not null || ConstituentList.HasStarted;

    /// <summary>Whether it is reviewed or given, or follows an index that is.</summary>
    public bool HasLists { get; set; }

    public bool IsReviewDay => reviewedOn == run.Today;

    public bool IsRebalanceDay =>
        IsReviewDay || (Plan.Weighting.Rebalance is { } schedule && run.TimetableOf(schedule).On(run.Today) is not null);

    public int FamilyChangedOn { get; private set; } = int.MinValue;

    public void Adopt(EditionPlan edition, IndexPlan plan)
    {
        (Plan, Itself, HasLists) = (plan, [plan.Id], plan.Source is null);
        Eras.Add((run.Today, edition, plan));
        DailyMembership = plan.Source is null ? null : DailyMembership ?? new DailyMembership(run, this);
        DailyMembership?.Retest();
        var weighting = plan.Weighting;
        Figures = new Figures(
            Carry(Figures.Shares, weighting.Shares),
            Carry(Figures.Factor, weighting.Factor),
            Carry(Figures.Weight, weighting.Weight),
            Carry(Figures.StartFrom, weighting.StartFrom)
        );
        foreach (var account in Accounts)
        {
            account.IndexPortfolio.Id = account.IdUnder(plan);
            account.IndexPortfolio.Holdings.ForEach(holding => holding.PriceRulesFrom = 0);
        }
    }

    /// <summary>Marks the review from which its figures are fixed.</summary>
    public void MarkReview(ScheduledDate occasion, Offset? cutoff)
    {
        (LatestReview, Cutoff) = (occasion, cutoff ?? Offset.PreviousClose);
        reviewedOn = occasion.Day == run.Today ? run.Today : reviewedOn;
    }

    public void EnterFamily(double value)
    {
        FamilyChangedOn = run.Today;
        if (!Accounts.Exists(account => account.Family == value))
        {
            Accounts.Add(new Account(run, this, value));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(IndexPortfolio book, int security) =>
        ConstituentList[security] == Role.Member && (double.IsNaN(book.Family) || DailyMembership!.FamilyOf[security] == book.Family);

    /// <summary>Whether a security is a member or reserve, or has a seat held for it.</summary>
    public bool Seats(int security) => ConstituentList[security] != Role.Out || ConstituentList.HeldSeats.ContainsKey(security);

    public bool IsWritten(IndexPortfolio book) => run.Outline.Choice.IsWritten(Plan.Id, book.Id);

    /// <summary>Why a security joined or left today, if it did.</summary>
    public Cause? LatestCause(int security, bool isAddition) =>
        DailyMembership is null ? ConstituentList.Moves.FindLast(move => move.Security == security && move.IsAddition == isAddition)?.Cause
        : ConstituentList[security] == Role.Member == isAddition && ConstituentList.Former(security) == Role.Member != isAddition
            ? DailyMembership.CauseOf(security)
        : null;

    private FixedFigure? Carry(FixedFigure? known, FigurePlan? plan)
    {
        if (plan is null)
        {
            return null;
        }

        var figure = (
            plan.SharedAs is { } name ? run.SharedFactors.GetValueOrDefault(name)
            : known?.Plan.SharedAs is null ? known
            : null
        ) ?? new FixedFigure(run, plan);
        figure.Plan = plan;
        return plan.SharedAs is null ? figure : run.SharedFactors[plan.SharedAs] = figure;
    }
}
