using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MethodologyEngine.Calculation.Selection;
using MethodologyEngine.Calculation.Weighting;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Schedules;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Running;

/// <summary>An index's rules under one edition, and the day from which the run applies them.</summary>
internal sealed record IndexEra(int FirstDay, EditionPlan Edition, IndexPlan Plan);

/// <summary>One declaration under `indices`, as it runs through every edition that has it.</summary>
internal sealed class IndexRun(ConstituentList constituents)
{
    private bool familyChangedToday;

    /// <summary>A family's members by their values, and the version of the list that they are of. Null after a member has moved.</summary>
    private (int Version, Dictionary<string, List<int>> ByValue)? familyMembers;

    public List<IndexEra> Eras { get; } = [];

    /// <summary>The day on which it stops, or the first day of an edition that no longer has it.</summary>
    public int EndDay { get; set; } = int.MaxValue;

    public IndexPlan Plan => Eras[^1].Plan;

    public EditionPlan Edition => Eras[^1].Edition;

    public ConstituentList Constituents => constituents;

    /// <summary>Null unless it follows universes or other indices day by day.</summary>
    public MembershipState? Membership { get; private set; }

    public WeightingFigures Figures { get; private set; } = WeightingFigures.None;

    public MemberGroups Groups { get; } = new();

    /// <summary>The index itself; or for a family, one for each value that has had a member.</summary>
    public List<CalculatedIndex> Calculated { get; } = [];

    /// <summary>Today's review, until the day's events have had their say.</summary>
    public ReviewOutcome? TodaysReview { get; set; }

    /// <summary>The review from which its figures are fixed.</summary>
    public ScheduledDate? LatestReview { get; private set; }

    /// <summary>Leads from <see cref="LatestReview"/> to its cut-off.</summary>
    public Offset Cutoff { get; private set; } = Offset.PreviousClose;

    public bool IsReviewDay { get; private set; }

    /// <summary>What today's events and decisions have removed, whether or not it was a member.</summary>
    public Dictionary<int, Cause> SoldAtOnce { get; } = [];

    public bool HasStarted => Membership is not null || constituents.HasStarted;

    /// <summary>The first day on which it <see cref="HasStarted"/>.</summary>
    public int? FirstListDay { get; private set; }

    /// <summary>The review or the published list of that day. Null for an index that follows others.</summary>
    public ReviewOutcome? FirstReview { get; private set; }

    /// <summary>The published list that gave it sitting members before that day.</summary>
    public PublishedList? SittingList { get; set; }

    /// <summary>Whether it is reviewed or given, or follows an index that is.</summary>
    public bool HasLists { get; set; }

    /// <summary>Whether its list has changed today, or a member has moved to another index of the family.</summary>
    public bool ChangedToday => constituents.ChangedToday || familyChangedToday;

    public void BeginDay()
    {
        (IsReviewDay, familyChangedToday) = (false, false);
        constituents.BeginDay();
        SoldAtOnce.Clear();
    }

    /// <summary>Takes note of its first list, once the day's lists are renewed.</summary>
    public void NoteFirstList(TradingDay today)
    {
        if (FirstListDay is null && HasStarted)
        {
            (FirstListDay, FirstReview) = (today.Number, Membership is null ? TodaysReview : null);
        }
    }

    /// <summary>Under each edition, the first day on which its rules chose members.</summary>
    public IEnumerable<(IndexEra Era, int Day)> FirstReadings(RunDates dates)
    {
        foreach (var (position, era) in FirstListDay is null ? [] : Eras.Index())
        {
            var from = Math.Max(era.FirstDay, FirstListDay!.Value);
            var waitsForReview = dates.IsReviewed(era.Plan) && from != FirstListDay;
            var day = waitsForReview ? dates.TimetableOf(era.Plan.Schedule!).After(from - 1)?.Day : from;
            if (day < (position + 1 < Eras.Count ? Eras[position + 1].FirstDay : EndDay))
            {
                yield return (era, day.Value);
            }
        }
    }

    public void Adopt(EditionPlan edition, IndexPlan plan, WeightingFigures figures, TradingDay today)
    {
        Eras.Add(new IndexEra(today.Number, edition, plan));
        Figures = figures;
        HasLists = plan.Source is null;
        Membership = plan.Source is null ? null : Membership ?? new MembershipState(today.View.Count);
        Membership?.RetestAll();
        if (!plan.IsFamily && Calculated.Count == 0)
        {
            Calculated.Add(new CalculatedIndex(Eras[^1], familyValue: null, today));
        }

        foreach (var calculated in Calculated)
        {
            calculated.Adopt(Eras[^1]);
        }
    }

    /// <param name="cutoff">Null for the previous close.</param>
    public void MarkReview(ScheduledDate review, Offset? cutoff, TradingDay today)
    {
        LatestReview = review;
        Cutoff = cutoff ?? Offset.PreviousClose;
        IsReviewDay |= review.Day == today.Number;
    }

    /// <summary>Puts a member in the family's index for a value, which starts if it is new.</summary>
    public void PlaceInFamily(int security, string value, TradingDay today)
    {
        Membership!.FamilyValues[security] = value;
        (familyChangedToday, familyMembers) = (true, null);
        if (!Calculated.Exists(calculated => calculated.Id.FamilyValue == value))
        {
            Calculated.Add(new CalculatedIndex(Eras[^1], value, today));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsMemberOf(CalculatedIndex calculated, int security) => constituents.IsMember(security) && FallsUnder(calculated, security);

    /// <summary>In the market's order. A family is divided once for all its indices.</summary>
    public List<int> MembersOf(CalculatedIndex calculated)
    {
        if (calculated.Id.FamilyValue is not { } value)
        {
            return constituents.With(Role.Member);
        }

        if (familyMembers?.Version != constituents.Version)
        {
            familyMembers = (constituents.Version, MembersByValue());
        }

        return familyMembers.Value.ByValue.GetValueOrDefault(value) ?? [];
    }

    /// <summary>Whether it would be in that one of the family's indices, if it were a member.</summary>
    public bool FallsUnder(CalculatedIndex calculated, int security) =>
        calculated.Id.FamilyValue is not { } value || Membership!.FamilyValues[security] == value;

    public bool HoldsOffList(int security) => Calculated.Exists(calculated => calculated.OffList.Has(security));

    /// <summary>Whether an event or a decision takes it out today, which it does at once.</summary>
    public bool IsRemoved(CalculatedIndex calculated, int security) =>
        calculated.OffList.Released.ContainsKey(security)
        || (CauseOfMove(security, isAddition: false) is { } cause && (Membership is null || cause.Rule.IsDecision));

    /// <summary>Whether `over` holds it as a leaver, or will if today has a rebalance. Events and decisions come before that.</summary>
    public bool HoldsLeaver(CalculatedIndex calculated, int security) =>
        calculated.OffList.StayOf(security) is { } stay
            ? stay.IsLeaving
            : Plan.Weighting.Rebalancing.Spread is { Steps: > 1 }
                && calculated.Portfolio.Find(security) is not null
                && !IsMemberOf(calculated, security)
                && !IsRemoved(calculated, security);

    public bool HoldsLeaver(int security) => Calculated.Exists(calculated => HoldsLeaver(calculated, security));

    /// <summary>Has a leaver sold at once, and not in steps. The indices that follow this one do the same.</summary>
    /// <returns>False when it is no leaver of this index.</returns>
    public bool SellAtOnce(int security, Cause cause)
    {
        SoldAtOnce[security] = cause;
        var holders = Calculated.FindAll(calculated => HoldsLeaver(calculated, security));
        holders.ForEach(calculated => calculated.OffList.LetGo(security, cause));
        return holders.Count > 0;
    }

    /// <summary>Ends the stay of a security that is held whatever the list says.</summary>
    /// <returns>False when it is no such security.</returns>
    public bool Release(int security, Cause cause) =>
        Calculated.ConvertAll(calculated => calculated.OffList.Release(security, cause)).Contains(true);

    /// <summary>Why a holding is sold today. A leaver that is not sold in steps after all has a later cause than the list's.</summary>
    public Cause? CauseOfSale(int security) =>
        Calculated.Exists(calculated => calculated.OffList.Released.ContainsKey(security))
        && SoldAtOnce.TryGetValue(security, out var cause)
            ? cause
            : CauseOfMove(security, isAddition: false);

    /// <summary>Why a security joined or left today. Null if it did not.</summary>
    public Cause? CauseOfMove(int security, bool isAddition)
    {
        if (Membership is null)
        {
            return constituents.Moves.FindLast(move => move.Security == security && move.IsAddition == isAddition)?.Cause;
        }

        var (isMember, wasMember) = (constituents.IsMember(security), constituents.WasMember(security));
        var hasMoved = isAddition ? isMember && !wasMember : wasMember && !isMember;
        return hasMoved ? Membership.Causes[security] : null;
    }

    private Dictionary<string, List<int>> MembersByValue()
    {
        var byValue = new Dictionary<string, List<int>>();
        foreach (var security in constituents.With(Role.Member))
        {
            if (Membership!.FamilyValues[security] is { } value)
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(byValue, value, out _) ??= []).Add(security);
            }
        }

        return byValue;
    }
}
