using System.Reflection;
using Engine.Tests.Calculation;
using Engine.Tests.Calculation.Actions;
using MethodologyEngine.Demo;
using MethodologyEngine.Demo.World;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication.Inputs;
using MethodologyEngine.Publication.Inputs.Layout;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Publishing.Inputs;

public sealed class MarketPartsTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_random_market_gives_the_same_run_and_the_same_bytes_in_any_order_of_rows(int seed)
    {
        var (plan, random) = (Load("set/2025-01", RandomMarket.SmallIndices), new RandomMarket(seed, isStill: false));

        var parts = AssertSameRun(plan, random.Read());

        Assert.Equal(Bytes(parts), Bytes(new Evenings(plan, random.Read(new Random(seed))).Parts));
    }

    [Fact]
    public void Every_kind_of_action_gives_the_same_run()
    {
        var plan = Runs.Yaml(KeptMarket.Rules);
        for (var seed = 0; seed < 15; seed++)
        {
            AssertSameRun(Runs.Yaml(KeptMarket.Plain), new FairMarket(seed).Read());
        }

        AssertSameRun(plan, new KeptMarket().Read(plan));
    }

    [SkippableTheory]
    [InlineData("set/2025-01", "made-thai", "")]
    [InlineData("ftse-set", "made-thai", "")]
    [InlineData("rts", "made-russian", "2012-03-16")]
    [InlineData("examples/strategies", "made-world", "2022-06-15")]
    public void A_worked_case_gives_the_same_run(string rules, string folder, string from) =>
        AssertSameRun(Load(rules), SharedMarket($"cases/{folder}/data"), from.Length == 0 ? null : Day(from));

    [Fact]
    public void The_built_in_markets_give_the_same_runs()
    {
        AssertSameRun(Load("set/2025-01"), DemoMarket.Create(securities: 200, years: 2));
        AssertSameRun(Load("examples/strategies"), WorldMarket.Create(), Day("2025-06-02"));
    }

    [Fact]
    public void Data_with_only_levels_gives_the_same_series()
    {
        var plan = Runs.Yaml(KeptMarket.OnlySeries);

        AssertSameRun(
            plan,
            new KeptMarket()
                .Without("securities", "prices", "facts", "financials", "statuses", "actions", "members", "decisions")
                .Read(plan)
        );
    }

    [Fact]
    public void Every_row_comes_back_as_it_was()
    {
        var plan = Runs.Yaml(KeptMarket.Rules);
        var market = new KeptMarket().Edit("actions: +2024-03-08,H,rename,,,,,A | actions: +2024-03-21,F,merger,0.5,,,,B").Read(plan);

        var back = MarketParts.ToMarket(new Evenings(plan, market).Parts);

        Assert.Equal(Rows(market), Rows(back));
        Assert.All(Rows(market), Assert.NotEmpty);

        static List<List<string>> Rows(Market market) =>
            [
                Texts(market.Securities.Select(one => (one.Name, one.Listed, one.Delisted, string.Join(' ', one.Symbols)))),
                Texts(market.Statuses),
                Texts(market.Actions.Select(action => action with { At = null })),
                Texts(market.Rates),
                Texts(market.Forwards),
                Texts(market.NamedRates["cash"].All),
                Texts(market.Lists.Select(list => $"{list with { At = null, Seats = null }} {string.Join(' ', list.Seats)}")),
                Texts(market.Levels),
                Texts(market.Decisions.Select(decision => decision with { At = null })),
                Texts(market.CalendarDays),
                Texts(market.Financials.Periods),
                Texts(Enumerable.Range(-20, 60).Select(day => market.Calendar[day])),
            ];

        static List<string> Texts<T>(IEnumerable<T> rows) => [.. rows.Select(row => row.ToString())];
    }

    [Fact]
    public void A_calendar_of_one_exchange_is_kept_as_the_rules_read_it()
    {
        var market = Tables(
            ("securities", "symbol,exchange;A,X;B,Y"),
            ("prices", "date,symbol,close,shares;2024-03-04,A,1,1;2024-03-04,B,1,1;2024-03-05,A,1,1"),
            ("calendar", "date,exchange,open;2024-03-06,Z,false")
        );

        var back = MarketParts.ToMarket(new Evenings(Runs.Yaml(KeptMarket.Plain), market).Parts);

        Assert.Equal(Day("2024-03-06"), market.Calendar[2]);
        Assert.Equal(Day("2024-03-07"), back.Calendar[2]);
    }

    /// <summary>Stored records hold these very bytes. If this fails, the format needs a new version.</summary>
    [Fact]
    public void The_bytes_are_as_the_manual_says()
    {
        var market = Tables(
            ("securities", "symbol;A;B"),
            ("prices", "date,symbol,close,currency;2024-03-04,B,2,USD"),
            ("fx", "date,base,quote,rate;2024-03-04,USD,THB,32")
        );

        var parts = Bytes(new Evenings(Runs.Yaml(KeptMarket.Plain), market).Parts);

        const string Close = "05636C6F7365 00000000 01000000 02 01000000 0000000000000040";
        const string Currency = "0863757272656E6379 01000000 03555344 01000000 02 01000000 0000000000000000";
        Assert.Equal((Close + Currency).Replace(" ", ""), parts["prices 2024-03-04"]);
        Assert.Equal("84460B00 FFFFFFFF 02 03555344 02 03544842 01 0000000000004040".Replace(" ", ""), parts["fx 2024-03"]);
    }

    /// <summary>
    /// A new member must be kept by MarketTables and MarketRebuilder, or a record would lose it. Only then add it here.
    /// </summary>
    [Theory]
    [InlineData(
        typeof(Market),
        "IsMadeUp Calendar CalendarDays WithOneCalendar Securities Attributes Prices StatedShares Facts Financials Statuses Actions Rates "
            + "ForwardColumn RatesTable Lists Levels Decisions",
        "Source HowToCalculateShares HowToReadColumn Inputs Warnings"
    )]
    [InlineData(typeof(PriceTable), "FirstDay Columns Texts", "Available LastDateLeftOut IsWorkedBack WithoutGaps")]
    [InlineData(typeof(Security), "Symbol Name Listed Delisted Renames", "")]
    [InlineData(typeof(DatedTable), "Securities Dates Periods Columns", "")]
    [InlineData(typeof(ReportPeriod), "Label End Months", "")]
    [InlineData(typeof(StatedShares), "Snapshot Facts", "Fault")]
    [InlineData(typeof(StatedCount), "From AsOf Count IsUndated", "At")]
    [InlineData(typeof(StatusSpell), "Security Status From To", "")]
    [InlineData(typeof(CorporateAction), "Date Security Kind Ratio Price Amount Shares Currency Other", "At")]
    [InlineData(typeof(ExchangeRate), "Date Base Quote Rate", "")]
    [InlineData(typeof(PublishedList), "Date Index Seats Announced", "At")]
    [InlineData(typeof(PublishedSeat), "Security IsReserve Capping", "")]
    [InlineData(typeof(PublishedLevel), "Date Index Variant Currency Level", "")]
    [InlineData(typeof(Decision), "Date Index Security Kind Value Reason Announced", "At")]
    [InlineData(typeof(CalendarDay), "Date Exchange IsOpen", "")]
    public void Each_member_of_a_market_is_kept_or_moves_no_level(Type type, string kept, string onlyOfReading)
    {
        var members = type.GetProperties(BindingFlags.Instance | BindingFlags.Public).Where(member => member.CanWrite);

        Assert.Equal($"{kept} {onlyOfReading}".Trim().Split(' ').Order(), members.Select(member => member.Name).Order());
    }

    [Fact]
    public void The_manual_lists_the_cells_of_every_table()
    {
        var manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "record-format.md"));

        Assert.All(InputTable.All, table =>
            Assert.Contains($"| `{table.Kind}` | `{string.Join("`, `", [.. table.Keys, .. table.Values])}` |", manual)
        );
    }

    [Fact]
    public void Each_choice_has_a_name_of_its_own()
    {
        Assert.All(Enum.GetValues<ActionKind>(), kind => Assert.Equal(kind, InputTable.ActionNames.Read(InputTable.ActionNames[kind])));
        Assert.All(Enum.GetValues<DecisionKind>(), kind =>
            Assert.Equal(kind, InputTable.DecisionNames.Read(InputTable.DecisionNames[kind]))
        );
        Assert.All(Enum.GetValues<Variant>(), kind => Assert.Equal(kind, InputTable.VariantNames.Read(InputTable.VariantNames[kind])));
    }

    private static Dictionary<string, string> Bytes(IEnumerable<InputPart> parts) =>
        parts.ToDictionary(part => $"{part.Kind} {part.Key}", part => Convert.ToHexString(part.Content.Span));

    private static IReadOnlyList<InputPart> AssertSameRun(Plan plan, Market market, DateOnly? from = null)
    {
        var record = new Evenings(plan, market, new RunSettings { From = from });
        var back = MarketParts.ToMarket(record.Parts);

        var (expected, actual) = (record.Run(market), record.Run(back));

        Assert.NotEmpty(expected.Levels);
        Assert.Equal(Evenings.Levels(expected, DateOnly.MaxValue), Evenings.Levels(actual, DateOnly.MaxValue));
        Assert.Equal(expected.Weights, actual.Weights);
        Assert.Equal(
            expected.Changes.Select(row => (row.Date, row.Index, row.Symbol)),
            actual.Changes.Select(row => (row.Date, row.Index, row.Symbol))
        );
        Assert.Equal(Bytes(record.Parts), Bytes(MarketParts.Of(back, record.Read)));
        return record.Parts;
    }
}
