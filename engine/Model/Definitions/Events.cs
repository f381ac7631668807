namespace MethodologyEngine.Model.Definitions;

internal enum Trigger
{
    [Doc("A new security's first day. It is tested at that day's close.")]
    Listing,

    [Doc("The first day on which a security is no longer listed.")]
    Delisting,

    [Doc("One of the statuses under `status` starts.")]
    Status,

    [Doc("A date of `schedule`. Each security is tested on the data of its cut-off.")]
    Schedule,

    [Doc("A security merges into `other`.")]
    Merger,

    [Doc("A security is taken over by `other`.")]
    Takeover,

    [Doc("A security spins `other` off.")]
    SpinOff,

    [Doc("A security goes ex a dividend or special dividend of `amount` a share.")]
    Dividend,

    [Doc("A security has left one of the indices under `in`, and its seat is free.")]
    Vacancy,

    [Doc("A security has joined one of the indices under `in` between reviews.")]
    Joining,

    [Doc("One of the fields under `fact` has a new value in the facts table, from that day.")]
    Fact,

    [Doc("Like `listing`, for a new company that results from a merger or takeover of securities that were in no reviewed index.")]
    OutsidersMerged,
}

internal enum Party
{
    [Doc("The action's `symbol`.")]
    Symbol,

    [Doc("The action's `other`. In expressions, `other` is then the action's `symbol`.")]
    Other,
}

internal enum TestTime
{
    [Doc("At the day's opening: with that day's facts and statuses, and the previous close.")]
    Opening,

    [Doc("At the day's close, so it acts on the next day at the earliest.")]
    Close,

    [Doc("At the first close, from that day on, by which both securities of the action have traded. A delay counts from then.")]
    FirstClose,
}

internal enum EventScope
{
    [Doc("The list in force, and a new list when it happens between cut-off and effective date.")]
    Both,

    [Doc("Only the list in force.")]
    CurrentList,

    [Doc("Only a new list, as it takes effect.")]
    NewList,
}

[Doc("Something that happens between reviews, and what it does to the lists.")]
internal sealed record EventDefinition : Cited
{
    [Doc("What sets it off.")]
    public required IReadOnlyList<Trigger> When { get; init; }

    [Doc("With `when: status`, the statuses.")]
    public IReadOnlyList<Scalar> Status { get; init; } = [];

    [Doc("With `when: fact`, the fields, such as market or free_float.")]
    public IReadOnlyList<Scalar> Fact { get; init; } = [];

    [Doc("With `when: schedule`, the schedule.")]
    public Scalar? Schedule { get; init; }

    [Doc("For an action with two securities, which one the event is about. Without it, symbol.")]
    public Party About { get; init; }

    [Doc("The indices that it watches, and that its steps act on unless they name others.")]
    public required IReadOnlyList<Scalar> In { get; init; }

    [Doc("Indices that a run calculates too if it can, even when not asked for them, so that `merge_seats` knows their members.")]
    public IReadOnlyList<Scalar> Consults { get; init; } = [];

    [Doc("A condition on the security.")]
    public Formula? If { get; init; }

    [Doc("When `if` is tested. Without it, at the opening; a listing always at its close.")]
    public TestTime Tested { get; init; }

    [Doc("How long after the day of the event it acts, such as `3 trading days` or `1 month`.")]
    [InPlaceOf(nameof(HoldsFrom))]
    public Scalar? After { get; init; }

    [Doc("A formula for the date on which it acts, such as TradingDaysLater(notice_days). Use it in place of `after`.")]
    [InPlaceOf(nameof(After))]
    public Formula? HoldsFrom { get; init; }

    [Doc(
        "The day after whose close it is announced, counted from the day on which it acts, such as `2 trading days before`. "
            + "Without it, as soon as it is known."
    )]
    public Scalar? Announce { get; init; }

    [Doc("The notice that its changes must have. Without it, that of its schedule, or of `publication`.")]
    public NoticeDefinition? Notice { get; init; }

    [Doc("Which lists it applies to. Without it, both.")]
    public EventScope AppliesTo { get; init; }

    [Doc("What it does, in order.")]
    public required IReadOnlyList<StepDefinition> Then { get; init; }
}

internal enum StepKind
{
    [Doc("The security leaves the members and the reserves. A member's seat is a vacancy.")]
    Remove,

    [Doc("The security becomes a member.")]
    Add,

    [Doc("The security becomes a member, and the member that is smallest `by` a figure becomes a reserve.")]
    Displace,

    [Doc("The reserve that is largest `by` a figure becomes a member.")]
    Promote,

    [Doc("The security leaves, and `other` takes its seat as soon as it has a close. If `other` has a seat already, there is a vacancy.")]
    PassSeat,

    [Doc("The security joins each index that holds `other`.")]
    JoinOther,

    [Doc("While the index has more members than it selects, the smallest `by` a figure becomes a reserve.")]
    Trim,

    [Doc("Writes `value` to figures.csv for each index that holds the security.")]
    Report,

    [Doc("If `other` is a member of one of the event's indices, it takes the security's seat in each index where it has none.")]
    MergeSeats,

    [Doc("The run gives a warning that names the event, the security and any `value`, if an index holds the security.")]
    Warn,
}

[Doc("One thing that an event does.")]
internal sealed record StepDefinition : Section
{
    [Doc("What to do.")]
    [Shorthand]
    public required StepKind Do { get; init; }

    [Doc("The indices to act on. Without it, the event's; after a vacancy or a joining, the one where that happened.")]
    public IReadOnlyList<Scalar> In { get; init; } = [];

    [Doc("A condition on the security, tested when the step is due.")]
    public Formula? If { get; init; }

    [Doc("The figure that picks who is promoted or displaced. Without it, the rank at the last review.")]
    public Formula? By { get; init; }

    [Doc(
        "The day whose data `by` uses: `review` for the last review's cut-off, or a phrase such as `3 trading days before`. "
            + "Without it, the previous close."
    )]
    public Scalar? AsOf { get; init; }

    [Doc("Which reserves may be promoted, or which members displaced.")]
    public Formula? Among { get; init; }

    [Doc("An index that a displaced member joins.")]
    public Scalar? MoveTo { get; init; }

    [Doc("For `report`, the figure. For `warn`, a figure or text to show.")]
    public Formula? Value { get; init; }
}
