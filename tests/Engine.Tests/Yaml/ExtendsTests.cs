using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Yaml;

public sealed class ExtendsTests : IDisposable
{
    public const string Parent = """
        name: Parent
        currency: THB
        parameters:
          floor: { rule: 3.1, value: 20% }
          top: 50
        indices:
          A:
            review:
              from: [x, y]
              filters:
                - { rule: 4.1, name: Float, keep: free_float >= floor }
                - { rule: 4.1, name: Age, keep: months > 6 }
                - { rule: 4.2, keep: value > 0 }
              select: 50
              reserves: 5
          B: { members: A }
        events:
          - { name: Leave, when: delisting, in: A, then: add }
        """;

    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    private (MethodologySource Source, IReadOnlyList<Problem> Problems) Load(string reference, ReadOptions options = null)
    {
        var problems = new ProblemList();
        return (MethodologyReader.Load(folder.PathTo(reference), problems, options), problems.InReadingOrder());
    }

    [Fact]
    public void An_events_delay_replaces_the_parents_in_either_form()
    {
        folder.Write("first.yaml", Parent.Replace("then: add", "then: add, after: 1 month"));
        folder.Write("second.yaml", "extends: first.yaml\nevents: [{ name: Leave, holds_from: delisted }]");
        folder.Write("third.yaml", "extends: second.yaml\nevents: [{ name: Leave, after: 2 days }]");

        var (second, third) = (Load("second.yaml").Source.Editions[0].Events[0], Load("third.yaml").Source.Editions[0].Events[0]);

        Assert.Equal((null, "delisted"), (second.After?.Text, second.HoldsFrom?.Text));
        Assert.Equal(("2 days", null), (third.After?.Text, third.HoldsFrom?.Text));
    }

    [Theory]
    [InlineData("big: close > 5", null)]
    [InlineData("big: { value: close > 5 }", null)]
    [InlineData("big: { any: [close > 5] }", null)]
    [InlineData("big: { all: [close > 5] }", null)]
    [InlineData("big: { value: close > 5, name: ~ }", null)]
    [InlineData("big: { value: close > 5, name: Dear }", "Dear")]
    [InlineData("big: { all: [{ name: Price, keep: close > 5 }] }", "Large")]
    [InlineData("big: { assumption: Mine }", "Large")]
    public void A_measure_whose_expression_is_replaced_loses_the_parents_name_and_keeps_its_clause(string measure, string? name)
    {
        folder.Write("first.yaml", Parent + "\nmeasures: { big: { rule: 2.1, name: Large, all: [{ name: Price, keep: close > 1 }] } }");
        folder.Write("second.yaml", $"extends: first.yaml\nmeasures:\n  {measure}");

        var (source, problems) = Load("second.yaml");

        Assert.Empty(problems);
        var big = source.Editions[0].Measures.Get("big");
        Assert.Equal((name, "2.1"), (big.Name, big.Rule));
    }

    private MethodologyDefinition Child(string yaml)
    {
        folder.Write("base/parent.yaml", Parent);
        folder.Write("mine/child.yaml", "extends: ../base/parent.yaml\n" + yaml);
        var (source, problems) = Load("mine/child.yaml");
        Assert.Empty(problems);
        return source.Editions[0];
    }

    [Fact]
    public void Sections_merge_deeply_whichever_side_is_a_plain_value()
    {
        var child = Child(
            "parameters: { floor: 15% }\nindices: { A: { review: { from: z, select: { buffer: { enter: 40, stay: 60 } } } } }"
        );
        var (floor, review) = (child.Parameters.Get("floor"), child.Indices.Get("A").Review);

        Assert.Equal(("Parent", "3.1", "15%", "50"), (child.Name, floor.Rule, floor.Value.Text, child.Parameters.Get("top").Value.Text));
        Assert.Equal(
            ("z", "50", "40", 3),
            (Assert.Single(review.From).Text, review.Select.Count.Text, review.Select.Buffer.Enter.Text, review.Filters.Count)
        );
        Assert.Equal(("child.yaml", "parent.yaml"), (Path.GetFileName(floor.Value.At.File), Path.GetFileName(review.Select.Count.At.File)));
    }

    [Theory]
    [InlineData("{ name: Age, keep: months > 3 }", "free_float >= floor|months > 3|value > 0")]
    [InlineData("{ rule: 4.2, keep: value > 1 }", "free_float >= floor|months > 6|value > 1")]
    [InlineData("{ rule: 4.1, name: Size, keep: big }", "free_float >= floor|months > 6|value > 0|big")]
    [InlineData("[big, { name: Float, remove: true }]", "months > 6|value > 0|big")]
    [InlineData("[]", "")]
    [InlineData("remove", "")]
    public void Filters_merge_by_name_or_rule(string filters, string expected) =>
        Assert.Equal(
            expected,
            string.Join(
                '|',
                Child($"indices: {{ A: {{ review: {{ filters: {filters} }} }} }}")
                    .Indices.Get("A")
                    .Review.Filters.Select(filter => filter.Keep)
            )
        );

    [Theory]
    [InlineData("~")]
    [InlineData("remove")]
    [InlineData("{ remove: true }")]
    public void A_value_can_be_removed(string removal)
    {
        var child = Child($"indices:\n  B: {removal}\n  A:\n    review:\n      reserves: {removal}");

        Assert.Null(Assert.Single(child.Indices).Value.Review.Reserves);
    }

    [Fact]
    public void The_step_called_remove_is_no_removal() =>
        Assert.Equal(StepKind.Remove, Child("events: [{ name: Leave, then: remove }]").Events.Single().Then.Single().Do);

    [Fact]
    public void None_empties_an_inherited_list() => Assert.Empty(Child("events: none").Events);

    [Fact]
    public void An_id_in_another_case_gets_a_suggestion()
    {
        folder.Write("parent.yaml", Parent);
        folder.Write("child.yaml", "extends: parent.yaml\nparameters: { Top: 40 }\nindices: { a: { base: 100 } }");

        Assert.Equal(
            [(Severity.Warning, 2, "did you mean 'top'?"), (Severity.Warning, 3, "did you mean 'A'?")],
            Load("child.yaml").Problems.Select(problem => (problem.Severity, problem.At.Line, problem.Hint))
        );
    }

    [Fact]
    public void An_id_can_be_replaced_by_one_in_another_case() =>
        Assert.Equal(["A", "b"], Child("indices: { b: { members: A }, B: remove }").Indices.Select(index => index.Id));

    [Fact]
    public void Inputs_are_named_from_the_first_file_and_hashed()
    {
        Child("");
        var before = Load("mine/child.yaml").Source.Inputs;
        folder.Write("base/parent.yaml", Parent + "\n");
        var after = Load("mine/child.yaml").Source.Inputs;

        Assert.Equal(["../base/parent.yaml", "child.yaml"], before.Select(input => input.Name));
        Assert.Equal([false, true], before.Zip(after, (a, b) => a.Hash == b.Hash));
    }

    [Fact]
    public void A_folder_gives_its_editions_oldest_first()
    {
        folder.Write("series/a.yaml", "extends: b.yml\nin_force: 2024-01-01");
        folder.Write("series/b.yml", Reading.Head + "in_force: 2020-01-01");
        folder.Write("series/a.scenarios.yaml", "scenarios: []");
        folder.Write("series/drafts/c.yaml", "unfinished");

        var (source, problems) = Load("series");

        Assert.Empty(problems);
        Assert.Equal([2020, 2024], source.Editions.Select(edition => edition.InForce.Value.Year));
        Assert.Equal(["a.yaml", "b.yml"], source.Inputs.Select(input => input.Name));
    }

    [Fact]
    public void Unsaved_text_stands_in_for_a_parent()
    {
        Child("");
        var options = new ReadOptions
        {
            Unsaved = new Dictionary<string, string> { [folder.PathTo("base/parent.yaml")] = "name: Edited\ncurrency: USD" },
        };

        Assert.Equal("Edited", Load("mine/child.yaml", options).Source.Editions[0].Name);
    }

    [Fact]
    public Task Mistakes_between_files_are_located()
    {
        folder.Write("parent.yaml", Parent);
        (string Name, string Yaml)[] files =
        [
            ("ambiguous.yaml", "extends: parent.yaml\nindices: { A: { review: { filters: { rule: 4.1, keep: x } } } }"),
            (
                "twice.yaml",
                "extends: parent.yaml\nindices: { A: { review: { filters: [{ rule: 4.2, keep: x }, { rule: 4.2, keep: y }] } } }"
            ),
            (
                "absent.yaml",
                "extends: parent.yaml\nindices: { A: { review: { filters: { name: Flaot, remove: true }, reserve: ~ } }, C: remove }"
            ),
            ("lost.yaml", "extends: parnet.yaml"),
            ("several.yaml", "extends: [parent.yaml, lost.yaml]"),
            ("circle.yaml", "extends: ./circle.yaml"),
            ("same/a.yaml", Reading.Head + "in_force: 2020-01-01"),
            ("same/b.yaml", Reading.Head + "in_force: 2020-01-01"),
            ("same/c.yaml", Reading.Head),
            ("series.yaml", "extends: same"),
            ("empty/notes.txt", ""),
            ("guarded/child.yaml", "extends: ../parent.yaml"),
        ];
        Array.ForEach(files, file => folder.Write(file.Name, file.Yaml));
        var guard = new ReadOptions { MayRead = path => path.StartsWith(folder.PathTo("guarded"), StringComparison.Ordinal) };

        var problems = files
            .Select(file => file.Name.Split('/')[0])
            .Distinct()
            .Select(name => Load(name, name == "guarded" ? guard : null).Problems)
            .ToList();

        Assert.All(problems, Assert.NotEmpty);
        return Verifier.Verify(
            Reading.Show(problems.SelectMany(each => each)).Replace('\\', '/').Replace(folder.Root.Replace('\\', '/') + "/", "")
        );
    }
}
