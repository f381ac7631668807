using MethodologyEngine.Calculation;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using Newtonsoft.Json.Linq;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

public sealed class DatedParameterTests : IDisposable
{
    private const string OneSeatFromMarch = "{ value: 2, means: Number of members, from: { 2024-03-01: 1 } }";

    private static readonly (string Name, string Later)[] Changes =
    [
        ("min_free_float", "70%"),
        ("narrow_cap", "40%"),
        ("min_listing_months", "1"),
        ("other_withholding", "20%"),
        ("composite_suspension_months", "1"),
        ("liquid_months", "12"),
    ];

    private readonly SmallIndex small = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 6)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Values_by_date_give_the_results_of_a_folder_of_editions(int seed)
    {
        var (market, random) = (new RandomMarket(seed, isStill: false), new Random(seed));
        var parent = $"extends: set/{(seed % 2 == 0 ? "2023-05" : "2025-01")}\n";
        var changes = new[] { Changes[0], Changes[1 + (seed % 5)] };
        var dates = new[] { market.Days[random.Next(110, 170)].AddDays(random.Next(3)), market.Days[random.Next(175, 250)] };
        var dated = changes.Select((change, i) => $"  {change.Name}: {{ from: {{ {dates[i].Iso()}: {change.Later} }} }}\n");
        var file = small.Folder.Write("dated.yaml", $"{parent}parameters:\n{string.Concat(dated)}");
        small.Folder.Write("editions/first.yaml", parent + "in_force: 2000-01-01\n");
        for (var i = 0; i < dates.Length; i++)
        {
            var values = string.Concat(changes.Take(i + 1).Select(change => $"  {change.Name}: {change.Later}\n"));
            small.Folder.Write($"editions/{dates[i].Iso()}.yaml", $"{parent}in_force: {dates[i].Iso()}\nparameters:\n{values}");
        }

        string[] Of(string path) => Results(Load(path, RandomMarket.SmallIndices), market);

        Assert.Equal(Of(small.Folder.PathTo("editions")), Of(file));
        Assert.NotEqual(Of(small.Folder.PathTo("editions/first.yaml")), Of(file));
    }

    [Theory]
    [InlineData(0, "set/2018-11")]
    [InlineData(1, "set/2023-05")]
    [InlineData(2, "set/2025-01")]
    [InlineData(3, "ftse-set")]
    [InlineData(4, "set/2025-01")]
    [InlineData(5, "ftse-set")]
    public void Dates_of_a_parameter_that_no_index_reads_disturb_none(int seed, string parent)
    {
        var (market, random) = (new RandomMarket(seed, isStill: false), new Random(seed));
        var dates = market.Days.Where(_ => random.Next(8) == 0).Select((day, i) => FormattableString.Invariant($"{day.Iso()}: {i}"));
        var file = small.Folder.Write(
            "dated.yaml",
            $"extends: {parent}\nparameters:\n  idle: {{ value: 0, from: {{ {string.Join(", ", dates)} }} }}\n"
        );
        (string, string)[] set =
            parent == "ftse-set"
                ? [("large_size", "4"), ("large_entry_rank", "3"), ("large_staying_rank", "6"), ("large_reserves", "2")]
                : RandomMarket.SmallIndices;

        Assert.Equal(Results(Load(parent, set), market), Results(Load(file, set), market));
    }

    [Theory]
    [InlineData("2024-02-15", "A")]
    [InlineData("2024-03-01", "A")]
    [InlineData("2024-03-02", "A C")]
    public void A_review_takes_the_value_of_the_day_on_which_it_takes_effect(string date, string members)
    {
        var result = Run(WithSeats($"{{ value: 2, from: {{ {date}: 1 }} }}"));

        Assert.Equal(["A", "B"], result.Members("TOP", "2024-02-01"));
        Assert.Equal(members.Split(' '), result.Members("TOP", "2024-03-01"));
    }

    [Fact]
    public void An_override_holds_on_every_date()
    {
        var result = Run(WithSeats(OneSeatFromMarch), ("seats", "3"));

        Assert.Equal((3, 3), (result.Members("TOP", "2024-02-01").Length, result.Members("TOP", "2024-03-01").Length));
    }

    [Theory]
    [InlineData("3", 3, 3)]
    [InlineData("{ means: Seats }", 2, 1)]
    [InlineData("{ from: { 2024-02-01: 3 } }", 3, 1)]
    [InlineData("{ from: { 2024-03-01: remove } }", 2, 2)]
    [InlineData("{ value: 1, from: { 2024-02-01: 3 } }", 3, 3)]
    public void A_child_replaces_the_dates_with_a_value_and_adds_to_them_without(string seats, int february, int march)
    {
        WithSeats(OneSeatFromMarch);
        var result = Run(small.Folder.Write("child.yaml", $"extends: top.yaml\nparameters:\n  seats: {seats}\n"));

        Assert.Equal((february, march), (result.Members("TOP", "2024-02-01").Length, result.Members("TOP", "2024-03-01").Length));
    }

    [Fact]
    public void A_series_follows_the_dates()
    {
        File.AppendAllText(
            WithSeats(OneSeatFromMarch),
            "series:\n  UP: { level: previous + seats + 0 * Return(TOP), base: { date: 2024-02-01, value: 100 } }\n"
        );
        small.Run("--index", "UP").Exits(0);

        Assert.Matches(
            @"(?s)2024-02-01,UP,[^\n]*,100\.00.*2024-02-29,UP,[^\n]*,102\.00.*2024-03-01,UP,[^\n]*,103\.00",
            small.Read("levels.csv")
        );
    }

    [Fact]
    public void A_new_revision_keeps_the_dates_of_its_parent()
    {
        var revision = small.Folder.PathTo("revision.yaml");
        Cli.Run("new", revision, "--extends", WithSeats(OneSeatFromMarch)).Exits(0);

        Assert.Equal(["A"], Run(revision).Members("TOP", "2024-03-01"));
    }

    [Fact]
    public void The_manifest_gives_the_meaning_and_the_dates()
    {
        WithSeats(OneSeatFromMarch);
        small.Run().Exits(0);
        var manifest = JObject.Parse(small.Read("manifest.json"));

        Assert.Equal("2", (string)manifest["parameters"]["first"]["seats"]);
        Assert.Equal("1", (string)manifest["parameters"]["first from 2024-03-01"]["seats"]);
        Assert.Equal("Number of members", (string)manifest["parameter_meanings"]["seats"]);
    }

    [Fact]
    public void Explain_gives_the_value_at_the_review_with_its_meaning_and_dates()
    {
        string[] command = ["explain", WithSeats(OneSeatFromMarch), "C", "--data", small.Data, "--index", "TOP", "--date", "2024-03-01"];
        var parameter = Cli.Run([.. command, "--json"]).Exits(0).Json["indices"][0]["parameters"][0];
        Assert.Matches("seats +1 +Number of members +2; 1 from 2024-03-01", Cli.Run(command).Out);

        Assert.Equal(
            ["seats", "1", "Number of members", "2; 1 from 2024-03-01"],
            parameter.Children<JProperty>().Select(key => (string)key.Value)
        );
    }

    [Fact]
    public void Diff_lists_a_later_value_as_a_rule_that_differs_from_its_date()
    {
        var undated = small.Folder.Write("undated.yaml", SmallIndex.Yaml);
        Cli.Run("diff", undated, WithSeats(OneSeatFromMarch), "--data", small.Data, "--from", "2024-02-01", "--out", small.Out).Exits(1);

        Assert.Matches(@"parameters\.seats,changed,2,1,.*from 2024-03-01", small.Read("rules.csv"));
    }

    [Theory]
    [InlineData("seats: 0", "seats cannot be '0'")]
    [InlineData("seats: many", "seats cannot be 'many'")]
    [InlineData("seats: { from: { 2024-03-01: -1 } }", "seats cannot be '-1'")]
    [InlineData("seats: { from: { 2024-03-01: many } }", "must be a number")]
    [InlineData("seats: { from: { March: 1 } }", "'March' is not a date")]
    [InlineData("share: { value: 1%, from: { 2024-03-01: 2 } }", "that would be 200%")]
    public void A_bad_value_is_reported_once_where_it_is_written(string parameter, string message)
    {
        var child = small.Folder.Write("child.yaml", $"extends: top.yaml\nparameters:\n  {parameter}\n");
        var problem = Assert.Single(Check(child, new PlanSettings()).Problems.All);

        Assert.Equal((child, 3), (problem.At.File, problem.At.Line));
        Assert.Contains(message, problem.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_parents_own_mistake_is_not_blamed_on_the_child()
    {
        File.WriteAllText(small.Methodology, SmallIndex.Yaml.Replace("count: seats", "count: seats + oops", StringComparison.Ordinal));
        var child = small.Folder.Write("child.yaml", "extends: top.yaml\nparameters: { seats: 1 }\n");

        Assert.Equal(small.Methodology, Assert.Single(Check(child, new PlanSettings()).Problems.All).At.File);
    }

    [Fact]
    public void A_date_that_a_later_edition_overtakes_gives_a_warning()
    {
        small.Folder.Write("editions/a.yaml", File.ReadAllText(WithSeats(OneSeatFromMarch)) + "in_force: 2020-01-01\n");
        small.Folder.Write("editions/b.yaml", SmallIndex.Yaml + "in_force: 2024-02-15\n");
        var folder = small.Folder.PathTo("editions");

        Assert.Contains("never applies", Assert.Single(Check(folder, new PlanSettings()).Problems.All).Message, StringComparison.Ordinal);
        Assert.Equal(["A", "C"], Run(folder).Members("TOP", "2024-03-01"));
    }

    public void Dispose() => small.Dispose();

    private static string[] Results(Plan plan, RandomMarket market)
    {
        var result = Calculator.Run(plan, market.Read(), new RunSettings());
        return
        [
            .. result.Levels.Select(series => $"{series.Index} {series.Variant} {string.Join(' ', series.Exact)}"),
            .. result.Reviews.Select(row => row.ToString()),
            .. result.Changes.Select(row => row.ToString()),
            .. result.Adjustments.Select(row => row.ToString()),
        ];
    }

    private string WithSeats(string seats) =>
        small.Folder.Write("top.yaml", SmallIndex.Yaml.Replace("seats: 2", $"seats: {seats}", StringComparison.Ordinal));

    private static RunResult Run(string path, params (string, string)[] set) =>
        Calculator.Run(
            Load(path, set),
            Tables(("securities", "symbol;A;B;C"), ("prices", SmallIndex.Prices)),
            new RunSettings { From = Day("2024-02-01") }
        );
}
