using Engine.Tests.Yaml;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Sentences;

public class SentenceTests
{
    private const string Liquidity = "Months(12).Count(m => m.volume >= min_turnover * m.shares) >= 9";

    private static readonly MethodologyDefinition Edition = Reading.Valid(
        Reading.Head
            + """
            parameters:
              min_turnover: 1%
              floor: { value: 20%, from: { 2026-07-01: 25% } }
            fields: { free_float: fraction, is_green: boolean }
            lookups: { tax_rates: { values: { TH: 10% } } }
            measures: { size: close * shares, is_large: size > 5e9 }
            states: { on_watch: { schedule: review, starts: size < 1 } }
            functions: { FairValue: { takes: { profit: number, rate: number }, code: return profit / rate; } }
            peers: { company: { same: issuer } }
            universes: { main_board: { filters: [close > 0] } }
            """
    );

    [Theory]
    [InlineData(Liquidity, "in at least 9 of the last 12 months, at least 1% of its shares traded")]
    [InlineData("size >= 5e9", "its size is at least 5 billion")]
    [InlineData("size > 5_000_001", "its size is more than 5,000,001")]
    [InlineData("size <= 2.5e6", "its size is at most 2.5 million")]
    [InlineData("!(size >= 1)", "its size is less than 1")]
    [InlineData("type != \"property_fund\"", "its security type is not “property fund”")]
    [InlineData("(size + 1) * 2 - size / (3 * shares)", "(its size + 1) × 2 − its size ÷ (3 × its shares)")]
    [InlineData("Sqrt(size) * 2", "(the square root of its size) × 2")]
    [InlineData("Sqrt(size * 2)", "the square root of (its size × 2)")]
    [InlineData("is_large && (is_green || !is_listed)", "“is large” applies, and (“is green” applies, or it is not listed)")]
    [InlineData("!(is_listed || has_traded)", "neither of these holds: it is listed; it traded")]
    [InlineData("(free_float ?? 0) < 20%", "(its free float or, if that is unknown, 0) is less than 20%")]
    [InlineData("free_float < 20% ?? false", "its free float is less than 20% (taken as false if unknown)")]
    [InlineData("!(is_listed ?? false)", "it is not listed (taken as true if unknown)")]
    [InlineData("is_listed ? 1 : has_traded ? 2 : 3", "1 if it is listed; 2 if it traded; otherwise 3")]
    [InlineData("sector is \"A\" or \"B\"", "its sector is “A” or “B”")]
    [InlineData("sector is not (\"A\" or \"B\")", "its sector is neither “A” nor “B”")]
    [InlineData("size is > 1 and <= 5", "its size is more than 1 and at most 5")]
    [InlineData("listed <= date.AddMonths(-6)", "its listing date is on or before the date 6 months before the reference date")]
    [InlineData("date - Date(\"2021-01-01\")", "the number of days from 1 January 2021 to the reference date")]
    [InlineData("!HasStatus(\"suspended\", \"default\")", "it does not have the status “suspended” or “default”")]
    [InlineData("Rank(size, main_board) <= 200", "it ranks in the top 200 by size in the “main board” universe")]
    [InlineData("tax_rates[country]", "the “tax rates” figure for its country")]
    [InlineData("free_float >= floor", "its free float is at least 20% (25% from 1 July 2026)")]
    [InlineData("company.Sum(o => o.size)", "the total size of the securities in its peer group “company”")]
    [InlineData(
        "Days(5).All(d => d.size > size)",
        "on every one of the last 5 trading days, its size is more than its size on the reference date"
    )]
    [InlineData(
        "!Across().Any(o => o.size > size)",
        "for none of the listed securities, that security's size is more than this security's size"
    )]
    [InlineData("Known(is_green)", "it is known whether “is green” applies")]
    [InlineData("Min(size, 5)", "the lower of its size and 5")]
    [InlineData(
        "Months(3).All(m => !m.HasStatus(\"halt\"))",
        "in every one of the last 3 months, it did not have the status “halt” on any day of that month"
    )]
    [InlineData("other.size > size", "the size of the other company is more than its size")]
    [InlineData("!on_watch", "“on watch” does not apply")]
    [InlineData("FairValue(size, 8%)", "the result of “fair value” (profit: its size; rate: 8%)")]
    [InlineData("DaysAgo(1).size", "its size 1 trading day earlier")]
    public void An_expression_reads_as(string code, string expected) =>
        Assert.Equal(expected, new SentenceWriter(Edition).Of(Code(code)).Text);

    [Fact]
    public void A_set_value_replaces_the_written_one() =>
        Assert.Equal(
            "In at least 9 of the last 12 months, at least 2% of its shares traded.",
            new SentenceWriter(Edition, new Dictionary<string, string> { ["min_turnover"] = "0.02" }).Of(Code(Liquidity)).Full
        );

    [Fact]
    public void A_sentence_lists_what_it_mentions() =>
        Assert.Equal(
            [(MentionKind.Measure, "size"), (MentionKind.Universe, "main_board"), (MentionKind.Parameter, "min_turnover")],
            new SentenceWriter(Edition).Of(Code("Coverage(size, main_board) > min_turnover")).Mentions.Select(one => (one.Kind, one.Id))
        );

    [Fact]
    public void A_short_measure_is_spelled_out_on_request() =>
        Assert.Equal(
            "2 ÷ (its closing price × its shares)",
            new SentenceWriter(Edition) { ExpandsShortMeasures = true }
                .Of(Code("2 / size"))
                .Text
        );

    [Fact]
    public void A_condition_of_several_parts_is_also_a_list()
    {
        var sentence = new SentenceWriter(Edition).Of(Code("Months(3).Any(m => m.is_listed && m.has_traded)"));

        Assert.Equal("in at least one of the last 3 months, both of these hold", sentence.Lead);
        Assert.Equal(["it is listed", "it traded"], sentence.Parts.Select(part => part.Text));
    }

    private static Formula Code(string text) => new(text, new Location("test.yaml"));
}
