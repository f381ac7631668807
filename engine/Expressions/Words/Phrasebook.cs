namespace MethodologyEngine.Expressions.Words;

/// <summary>What a phrase stands for, which decides the words around it.</summary>
internal enum Sort
{
    Figure,
    Date,
    Condition,
    Series,

    /// <summary>The same security at another time, such as DaysAgo(1).</summary>
    Time,

    /// <summary>Another security, such as AtRank(10).</summary>
    Security,
}

/// <summary>What a series is made of.</summary>
internal enum Unit
{
    Day,
    Month,
    Year,
    Period,
    Security,
    Currency,
    Group,
}

/// <summary>How a word reads in a sentence.</summary>
/// <param name="Template">
/// {1} is the first argument, {*} all of them, and {0} what stands before the dot. After a colon comes how it is worded:
/// `group`, `schedule`, `level` or `name` for a name; `bare` for a figure of any security; `item` for a lambda; `whole` for
/// arithmetic that needs no brackets; `or` for alternatives; or a unit to count in, as in {1:#month}.
/// {it} and {its} are the security, {date} and {period} its time, and {where} fits the series: "in which", "on which".
/// {is|is not} gives a condition and its negation. [with~without] depends on whether the arguments in it are given.
/// </param>
/// <param name="Unit">Of a series. Null where it is that of the series before the dot.</param>
internal sealed record WordPhrase(string Template, Sort Sort = Sort.Figure, Unit? Unit = null);

/// <summary>The phrase of each word and standard column, by signature. Only a page that prints sentences loads it.</summary>
internal static class Phrasebook
{
    private const string Within = "[, among those with the same {3:bare}]";
    private const string Together = "counting those with the same {3:bare} as one";

    public static IReadOnlyDictionary<string, WordPhrase> Columns { get; } =
        new Dictionary<string, WordPhrase>
        {
            ["close"] = new("{its} closing price"),
            ["volume"] = new("{its} volume traded"),
            ["value"] = new("{its} value traded"),
            ["shares"] = new("{its} shares"),
            ["dividend_yield"] = new("{its} dividend yield"),
            ["name"] = new("{its} name"),
            ["issuer"] = new("{its} issuer"),
            ["type"] = new("{its} security type"),
            ["market"] = new("{its} market"),
            ["exchange"] = new("{its} exchange"),
            ["country"] = new("{its} country"),
            ["listing"] = new("{its} listing"),
            ["currency"] = new("{its} currency"),
            ["industry"] = new("{its} industry"),
            ["sector"] = new("{its} sector"),
            ["icb"] = new("{its} ICB code"),
        };

    public static IReadOnlyDictionary<Receiver, Dictionary<string, WordPhrase>> Words { get; } =
        new Dictionary<Receiver, Dictionary<string, WordPhrase>>
        {
            [Receiver.Security] = new()
            {
                ["symbol"] = new("{its} symbol"),
                ["date"] = Date("{date}"),
                ["listed"] = Date("{its} listing date"),
                ["delisted"] = Date("{its} delisting date"),
                ["is_listed"] = Test("{it} {is|is not} listed"),
                ["has_traded"] = Test("{it} {traded|did not trade}"),
                ["fx"] = new("{its} exchange rate"),
                ["price_return"] = new("{its} price return"),
                ["total_return"] = new("{its} total return"),
                ["period_end"] = Date("{its} accounts' end date"),
                ["held"] = new("{its} shares held in the index"),
                ["price"] = new("{its} price today"),
                ["previous_price"] = new("{its} previous price"),
                ["amount"] = new("{its} dividend per share"),
                ["other"] = new("the other company", Sort.Security),
                ["DaysAgo(n)"] = Time("{1:#trading day} earlier"),
                ["MonthsAgo(n)"] = Time("at the month-end {1:#month} earlier"),
                ["AtCutoff(schedule)"] = Time("at the latest {1:schedule} cut-off"),
                ["year_before"] = new("in the calendar year before", Sort.Time, Unit.Year),
                ["TradingDaysLater(n)"] = Date("the date {1:#trading day} after {date}"),
                ["TradingDayFrom(date)"] = Date("the first trading day on or after {1}"),
                ["NextDate(schedule)"] = Date("the next {1:schedule} date"),
                ["PreviousDate(schedule)"] = Date("the previous {1:schedule} date"),
                ["Date(\"2020-01-31\")"] = Date("{1:date}"),
                ["Days(n)"] = Series(Unit.Day, "{the} last {1:#trading day}"),
                ["DaysSince(date)"] = Series(Unit.Day, "{the} trading days after {1}"),
                ["Sessions(n)"] = Series(Unit.Day, "the last {1:#session} of {its} exchange"),
                ["Months(n)"] = Series(Unit.Month, "{the} last {1:#month}"),
                ["CalendarYears(n)"] = Series(Unit.Year, "{the} last {1:#complete calendar year}"),
                ["Periods(n)"] = Series(Unit.Period, "{its} last {1:#published reporting period}"),
                ["Years(n)"] = Series(Unit.Period, "{its} last {1:#published financial year}"),
                ["Quarters(n)"] = Series(Unit.Period, "{its} last {1:#published quarter}"),
                ["Days"] = Series(Unit.Day, "{the} trading days of {period}"),
                ["Across([group], [same])"] = Series(
                    Unit.Security,
                    "[the securities in {1:group}~the listed securities][ that share {its} {2:bare}]"
                ),
                ["Rank(figure, group, [within])"] = new("{its} rank by {1:bare} in {2:group} (largest first" + Within + ")"),
                ["Percentile(figure, group, [within])"] = new("{its} percentile by {1:bare} in {2:group} (smallest first" + Within + ")"),
                ["Coverage(figure, group, [within])"] = new(
                    "{its} cumulative share of {1:bare} in {2:group} (largest first, itself included" + Within + ")"
                ),
                ["ZScore(figure, group, [within])"] = new("{its} z-score for {1:bare} in {2:group}[ (among those with the same {3:bare})]"),
                ["GroupRank(figure, group, per)"] = new("{its} rank by {1:bare} in {2:group} (largest first, " + Together + ")"),
                ["GroupCoverage(figure, group, per)"] = new(
                    "{its} cumulative share of {1:bare} in {2:group} (largest first, itself included, " + Together + ")"
                ),
                ["SizeAtCoverage(share, size, covered, group, [per])"] = new(
                    "the {2:bare} at which {4:group}, taken largest first, reaches {1} of its total {3:bare}"
                        + "[ (counting those with the same {5:bare} as one)]"
                ),
                ["SizeAtRank(n, size, group, [per])"] = new(
                    "the {2:bare} at rank {1} in {3:group} (largest first[, counting those with the same {4:bare} as one])"
                ),
                ["HasStatus(\"status\", ...)"] = Test("{it} {has|does not have} the status {*:or}"),
                ["StatusSince(\"status\")"] = Date("the start of {its} current {1} status"),
                ["DaysUnder(\"status\")"] = new("{its} run of trading days with the status {1}"),
                ["StatusLength(\"status\")"] = new("the full length in trading days of {its} current {1} status"),
                ["LastAction(\"action\", ...)"] = Date("the date of {its} latest {*:or}"),
                ["LastResultOf(\"action\", ...)"] = Date("the date of the latest {*:or} in which {it} was the other party"),
                ["dividends"] = new("{its} ordinary dividend per share"),
                ["DividendsSince(date, [until])"] = new("{its} ordinary dividend per share that went ex after {1}[ and up to {2}]"),
                ["IndexReturn(index)"] = new("the price return of {1:group}"),
                ["IndexTotalReturn(index)"] = new("the total return of {1:group}"),
                ["IndexReturnSince(index, date)"] = new("the price return of {1:group} since {2}"),
                ["In(group, ...)"] = Test("{it} {is|is not} in {*:group}"),
                ["WasIn(index, ...)"] = Test("{it} {was|was not} a member of {*:group} at the previous close"),
                ["IsReserve(index, ...)"] = Test("{it} {is|is not} a reserve for {*:group}"),
                ["WasReserve(index, ...)"] = Test("{it} {was|was not} a reserve for {*:group} at the previous close"),
                ["HadMembers(index, ...)"] = Test("there {were|were no} members in {*:group} at the previous close"),
                ["PublishedIn(\"index\")"] = Test("{it} {is|is not} on the latest published list of {1:group}"),
                ["WasPublishedIn(\"index\")"] = Test("{it} {was|was not} on the published list of {1:group} in force on {date}"),
                ["PublishedOn(\"index\")"] = Date("the effective date of the latest published list of {1:group}"),
                ["Happened(\"event\")"] = Test("the event {1} {has|has never} applied to {it}"),
                ["LastDate(\"event\")"] = Date("the day on which the event {1} last applied to {it}"),
                ["rank"] = new("{its} rank"),
                ["previous_rank"] = new("{its} rank at the previous review"),
                ["ranked"] = new("the number ranked"),
                ["ranking_figure"] = new("{its} ranking figure"),
                ["seats"] = new("the number of seats"),
                ["coverage"] = new("{its} cumulative coverage"),
                ["coverage_without"] = new("the coverage of the members taken so far"),
                ["coverage_with"] = new("the coverage with {it} added"),
                ["AtRank(n)"] = new("the security at rank {1}", Sort.Security),
                ["AtCoverage(share)"] = new("the first security whose coverage reaches {1}", Sort.Security),
                ["RankedAtLeast(size)"] = new("the number whose ranking figure is at least {1}"),
                ["weight"] = new("{its} weight"),
                ["together"] = new("the combined weight of those chosen"),
                ["smallest"] = new("the smallest weight of those chosen"),
                ["heaviest"] = new("the largest weight of those chosen"),
                ["running_total"] = new("the combined weight of those chosen from the heaviest down to and including {it}"),
                ["Weight(index, [same])"] = new("[the weight of {its} whole {2:bare}~{its} weight] in {1:group}"),
                ["PreviousWeight(index, [same])"] = new("[the closing weight of {its} whole {2:bare}~{its} closing weight] in {1:group}"),
                ["WeightedMean(x, index)"] = new("the weighted average of {1:bare} in {2:group}"),
                ["Min(a, b, ...)"] = new("the lowest of {*}"),
                ["Max(a, b, ...)"] = new("the highest of {*}"),
                ["Clamp(x, low, high)"] = new("{1:whole}, kept between {2} and {3}"),
                ["Abs(x)"] = new("the absolute value of {1}"),
                ["Round(x, [places])"] = new("{1:whole}, rounded to [{2:#decimal place}~a whole number]"),
                ["Floor(x)"] = new("{1:whole}, rounded down"),
                ["Ceiling(x)"] = new("{1:whole}, rounded up"),
                ["Sqrt(x)"] = new("the square root of {1}"),
                ["Pow(x, y)"] = new("{1} to the power {2}"),
                ["Log(x)"] = new("the natural logarithm of {1}"),
                ["Exp(x)"] = new("the exponential of {1}"),
                ["Known(x)"] = Test("{1} {is known|is unknown}"),
            },
            [Receiver.Date] = new()
            {
                ["AddDays(n)"] = Date("the date {1:±calendar day} {0}"),
                ["AddMonths(n)"] = Date("the date {1:±month} {0}"),
                ["AddYears(n)"] = Date("the date {1:±year} {0}"),
                ["StartOfWeek()"] = Date("the Monday of the week of {0}"),
                ["StartOfMonth()"] = Date("the first day of the month of {0}"),
                ["Year"] = new("the year of {0}"),
                ["Month"] = new("the month number of {0}"),
            },
            [Receiver.Series] = new()
            {
                ["Days"] = Series(Unit.Day, "the trading days of {0}"),
                ["Where(x => condition)"] = new("{0} (only those {where} {1:item})", Sort.Series),
                ["Count([x => condition])"] = new("the number of {0}[ {where} {1:item}]"),
                ["Any(x => condition)"] = Test("{in} {at least one|none} of {0}, {1:item}"),
                ["All(x => condition)"] = Test("{in} {every one|not every one} of {0}, {1:item}"),
                ["Sum(x => number)"] = new("the sum of {1:item} over {0}"),
                ["Average(x => number)"] = new("the average of {1:item} over {0}"),
                ["Median(x => number)"] = new("the median of {1:item} over {0}"),
                ["Min(x => number)"] = new("the minimum of {1:item} over {0}"),
                ["Max(x => number)"] = new("the maximum of {1:item} over {0}"),
                ["StdDev(x => number)"] = new("the sample standard deviation of {1:item} over {0}"),
                ["First(x => value)"] = new("{1:item} {in} the earliest of {0}"),
                ["Last(x => value)"] = new("{1:item} {in} the latest of {0}"),
                ["CountDistinct(x => value)"] = new("the number of different values of {1:item} among {0}"),
                ["Quantile(share, x => number)"] = new("the {1} quantile of {2:item} over {0}"),
                ["Covariance(x => a, x => b)"] = new("the sample covariance of {1:item} with {2:item} over {0}"),
                ["Correlation(x => a, x => b)"] = new("the correlation of {1:item} with {2:item} over {0}"),
                ["Beta(x => a, x => b)"] = new("the beta of {1:item} against {2:item} over {0}"),
                ["Return()"] = new("the price return over {0}"),
            },
            [Receiver.Text] = new()
            {
                ["Left(n)"] = new("the first {1:#character} of {0}"),
                ["StartsWith(text)"] = Test("{0} {starts|does not start} with {1}"),
                ["Contains(text)"] = Test("{0} {contains|does not contain} {1}"),
                ["ToLower()"] = new("the lower-case form of {0}"),
                ["HasWord(\"word\", ...)"] = Test("{0} {has|does not have} the word {*:word}"),
                ["EachHasWord(\"word\", ...)"] = Test("{every|not every} item of {0} has the word {*:word}"),
            },
            [Receiver.Day] = new()
            {
                ["previous"] = new("the previous day's level"),
                ["level"] = new("the series' level"),
                ["days"] = new("the calendar days since the previous day"),
                ["date"] = Date("{date}"),
                ["first_date"] = Date("the series' first date"),
                ["DaysAgo(n)"] = Time("{1:#day} earlier"),
                ["Days(n)"] = Series(Unit.Day, "the last {1:#day}"),
                ["At(schedule)"] = Time("at the previous {1:schedule} date"),
                ["PreviousDate(schedule)"] = Date("the previous {1:schedule} date"),
                ["NextDate(schedule)"] = Date("the next {1:schedule} date"),
                ["Level(index, [currency])"] = new("the level of {1:level}[ in {2:name}]"),
                ["Return(index, [currency])"] = new("the day's return of {1:level}[ in {2:name}]"),
                ["Rate(name)"] = new("the {1:name} rate"),
                ["Spot(currency, [in])"] = new("the spot rate of {1:name}[ in {2:name}]"),
                ["Forward(currency, [in])"] = new("the forward rate of {1:name}[ in {2:name}]"),
                ["Weight(index, condition)"] = new("the weight of the members of {1:group} for which {2:member}"),
                ["Currencies(index, [schedule])"] = Series(
                    Unit.Currency,
                    "the foreign currencies of {1:group}[ at the previous {2:schedule} date]"
                ),
                ["Groups(index, figure, [schedule])"] = Series(
                    Unit.Group,
                    "the groups of {1:group} by {2:bare}[ at the previous {3:schedule} date]"
                ),
                ["weight"] = new("{its} weight"),
                ["name"] = new("{its} name"),
                ["spot"] = new("{its} spot rate"),
                ["forward"] = new("{its} forward rate"),
            },
        };

    /// <summary>Null for a word that lacks one, which a test forbids.</summary>
    public static WordPhrase? Of(Word word) => Words.GetValueOrDefault(word.Receiver)?.GetValueOrDefault(word.Signature);

    private static WordPhrase Date(string template) => new(template, Sort.Date);

    private static WordPhrase Test(string template) => new(template, Sort.Condition);

    private static WordPhrase Time(string template) => new(template, Sort.Time, Unit.Day);

    private static WordPhrase Series(Unit unit, string template) => new(template, Sort.Series, unit);
}
