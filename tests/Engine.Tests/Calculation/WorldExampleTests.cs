using MethodologyEngine.Calculation;
using MethodologyEngine.Demo.World;
using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

/// <summary>The examples that run on the made-up world market. <see cref="Scenarios.ShippedScenarioTests"/> runs their scenarios.</summary>
public class WorldExampleTests
{
    private const int MostLines = 75;
    private static readonly Lazy<Market> Market = new(WorldMarket.Create);

    public static TheoryData<string> Examples() =>
        [
            .. BuiltIns
                .Names.Where(name => name.StartsWith("examples/", StringComparison.Ordinal))
                .Where(name => DefinitionOf(name).MadeUpMarket == MadeUpMarket.World),
        ];

    [Theory]
    [MemberData(nameof(Examples))]
    public void It_runs_for_years_on_its_built_in_market_without_a_warning(string example)
    {
        var (plan, problems) = Check(example, new());
        Assert.Empty(problems.All);

        var result = Calculator.Run(plan, Market.Value, new RunSettings());

        Assert.Equal("", string.Join('\n', result.Warnings));
        Assert.Empty(result.Skipped);
        Assert.InRange(result.From.Year, 2020, 2021);
        Assert.All(plan.Editions[^1].Published, index => Assert.Equal(WorldMarket.End, result.Series(index.Id).Dates[^1]));
        Assert.All(result.Levels, series => Assert.InRange(series.Exact[^1] / series.Exact[0], 0.5, 3));
    }

    [Fact]
    public void The_giants_of_the_market_reach_the_caps()
    {
        var result = Calculator.Run(Load("examples/select-sector"), Market.Value, new RunSettings());

        Assert.Equal(0.23, result.Reviews.Max(seat => seat.Weight.Value), 1e-9);
    }

    [Theory]
    [MemberData(nameof(Examples))]
    public void It_is_plain_and_has_scenarios(string example)
    {
        var definition = DefinitionOf(example);
        var formulas = FormulasIn(definition, LanguageDescription.Methodology).ToList();

        Assert.InRange(File.ReadAllLines(Repository.PathTo($"methodologies/{example}.yaml")).Length, 1, MostLines);
        Assert.Empty(definition.Functions);
        Assert.NotEmpty(formulas);
        Assert.All(formulas, formula => Assert.True(IsPlain(formula), formula.Text));
        Assert.True(BuiltIns.Has($"examples/scenarios/{Path.GetFileName(example)}.scenarios.yaml"));
    }

    [Theory]
    [InlineData("Days(5).Beta(d => d.close, d => d.value) > (a ?? b ? 1 : 2)", true)]
    [InlineData("Months(3).All(m => m.Days.Any(d => d.has_traded))", false)]
    [InlineData("a ? 1 : b ? 2 : 3", false)]
    public void What_is_nested_is_not_plain(string text, bool isPlain) => Assert.Equal(isPlain, IsPlain(new Formula(text, new(""))));

    [SkippableTheory]
    [InlineData("staged-caps", 1e-8)]
    [InlineData("sector-capped", 1e-8)]
    [InlineData("equal-replacements", 1e-8)]
    [InlineData("global-theme", 1e-8)]
    [InlineData("dividend-growers", 1e-8)]
    [InlineData("sector-leaders", 1e-8)]
    [InlineData("climate", 1e-5)]
    [InlineData("minimum-variance", 1e-5)]
    public void It_grows_as_a_separate_calculation_does_on_another_market(string example, double tolerance)
    {
        var rows = SharedRows($"cases/made-world/expected/{example}/growth.csv");
        var settings = new RunSettings { From = Day(rows[0][0]) };

        var result = Calculator.Run(Load($"examples/{example}"), SharedMarket("cases/made-world/data"), settings);

        var variants = rows.GroupBy(row => (Index: row[1], Variant: Enum.Parse<Variant>(row[2], ignoreCase: true))).ToList();
        Assert.Equal([Variant.Price, Variant.Total], variants.Select(expected => expected.Key.Variant));
        Assert.All(variants, expected =>
        {
            var series = result.Series(expected.Key.Index, expected.Key.Variant, "USD");
            Assert.Equal(expected.Select(row => Day(row[0])), series.Dates);
            var gaps = expected.Select((row, i) => Math.Abs((series.Exact[i] / series.Exact[0] / Number(row[4])) - 1));
            Assert.InRange(gaps.Aggregate(Math.Max), 0, tolerance);
        });
    }

    private static MethodologyDefinition DefinitionOf(string example) => MethodologyReader.Load(example, new ProblemList()).Editions[^1];

    private static IEnumerable<Formula> FormulasIn(object value, Shape shape) =>
        value switch
        {
            Formula formula => [formula],
            INamed named => FormulasIn(named.Content, shape),
            Section => shape.Keys.SelectMany(key => FormulasIn(key.Property.GetValue(value), key.Shape)),
            IEnumerable<object> items => items.SelectMany(item => FormulasIn(item, shape.Item)),
            _ => [],
        };

    private static bool IsPlain(Formula formula) =>
        FormulaParser.Parse(formula, new ProblemList()) is { } syntax && Depth(syntax, Form.Lambda) <= 1 && Depth(syntax, Form.Choice) <= 1;

    private static int Depth(Syntax syntax, Form form) =>
        (syntax.Form == form ? 1 : 0) + syntax.Parts.Select(part => Depth(part, form)).DefaultIfEmpty().Max();
}
