namespace Engine.Tests.Answers;

/// <summary>On 1 March 2024, the last day, A is worth 3630, B 2900 and C 2750. So two seats go to A and B.</summary>
public sealed class ProFormaTests : IDisposable
{
    private const string ThreeSeats = "parameters: { seats: 3 }";
    private const string Dated = "parameters: { seats: { from: { 2024-04-01: 3 } } }";
    private readonly SmallIndex small = new();

    public ProFormaTests() => Base("");

    private string Current => small.Folder.PathTo("current");

    private string Proposed => small.Folder.PathTo("proposed");

    public void Dispose() => small.Dispose();

    [Theory]
    [InlineData("2024-03-15", "2024-04-01")]
    [InlineData("2024-04-01", "2024-04-01")]
    [InlineData("2024-06-10", "2024-07-01")]
    public void A_coming_edition_is_compared_at_its_first_review(string inForce, string review)
    {
        Edition(inForce, ThreeSeats);

        var text = Board.Text(Diff("--out", small.Out).Exits(1));
        var json = Diff("--json").Exits(1).Json;

        Assert.Contains("pro forma review", text);
        Assert.Contains("TOP would gain 1 member", text);
        Assert.Equal([$"{review} C reserve member parameters.seats True"], Rows(json, "date symbol role_a role_b moved_by pro_forma"));
        Assert.Equal(review, (string)json["pro_forma"].Single()["date"]);
        Assert.Contains($"{review},TOP,C,reserve,member", small.Read("differences.csv"));
        Assert.Contains("TOP, at the pro forma review of", small.Read("report.html"));
    }

    [Fact]
    public void So_is_a_value_dated_ahead()
    {
        small.Folder.Write("proposed/first.yaml", "extends: ../top.yaml\nparameters: { seats: { from: { 2024-05-01: 3 } } }");

        Assert.Equal(["2024-05-01 C"], Rows(Diff("--json").Exits(1).Json, "date symbol"));
    }

    [Fact]
    public void Each_index_has_its_own_first_review()
    {
        const string slow = "{ base: 100, review: { schedule: slow, ranking: close * shares, select: { count: seats } } }";
        Base($"schedules: {{ slow: {{ day: first trading day, months: [Feb, Aug] }} }}\nindices: {{ SLOW: {slow} }}");
        Edition("2024-04-01", ThreeSeats);

        Assert.Equal(["2024-04-01 TOP C", "2024-08-01 SLOW C"], Rows(Diff("--json").Exits(1).Json, "date index symbol"));
    }

    [Fact]
    public void A_change_of_weights_alone_shows()
    {
        Edition("2024-04-01", "indices: { TOP: { weighting: { caps: [{ limit: 50% }] } } }");

        var json = Diff("--json").Exits(1).Json;

        Assert.Empty(json["differences"]);
        var weight = json["weight_differences"].First();
        Assert.Equal(3630.0 / 6530, (double)weight["weight_a"], 9);
        Assert.Equal(0.5, (double)weight["weight_b"], 9);
    }

    [Fact]
    public void An_edition_that_changes_nothing_there_says_that_it_looked()
    {
        Edition("2024-04-01", "indices: { TOP: { weighting: { caps: [{ limit: 90% }] } } }");

        var text = Board.Text(Diff().Exits(0));

        Assert.Contains("Pro forma, both sides have the same members, reserves and weights.", text);
        Assert.Matches(@"No result differs up to \d+ \w+ 2024, nor at the coming review\. 1 index was compared\.", text);
    }

    [Fact]
    public void A_skipped_review_is_compared_with_the_list_that_stands()
    {
        Edition("2024-04-01", "schedules: { monthly: { day: first trading day, months: [Jun] } }");

        Assert.Equal(
            ["2024-04-01 B member reserve", "2024-04-01 C reserve member"],
            Rows(Diff("--json").Exits(1).Json, "date symbol role_a role_b")
        );
    }

    [Fact]
    public void A_coming_index_is_on_one_side_only()
    {
        Edition("2024-04-01", "indices: { ALL: { base: 100, review: { schedule: monthly } } }");

        Assert.StartsWith("ALL", (string)Diff("--json").Exits(1).Json["only_in_b"].Single());
    }

    [Theory]
    [InlineData("2070-01-01", ThreeSeats, 1, "too far beyond the prices")]
    [InlineData("2024-04-01", "fields: { green: number }\nindices: { TOP: { review: { filters: [{ keep: green > 1 }] } } }", 1, "green")]
    [InlineData("2024-04-01", ThreeSeats, 0, "since --to is earlier", "--to", "2024-02-29")]
    public void What_cannot_be_compared_is_not_called_the_same(string inForce, string rules, int status, string why, params string[] more)
    {
        Edition(inForce, rules);

        var text = Board.Text(Diff(more).Exits(status));

        Assert.Contains(why, text);
        Assert.DoesNotContain("The results are the same", text);
    }

    [Fact]
    public void A_series_has_no_review_to_compare()
    {
        Base("series: { TWICE: { base: 100, level: previous * (1 + seats * Return(TOP)) } }");
        Edition("2024-04-01", ThreeSeats);

        Assert.Contains("are not compared for TWICE", Board.Text(Diff("--index", "TWICE").Exits(0)));
    }

    [Theory]
    [InlineData("2024-04-01")]
    [InlineData("2024-02-15")]
    public void A_saved_run_catches_a_coming_edition_until_it_is_approved(string inForce)
    {
        // With no review in March, the second date is before the last price, and its first review after it.
        Base("schedules: { monthly: { day: first trading day, months: [Feb, Apr] } }");
        Edition(inForce, ThreeSeats);
        Cli.Run("run", Current, "--data", small.Data, "--out", small.Out).Exits(0);
        string[] diff = ["diff", small.Out, Proposed, "--data", small.Data];

        Assert.Equal(["2024-04-01 C reserve member"], Rows(Cli.Run([.. diff, "--json"]).Exits(1).Json, "date symbol role_a role_b"));
        Cli.Run([.. diff, "--approve"]).Exits(0);
        Assert.Contains("The results are the same", Cli.Run(diff).Exits(0).Out);
    }

    [Theory]
    [InlineData(false, "reserve member")]
    [InlineData(true, "member reserve")]
    public void A_coming_edition_in_one_file_shows_at_the_past_reviews(bool isFirst, string roles)
    {
        var next = File("next", $"in_force: 2024-06-10\n{ThreeSeats}");
        string[] sides = isFirst ? [next, Current] : [Current, next];

        var json = Cli.Run(["diff", .. sides, "--data", small.Data, "--json"]).Exits(1).Json;

        Assert.Equal([$"2024-02-01 C {roles}", $"2024-03-01 B {roles}"], Rows(json, "date symbol role_a role_b"));
    }

    [Fact]
    public void A_coming_date_on_the_same_rules_is_no_difference()
    {
        var text = Cli.Run("diff", Current, File("next", "in_force: 2070-01-01"), "--data", small.Data).Exits(0).Out;

        Assert.Contains("The results are the same", text);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Rules_that_have_made_no_difference_are_compared_at_the_next_review(bool isSaved)
    {
        // On a new last day A costs 1000, which only the next review sees.
        small.Folder.Write("data/prices.csv", SmallIndex.Prices + "2024-03-04,A,1000,100\n2024-03-04,B,29,100\n2024-03-04,C,27.5,100\n");
        const string rules = "indices: { TOP: { review: { filters: [{ keep: close < most }] } } }\nparameters: { most: ";
        var (now, next) = (File("now", rules + "9000 }"), File("next", rules + "900 }"));
        Cli.Run("run", now, "--data", small.Data, "--out", small.Out).Exits(0);

        var json = Cli.Run("diff", isSaved ? small.Out : now, next, "--data", small.Data, "--json").Exits(1).Json;

        Assert.Contains("2024-04-01 A member out", Rows(json, "date symbol role_a role_b"));
        Assert.All(json["differences"], row => Assert.Equal("2024-04-01", (string)row["date"]));
    }

    [Theory]
    [InlineData(Dated, "", "2024-04-01 C member reserve")]
    [InlineData(Dated, "parameters: { seats: { from: { 2024-04-01: 1 } } }", "2024-04-01 C member")]
    [InlineData(Dated, Dated + "\nindices: { TOP: { weighting: { caps: [{ limit: 90% }] } } }", null)]
    [InlineData(Dated, "", "2024-04-01 C member reserve", "--to", "2024-12-31")]
    [InlineData("", "in_force: 2024-04-01", null)]
    [InlineData(
        "parameters: { spare: { value: 1, from: { 2024-03-20: 2 } } }",
        "parameters: { spare: { value: 1, from: { 2024-03-20: 2 } }, seats: { from: { 2024-03-10: 3 } } }",
        "2024-04-01 C reserve member"
    )]
    public void A_coming_change_that_a_saved_run_cannot_show_needs_approval(string then, string now, string? row, params string[] more)
    {
        Cli.Run("run", File("rules", then), "--data", small.Data, "--out", small.Out).Exits(0);
        string[] diff = ["diff", small.Out, File("rules", now), "--data", small.Data];

        var text = Board.Text(Cli.Run([.. diff, .. more]).Exits(1));
        var rows = Rows(Cli.Run([.. diff, .. more, "--json"]).Exits(1).Json, "date symbol role_a role_b").ToList();

        Assert.Contains("approve it with --approve", text);
        Assert.DoesNotContain("both sides have the same members", text);
        Assert.True(row is null ? rows.Count == 0 : rows.Exists(own => own.StartsWith(row, StringComparison.Ordinal)));
        Cli.Run([.. diff, "--approve"]).Exits(0);
        Assert.Contains("The results are the same", Cli.Run(diff).Exits(0).Out);
    }

    [Fact]
    public void A_parameter_set_over_a_saved_coming_value_is_compared_and_needs_no_approval()
    {
        Cli.Run("run", File("rules", Dated), "--data", small.Data, "--out", small.Out).Exits(0);

        var text = Board.Text(Cli.Run("diff", small.Out, File("rules", Dated), "--data", small.Data, "--set-b", "seats=2").Exits(1));

        Assert.Contains("TOP would lose 1 member", text);
        Assert.DoesNotContain("--approve", text);
    }

    [Fact]
    public void A_postponed_value_shows_at_the_review_that_it_misses()
    {
        var (now, later) = (File("now", "in_force: 2020-01-01\n" + Dated), File("later", Dated.Replace("04-01", "04-02")));

        var text = Board.Text(Cli.Run("diff", now, later, "--data", small.Data, "--out", small.Out).Exits(1));

        Assert.Contains("At the pro forma review of 1 Apr 2024, TOP would lose 1 member", text);
        Assert.Contains("In force from 1 Jan 2020; parameters change on 1 Apr 2024", small.Read("report.html"));
        Assert.Contains("from 2024-04-01 before 2024-04-02", small.Read("report.html"));
    }

    [Theory]
    [InlineData("run", "--no-write", "--strict")]
    [InlineData("sweep", "--vary", "seats=1,2", "--strict")]
    [InlineData("diff", "--set-b", "seats=2", "--strict")]
    [InlineData("reconcile")]
    public void A_last_day_beyond_the_prices_is_told(string command, params string[] more)
    {
        small.Folder.Write("data/prices.csv", SmallIndex.Prices.Replace("C,10,", "C,19,"));
        small.Folder.Write("data/levels.csv", "date,index,level\n2024-02-01,TOP,100\n2024-02-29,TOP,110\n2024-03-01,TOP,121\n");
        string[] call = [command, small.Methodology, .. more, "--data", small.Data, "--to"];

        Assert.Contains(
            "--to 2024-12-31 lies beyond the prices, so the levels end on 2024-03-01",
            Cli.Run([.. call, "2024-12-31"]).Exits(0).Error
        );

        // A Sunday: no day of trading is missing.
        Assert.DoesNotContain("beyond the prices", Cli.Run([.. call, "2024-03-03"]).Exits(0).Error);
    }

    private static IEnumerable<string> Rows(Newtonsoft.Json.Linq.JObject json, string columns) =>
        json["differences"].Select(row => string.Join(' ', columns.Split(' ').Select(column => $"{row[column]}")));

    private string File(string name, string rules)
    {
        small.Folder.Write($"{name}.yaml", $"extends: top.yaml\n{rules}");
        return small.Folder.PathTo($"{name}.yaml");
    }

    private void Base(string rules)
    {
        small.Folder.Write("current/first.yaml", $"extends: ../top.yaml\nin_force: 2020-01-01\n{rules}");
        small.Folder.Write("proposed/first.yaml", $"extends: ../top.yaml\nin_force: 2020-01-01\n{rules}");
    }

    private void Edition(string inForce, string rules) =>
        small.Folder.Write("proposed/second.yaml", $"extends: first.yaml\nedition: second\nin_force: {inForce}\n{rules}");

    private CliResult Diff(params string[] more) => Cli.Run(["diff", Current, Proposed, "--data", small.Data, .. more]);
}
