using Engine.Tests.Calculation;
using MethodologyEngine.Calculation;
using MethodologyEngine.Import;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication.Inputs;
using MethodologyEngine.Publication.Rules;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Publishing;

public sealed class RulesSpliceTests : IDisposable
{
    private static readonly DateOnly First = Day("2024-02-01");
    private static readonly DateOnly Published = Day("2024-02-29");

    private readonly SmallIndex index = new();

    public static TheoryData<string> BuiltInNames =>
        [.. BuiltIns.Names.Where(name => !name.StartsWith("examples", StringComparison.Ordinal))];

    public void Dispose() => index.Dispose();

    [Fact]
    public void A_changed_rule_is_a_correction_and_counts_from_the_first_unpublished_day()
    {
        var kept = KeptRules.Of(Load(SmallIndex.Yaml));

        var splice = RulesSplice.Of(kept, Load(SmallIndex.Yaml.Replace("seats: 2", "seats: 1")), First, Published);

        var correction = Assert.Single(splice.Corrections);
        Assert.Equal(("parameters.seats", "2", "1"), (correction.Subject, correction.Used, correction.Now));
        Assert.Equal((First, Day("2024-03-01"), 4), (correction.Date, correction.CountsFrom, correction.At.Line));
        File.Delete(index.Methodology);
        foreach (var plan in new[] { splice.Plan, KeptRules.Load(splice.Parts, allowScripts: false) })
        {
            var result = Calculator.Run(plan, MarketReader.Read(index.Data), new RunSettings { From = First });
            Assert.Equal(["A", "B"], result.Members("TOP", "2024-02-01"));
            Assert.Equal(["A"], result.Members("TOP", "2024-03-01"));
        }
    }

    [Theory]
    [InlineData("name: Top two", "# A comment\nname: The top two")]
    [InlineData("rule: \"3.10\"", "rule: \"3.11\"")]
    [InlineData("seats", "places")]
    [InlineData("{ seats: 2 }", "{ seats: { value: 2, from: { 2024-03-01: 1 } } }")]
    [InlineData("currency: THB", "currency: THB\npublication: { missing_prices: 50% }")]
    public void A_change_that_bears_on_no_published_day_is_no_correction(string old, string fresh)
    {
        var kept = KeptRules.Of(Load(SmallIndex.Yaml));
        var current = Load(SmallIndex.Yaml.Replace(old, fresh));

        var splice = RulesSplice.Of(kept, current, First, Published);

        Assert.Empty(splice.Corrections);
        Assert.Same(current.Plan, splice.Plan);
    }

    [Theory]
    [InlineData("2024-02-29", true)]
    [InlineData("2024-03-01", false)]
    public void A_new_edition_is_a_correction_only_if_it_comes_too_late(string inForce, bool isCorrection)
    {
        index.Folder.Write("editions/1.yaml", SmallIndex.Yaml + "in_force: 2020-01-01");
        var kept = KeptRules.Of(LoadFrom(index.Folder.PathTo("editions")));
        index.Folder.Write("editions/2.yaml", $"extends: 1.yaml\nin_force: {inForce}\nparameters: {{ seats: 1 }}");

        var splice = RulesSplice.Of(kept, LoadFrom(index.Folder.PathTo("editions")), First, Published);

        Assert.Equal(isCorrection ? [Published] : [], splice.Corrections.Select(correction => correction.Date));
        Assert.Equal(("2", "1"), (SeatsOn(splice.Plan, Published), SeatsOn(splice.Plan, Day("2024-03-01"))));
    }

    [Fact]
    public void Each_day_keeps_the_value_of_its_own_evening_and_each_correction_its_date()
    {
        var random = new Random(18);
        var versions = Enumerable.Range(1, 3).Select(seats => Load(SmallIndex.Yaml, ("seats", $"{seats}"))).ToArray();
        for (var trial = 0; trial < 10; trial++)
        {
            IReadOnlyList<InputPart> parts = [];
            List<string> given = [];
            for (var day = 0; day < 7; day++)
            {
                var current = versions[random.Next(3)];
                var seats = current.Settings.Parameters["seats"];
                var splice = RulesSplice.Of(parts, current, First, First.AddDays(day - 1));
                var expected = given
                    .Distinct()
                    .Where(used => used != seats)
                    .Select(used => (used, First.AddDays(given.IndexOf(used)), (DateOnly?)First.AddDays(given.LastIndexOf(used) + 1)));
                Assert.Equal(expected, splice.Corrections.Select(one => (one.Used, one.Date, one.CountsFrom)));

                given.Add(seats);
                parts = splice.Parts;
                var reloaded = KeptRules.Load(parts, allowScripts: false);
                Assert.Equal(given, given.Select((_, past) => SeatsOn(reloaded, First.AddDays(past))));
                Assert.Equal(1 + given.Zip(given.Skip(1)).Count(pair => pair.First != pair.Second), reloaded.Editions.Count);
                Assert.Equal(seats, KeptRules.Settings(parts)["seats"]);
            }
        }
    }

    [Theory]
    [MemberData(nameof(BuiltInNames))]
    public void A_built_in_comes_back_from_the_record_with_the_same_rules(string name)
    {
        var current = LoadFrom(name);
        var commented = KeptRules
            .Of(current)
            .Select(part =>
                part.Key.StartsWith("file ", StringComparison.Ordinal)
                    ? part with
                    {
                        Content = (byte[])[.. part.Content.Span, .. "\n#"u8],
                    }
                    : part
            )
            .ToList();

        Assert.Empty(RulesSplice.Of(commented, current, First, Day("2030-01-01")).Corrections);
        Assert.Equal(current.Plan.Editions.Select(Summary), KeptRules.Load(commented, allowScripts: true).Editions.Select(Summary));

        static string Summary(EditionPlan edition) =>
            string.Join(' ', [edition.Definition.InForce, .. edition.Parameters, .. edition.Indices.Select(one => one.Id)]);
    }

    [Fact]
    public void A_kept_script_runs_only_when_scripts_are_allowed()
    {
        var scripted =
            SmallIndex.Yaml.Replace("close * shares", "twice(close)")
            + "functions: { twice: { takes: { x: number }, returns: number, code: return 2 * x; } }";
        var kept = KeptRules.Of(Load(scripted));

        var refusal = Assert.Throws<ProblemException>(() => KeptRules.Load(kept, allowScripts: false));

        Assert.Contains("--allow-scripts", refusal.Message);
        Assert.Contains("top.yaml (as kept in the record)", refusal.Message);
    }

    [Fact]
    public void Rules_that_no_edition_could_bring_in_are_refused()
    {
        var kept = KeptRules.Of(Load(SmallIndex.Yaml));
        var current = Load(SmallIndex.Yaml.Replace("THB", "USD"));

        var refusal = Assert.Throws<ProblemException>(() => RulesSplice.Of(kept, current, First, Published));

        Assert.Contains("cannot follow the record's as a new edition from 2024-03-01", refusal.Message);
        Assert.Contains("is in USD", refusal.Message);
    }

    private static string SeatsOn(Plan plan, DateOnly date) =>
        (plan.Editions.Skip(1).LastOrDefault(edition => edition.Definition.InForce <= date) ?? plan.Editions[0]).Parameters["seats"];

    private static LoadedMethodology LoadFrom(string reference, params (string Name, string Value)[] set)
    {
        var problems = new ProblemList();
        var loaded = LoadedMethodology.TryLoad(
            reference,
            new PlanSettings { Parameters = set.ToDictionary(), AllowScripts = true },
            problems
        );
        problems.ThrowIfErrors();
        return loaded;
    }

    private LoadedMethodology Load(string yaml, params (string Name, string Value)[] set) =>
        LoadFrom(index.Folder.Write("top.yaml", yaml), set);
}
