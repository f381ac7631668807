using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Analysis.Wording;

/// <summary>What a sentence needs to know from outside its own section.</summary>
/// <param name="Position">Its place in its list, from 0.</param>
/// <param name="RankedPer">The `per` of its review's ranking.</param>
/// <param name="Key">The key that it stands under.</param>
internal readonly record struct Surroundings(int Position = 0, Formula? RankedPer = null, string? Key = null);

/// <summary>
/// How the keys of the language are worded. A section's phrases are tried in order, and one is used if all its slots fit:
/// {key} and {key:style} if the key is given and not yet said, {key=x} if it is x and not yet said, {?key} if it is given,
/// {!key} if it is not, and {@key} if the section stands under that key. <see cref="KeySentences"/> has the styles.
/// </summary>
internal static class RulePhrases
{
    private static readonly Dictionary<Type, string[]> Phrases = new()
    {
        [typeof(ScheduleDefinition)] =
        [
            "{@review}It is reviewed {day:when}{months:quiet}.",
            "{@review}It is reviewed {day:when}.",
            "It falls {day:when}{months:quiet}.",
            "It falls {day:when}.",
            "It counts {calendar:calendar}.",
            "{roll=previous}If the market is closed then, it moves to the trading day before.",
            "Its cut-off, the day whose data it uses, is {cutoff:data}.",
            "{!cutoff}It uses the data of the trading day before.",
            "Its changes are announced after the close of {announce:announced}.",
        ],
        [typeof(SeriesDefinition)] =
        [
            "{description}",
            "Each day's level is {level}.",
            "It is in {currency}.",
            "Its trading days are {calendar:calendar}.",
            "It has the days of {days_of:groups}.",
            "Levels are published to {rounding} decimal places.",
            "A rate or a published level stands in for a missing one for up to {max_age_days} days.",
        ],
        [typeof(SeriesBaseDefinition)] =
        [
            "It starts from {value} on {date}.",
            "It starts from {value} on the first day that is calculated.",
        ],
        [typeof(PeersDefinition)] =
        [
            "They are taken from {from:groups}.",
            "{!from}They are taken from all listed securities.",
            "Each has the same {same:bare} as the security.",
            "Each differs from it in {differs:bare}.",
            "One counts only if {where}.",
        ],
        [typeof(FieldDefinition)] =
        [
            "{table=securities}It is given once for each security, and a dated fact overrides that.",
            "{table=facts}It is given for each security, and a new value holds from its date.",
            "{table=prices}{daily=flow}It is given for each trading day. A day without it counts as 0, and a month sums its days.",
            "{table=prices}It is given for each trading day. It carries over a day without it, and a month has its last day's value.",
            "{table=financials}It is given for each reporting period, and is known from the day of publication.",
            "{type=number}It is a number.",
            "{type=fraction}It is a share of a whole.",
            "{type=text}It is a text.",
            "{type=date}It is a date.",
            "{type=boolean}It is yes or no.",
            "Where the data has none, {default} stands in.",
            "{optional:quiet}The data may lack it.",
        ],
        [typeof(LookupDefinition)] = ["It gives {values}. For any other, it is unknown."],
        [typeof(FunctionDefinition)] =
        [
            "{code:quiet}It is worked out by a program in the methodology's file, which is not put into words here.",
            "Its inputs are {takes}.",
            "{returns=boolean}Its result is yes or no.",
            "Its result is a {returns}.",
        ],
        [typeof(StateDefinition)] =
        [
            "It is tested {schedule:days}, on the data of {schedule:cutoff}, and remembered until the next test.",
            "At a security's first test, it applies if {at_first}.",
            "It starts to apply when {starts}.",
            "It ends when {ends}.",
            "It lasts {lasts} after the condition that starts it last held.",
            "It starts or ends only after {in_a_row} such tests in a row.",
            "Tests with the same {once_per:bare} count as one.",
        ],
        [typeof(ReviewDefinition)] = ["It is reviewed {schedule:days}."],
        [typeof(UniverseDefinition)] =
        [
            "{@candidates}The review starts from {from:groups}.",
            "It starts from {from:groups}.",
            "{!from}{!symbols}It starts from every listed security.",
            "Only these securities are considered: {symbols}.",
        ],
        [typeof(RelaxDefinition)] =
        [
            "If fewer than {until} securities pass, the tests are loosened step by step, in the order below, until that many do. "
                + "Each test states its figures as they are before any step.",
        ],
        [typeof(RelaxStepDefinition)] =
        [
            "{parameter:parameter} as far as {to}, in steps of {by}.",
            "{parameter:parameter} as far as {to}, in steps of 1.",
            "{parameter:parameter} through {values}.",
        ],
        [typeof(SortKeyDefinition)] =
        [
            "{order=largest_first}A security comes first if {by:condition}.",
            "{order=smallest_first}A security comes last if {by:condition}.",
            "{@ties}{order=largest_first}A tie goes to the larger {by:bare}.",
            "{@ties}{order=smallest_first}A tie goes to the smaller {by:bare}.",
            "{order=largest_first}They are ranked by {by:bare}, the largest first.",
            "{order=smallest_first}They are ranked by {by:bare}, the smallest first.",
        ],
        [typeof(RankingDefinition)] =
        [
            "Lines with the same {per:bare} are summed, and share a rank and a seat.",
            "The lines summed are those of {lines_from:groups}.",
        ],
        [typeof(SelectDefinition)] =
        [
            "Each {within:bare} is ranked and selected by itself.",
            "{!tiers}{!buffer}{!at_most}The {count:number} highest-ranked <units> become members.",
            "{count:number} <units> become members. They are taken by rank, subject to the rules below.",
            "The number of members is {count}.",
            "{share} of those ranked become members.",
            "{round:help}",
            "At least {min_count} are selected.",
            "At most {max_count} are selected.",
        ],
        [typeof(TierDefinition)] =
        [
            "<turn>, in order of rank, a security is taken if {take}.",
            "This holds only at the reviews {schedule:days}.",
            "{always:quiet}They are taken even when there is no room left.",
        ],
        [typeof(CoverageDefinition)] =
        [
            "It is measured by {of:bare}.",
            "Members are taken until they cover {target}.",
            "The total also counts the rest of {out_of:groups}.",
            "The one that would go above the target is the last that is looked at, and is taken if {marginal}.",
        ],
        [typeof(BufferDefinition)] =
        [
            "Ranks up to {enter} go in first. Sitting members up to rank {stay} come next, and then the others by rank.",
        ],
        [typeof(GroupLimitDefinition)] = ["No {per:bare} has more than {count} members."],
        [typeof(ReservesDefinition)] =
        [
            "{count=all}All the others that are ranked wait as reserves.",
            "{count=1}The next one waits as a reserve.",
            "The next {count:number} wait as reserves.",
            "The number that wait as reserves is {count}.",
            "{order=rank}They are picked by rank alone.",
        ],
        [typeof(IndexDefinition)] =
        [
            "{description}",
            "{defaults:quiet}",
            "It carries on {continues:groups} of the edition before.",
            "{members=given}{!review}Its members are the published lists in the members table.",
            "{members=given}Its members are the published lists in the members table. Until the first of those, its review chooses them.",
            "On each day, its members are the securities of {members:groups}.",
            "There is one index for each value of {family:bare}.",
            "Its trading days are {calendar:calendar}.",
        ],
        [typeof(BaseDefinition)] =
        [
            "The level is {value} on {date}.",
            "The level is {value} on the first day that is calculated.",
            "The level of {level_of:groups} takes the place of that figure where there is one.",
            "The market value on that day is {market_value}.",
        ],
        [typeof(VariantDefinition)] = ["{@price}It follows prices alone.", "{@total}Dividends are reinvested on their ex-date."],
        [typeof(NetVariantDefinition)] =
        [
            "Dividends are reinvested after tax. The share of a security's dividend that is withheld is {withholding}.",
        ],
        [typeof(CurrencyDefinition)] =
        [
            "It is also given in {currency}, at each day's exchange rate.",
            "The rate on the base date is {base_rate}.",
        ],
        [typeof(PriceRuleDefinition)] = ["This price replaces a member's close if {when}.", "The price is then {use}."],
        [typeof(ListCheckDefinition)] =
        [
            "A new list gives a warning unless {list}.",
            "A member of a new list gives a warning unless {each}.",
        ],
        [typeof(AlertDefinition)] =
        [
            "An alert is raised when one {per:bare} weighs more than {above}.",
            "An alert is raised when a member weighs more than {above}.",
            "{on=review_day}It is tested at the close of the day on which a new list takes effect.",
            "{on=day_after_review}It is tested at the close of the trading day after a new list takes effect.",
            "{then:help}",
        ],
        [typeof(WeightingDefinition)] =
        [
            "Beside each review, weights and caps are set {rebalance:days}. They use the closes of {rebalance:cutoff}.",
            "A rebalance is made in equal steps over {over}.",
            "{if_unmet=stop}If the limits cannot be met, the calculation stops.",
            "{if_unmet=equal_weights}If the limits cannot be met, the weights are equal, and a warning is given.",
            "A member may be delisted before its weight takes effect. {late_delisting:help}",
            "Capping factors have {round} decimal places.",
        ],
        [typeof(BetweenRebalancesDefinition)] =
        [
            "{joiner:help}",
            "{published_list:help}",
            "{spin_off:help}",
            "{rights:help}",
            "After a special dividend: {special_dividend:help}",
            "After a capital repayment: {capital_repayment:help}",
        ],
        [typeof(BreachDefinition)] =
        [
            "Weights are summed by {per:bare}.",
            "One is tested only if {those}.",
            "The weights are set again when this is true of any one at a close: {any}.",
            "The weights are set again when, at a close, {if}.",
            "It is tested only {schedule:days}.",
            "The new weights hold from the opening {after} later.",
        ],
        [typeof(OptimiseDefinition)] =
        [
            "Each member's weight is kept as near as can be to {nearest_to}. "
                + "With w for a weight and b for that figure, the sum of (w − b)² ÷ b is least.",
            "Constraints that cannot be met are loosened. {relax_order:help}",
        ],
        [typeof(LeastVarianceDefinition)] =
        [
            "The weights make the variance least, by the sample covariance of {days} daily returns.",
            "Each covariance of two different members is reduced by {shrink}.",
            "A member's return on a day is {returns}.",
            "{in_local_currency:quiet}Returns are in each member's own currency.",
        ],
        [typeof(FixedFigureDefinition)] =
        [
            "{@weight}{value=1}All members get the same weight at each rebalance.",
            "{@weight}At each rebalance, a member's weight is set in proportion to {value}.",
            "{@shares}{value=1}The index holds one share of each member, so it is weighted by price.",
            "{@shares}The number of a member's shares that the index holds is {value}.",
            "{@start_from}Before any cap acts, a member's capping factor is {value}.",
            "{@factor}A member's market value is multiplied by {value}.",
            "For each member, it is {value}.",
            "The figure is taken {schedule:days}, and then stays fixed.",
            "{!schedule}{!@weight}{!value=1}The figure is taken at each review, and then stays fixed.",
            "It uses the data of {as_of:data}.",
            "For a security that was listed after the cut-off, it is {new_listing}.",
        ],
        [typeof(FactorUpdateDefinition)] =
        [
            "The factor is looked at again {schedule:days}, on the data of {schedule:cutoff}.",
            "A new figure is taken if it differs from the old by at least {threshold}, as a difference and not as a ratio.",
            "{!threshold}Any change is taken.",
            "A security is looked at only if {if}.",
        ],
        [typeof(SingleStepDefinition)] =
        [
            "It is made only {schedule:days}.",
            "Weights are summed by {per:bare}.",
            "Each {within:bare} is treated by itself, and keeps its weight.",
            "One is chosen if {those}.",
            "The {largest} largest by {by:bare} are chosen.",
            "The {largest} largest are chosen.",
            "It acts only if {if}.",
            "It acts only if this is true of at least one: {if_any}.",
            "It is repeated as long as {while}.",
            "It acts on one alone, the heaviest of which this is true: {pick}.",
            "Each that it acts on is held to at most {limit}.",
            "Each that it acts on is raised to at least {minimum}.",
            "They are scaled to weigh {scale_to} together.",
            "Each gets this weight: {target}.",
            "No single member weighs more than {member_limit}.",
            "Others take up the difference in proportion, each only if {excess_to}.",
            "None of the others goes above {others_limit}.",
            "One leaves the index, and the others scale up, if {drop}.",
        ],
        [typeof(RelaxLimitDefinition)] = ["If the limit above cannot be met, it is loosened by {by} at a time, as far as {to}."],
        [typeof(CapDefinition)] =
        [
            "Weights are summed by {per:bare}{?largest}.",
            "Weights are summed by {per:bare}{?above}.",
            "The {largest} largest together weigh at most {limit}.",
            "Those that weigh more than {above} together weigh at most {limit}.",
            "Each {per:bare} weighs at least {minimum} and at most {limit}.",
            "No {per:bare} weighs more than {limit}.",
            "No {per:bare} weighs less than {minimum}.",
            "No member weighs more than {limit}.",
            "No member weighs less than {minimum}.",
            "This applies to a member only if {where}.",
        ],
        [typeof(DivisorDefinition)] = ["{as:help}"],
        [typeof(RightsDefinition)] = ["{treatment:help}"],
        [typeof(NewSharesDefinition)] = ["{treatment:help}"],
        [typeof(PayoutDefinition)] = ["{treatment:help}"],
        [typeof(RoundingDefinition)] =
        [
            "Levels are published to {level} decimal places.",
            "The adjustment coefficient has {adjustment} decimal places.",
            "Prices enter the level with {price} decimal places.",
        ],
        [typeof(NoticeDefinition)] = ["A change to a list is announced at least {at_least} before it takes effect."],
        [typeof(MissingPricesDefinition)] =
        [
            "A level is firm only if the members that have no price that day weigh at most {at_most}. "
                + "Those that are suspended, or whose exchange is shut, do not count.",
        ],
        [typeof(RestatementsDefinition)] = ["Published levels may be restated no further back than {back} before the last published day."],
        [typeof(TickPriceDefinition)] =
        [
            "{use=last_trade}A security's price is that of its last trade.",
            "{use=trade_bid_offer}A security's price is that of its last trade. "
                + "A bid above that price and not above the offer replaces it, "
                + "and so does an offer below it and not below the bid.",
        ],
        [typeof(SessionDefinition)] = ["It opens at {open} and closes at {close}."],
        [typeof(FrequencyDefinition)] =
        [
            "{every=tick}A level is given at every tick.",
            "{every=second}A level is given every second.",
            "{every=end_of_day}A level is given only at the end of the day.",
            "A level is given every {every}.",
        ],
    };

    private static readonly Dictionary<string, string> Titles = new(StringComparer.Ordinal)
    {
        ["filters"] = "Test",
        ["relax"] = "Relaxation",
        ["steps"] = "Step",
        ["repeat"] = "Step, repeated in turn until no weight changes",
        ["ties"] = "Tie-break",
        ["select"] = "Selection",
        ["tiers"] = "Tier",
        ["at_most"] = "Group limit",
        ["currencies"] = "Currency",
        ["checks"] = "Check",
        ["measures"] = "Measure",
        ["alerts"] = "Alert",
        ["also_when"] = "Rebalance on a breach",
        ["caps"] = "Cap",
        ["subject_to"] = "Constraint",
        ["optimise"] = "Optimised weights",
        ["total"] = "Total return",
        ["net"] = "Net return",
        ["weight"] = "Weights",
        ["start_from"] = "First capping factor",
        ["sessions"] = "Session",
        ["spin_off"] = "Spin-off",
        ["shares"] = "Share count",
        ["if_unmet"] = "If limits cannot be met",
        ["events"] = "Event",
    };

    private static readonly string[] Turns =
    [
        "First",
        "Second",
        "Third",
        "Fourth",
        "Fifth",
        "Sixth",
        "Seventh",
        "Eighth",
        "Ninth",
        "Tenth",
    ];

    /// <summary>The phrases of a kind of section, after those of the kind that it extends.</summary>
    public static IEnumerable<string> Of(Type? section, Surroundings around) =>
        section is null
            ? []
            : Of(section.BaseType, around)
                .Concat(
                    Phrases
                        .GetValueOrDefault(section, [])
                        .Select(phrase =>
                            phrase
                                .Replace("<turn>", Turns.ElementAtOrDefault(around.Position) ?? "Next", StringComparison.Ordinal)
                                .Replace("<units>", UnitsOf(around.RankedPer), StringComparison.Ordinal)
                        )
                );

    /// <summary>What a section under this key is called when its author gave it no name.</summary>
    public static string Title(string key) => Titles.GetValueOrDefault(key) ?? English.Capital(English.Words(key));

    private static string UnitsOf(Formula? per) =>
        per?.Text.Trim() switch
        {
            null => "securities",
            "issuer" => "companies, each with all its ranked lines,",
            _ => "groups, each with all its ranked lines,",
        };
}
