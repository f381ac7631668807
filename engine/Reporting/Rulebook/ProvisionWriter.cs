using MethodologyEngine.Analysis.Wording;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Reporting.Rulebook;

/// <summary>Sets rules out. It remembers what it has told, so that each term is defined where it is first needed.</summary>
internal sealed class ProvisionWriter(MethodologyDefinition edition, bool showsCode)
{
    private readonly Terms terms = new(edition);
    private readonly Dictionary<Section, string> places = new(ReferenceEqualityComparer.Instance);

    public RuleLines Lines { get; } = new(edition);

    /// <summary>The index or the part of the page that is being written.</summary>
    public string Place { get; set; } = "";

    public static Block[] Block(IEnumerable<Provision> provisions) => provisions.ToList() is [_, ..] all ? [new Provisions(all)] : [];

    public static Provision Plain(string title, string text) => new(null, title, [new(text)]);

    public static string Label(Cited rule, string otherwise) =>
        (rule.Name ?? otherwise) + (rule.Rule is null ? "" : $" ({Provision.Cite(rule.Rule)})");

    public string Prose(string text) => terms.Prose(text);

    public string? Assumption(Section section) => section is Cited { Assumption: { } text } ? $"Assumption: {Prose(text)}" : null;

    /// <summary>Where a section was told first. Null if it has not been.</summary>
    public string? PlaceOf(Section section) => places.GetValueOrDefault(section);

    /// <summary>A section, those inside it, and the terms that they are the first to need.</summary>
    /// <param name="key">The key that it stands under, where its words depend on that.</param>
    public List<Provision> Of(Section? section, string title, string? key = null, int depth = 0) =>
        section is null ? [] : Of(section, Lines.Of(section, title, around: new(Key: key)), depth);

    public List<Provision> Of(Section section, IEnumerable<RuleLine> lines, int depth = 0)
    {
        places.TryAdd(section, Place);
        return [.. lines.SelectMany(line => WithTerms(line, depth + line.Depth))];
    }

    public List<Provision> OfSeries(SeriesDefinition series)
    {
        terms.Local = [.. Terms.Of(MentionKind.Measure, series.Measures)];
        List<Provision> all =
        [
            .. Of(series, Lines.Of(series with { Name = null, Measures = [] }, "Level").Select(line => line with { Depth = 0 })),
            .. terms.Local.SelectMany(term => Define(term, 0)),
        ];
        terms.Local = [];
        return all;
    }

    /// <summary>The universes that lead to these, each with its tests. One that was told before is repeated in brief.</summary>
    public List<Provision> OfUniverses(IEnumerable<Scalar> names)
    {
        var chain = Chain(names.Select(name => name.Text));
        var fresh = chain.Where(universe => places.TryAdd(universe.Content, Place)).ToList();
        List<Provision> all = [];
        for (var i = 0; i < chain.Count; i++)
        {
            if (fresh.Contains(chain[i]))
            {
                all.AddRange(Tell(chain[i], 0, isTerm: false));
                continue;
            }

            var first = i;
            while (i + 1 < chain.Count && !fresh.Contains(chain[i + 1]) && Continues(i))
            {
                i++;
            }

            all.Add(Recap(chain[first..(i + 1)]));
        }

        return all;

        // One list can stand for universes that each only narrow the one before.
        bool Continues(int i) =>
            chain[i + 1].Content is UniverseDefinition { From: [var from], Symbols: [] }
            && from.Text == chain[i].Id
            && chain[i].Content is UniverseDefinition { Relax: null };
    }

    /// <summary>What no index needs. It is still part of the methodology.</summary>
    public List<Provision> Untold() =>
        [
            .. edition.Events.Where(rule => PlaceOf(rule) is null).SelectMany(rule => Of(rule, "Event")),
            .. edition.Factors.Where(factor => PlaceOf(factor.Value) is null).SelectMany(factor => Of(factor.Value, "Factor", "factor")),
            .. terms.All.Where(term => term.Kind is not (MentionKind.Field or MentionKind.Parameter)).SelectMany(term => Define(term, 0)),
        ];

    public List<Provision> Fields() =>
        [
            .. terms
                .All.Where(term => term.Kind == MentionKind.Field)
                .Select(term =>
                    Alone(Lines.Own(term.Content, English.Capital(English.Words(term.Id)))) with
                    {
                        Code = showsCode ? [term.Id] : [],
                    }
                ),
        ];

    private List<Term> Chain(IEnumerable<string> names) =>
        [
            .. names
                .Select(name => terms.Find(MentionKind.Universe, name))
                .OfType<Term>()
                .SelectMany(term => Chain(((UniverseDefinition)term.Content).From.Select(name => name.Text)).Append(term))
                .Distinct(),
        ];

    private Provision Recap(List<Term> run)
    {
        var universes = run.ConvertAll(term => (UniverseDefinition)term.Content);
        List<Point> tests =
        [
            .. universes.SelectMany(universe => universe.Filters).Select(test => Brief(test, "Test")),
            .. universes.Select(universe => universe.Relax).OfType<Cited>().Select(relax => Brief(relax, "Relaxation")),
        ];
        var earlier = English.List([.. universes.Select(PlaceOf).OfType<string>().Distinct()], "and");
        var start = Lines.Own(universes[0], "").Statement.Text;
        var lead = tests.Count == 0 ? start : $"{start} These tests follow in order, with the terms and assumptions given under {earlier}:";
        return new(universes[^1].Rule, Prose(run[^1].Title), [new(lead, tests)]);

        Point Brief(Cited rule, string unnamed) =>
            new(string.Join(' ', Lines.Of(rule, "").Select(line => line.Statement.Text))) { Label = Prose(Label(rule, unnamed)) };
    }

    private List<Provision> Define(Term term, int depth)
    {
        var needed = term.Kind == MentionKind.Universe ? Chain([term.Id]) : [term];
        return [.. needed.Where(one => places.TryAdd(one.Content, Place)).ToList().SelectMany(one => Tell(one, depth, isTerm: true))];
    }

    private List<Provision> Tell(Term term, int depth, bool isTerm)
    {
        var lines = Lines.Of(term.Content, term.Title).ToList();

        // What a definition needs in turn stands level with it, or a long chain would run off the page.
        List<Provision> all =
        [
            .. WithTerms(lines[0], depth, isTerm ? depth : depth + 1),
            .. lines.Skip(1).SelectMany(line => WithTerms(line, depth + line.Depth)),
        ];
        all[0] = all[0] with { Title = Prose(term.Title), Code = showsCode ? [$"{term.Id}:", .. all[0].Code] : [] };
        return isTerm ? all.ConvertAll(provision => provision with { IsTerm = true }) : all;
    }

    private List<Provision> WithTerms(RuleLine line, int depth, int? depthOfTerms = null)
    {
        var used = line.Passage.Mentions.Select(mention => terms.Find(mention.Kind, mention.Id)).OfType<Term>().Distinct().ToList();
        var defined = used.FindAll(NeedsDefinition);
        var own = Alone(line);
        string[] notes =
        [
            .. own.Notes,
            .. used.SelectMany(ParameterNotes),
            .. defined
                .Where(term => term.Kind is not (MentionKind.Universe or MentionKind.Schedule) && (PlaceOf(term.Content) ?? Place) != Place)
                .GroupBy(term => PlaceOf(term.Content), term => term.Quoted)
                .Select(earlier => $"Defined under {earlier.Key}: {English.List([.. earlier], "and")}."),
        ];
        return [own with { Depth = depth, Notes = notes }, .. defined.SelectMany(term => Define(term, depthOfTerms ?? depth + 1))];
    }

    // A parameter's value stands in the sentence. A column of the data is defined only if there is more to say than its name.
    private static bool NeedsDefinition(Term term) =>
        term.Content switch
        {
            ParameterDefinition => false,
            FieldDefinition field => field is not { Rule: null, Assumption: null, Default: null },
            _ => true,
        };

    // A sentence has a parameter's values, but not its assumption.
    private IEnumerable<string> ParameterNotes(Term term) =>
        term.Content is ParameterDefinition { Assumption: { } text } parameter
            ? [$"Assumption on {English.Quoted(Prose(ParameterWords.Meaning(term.Id, parameter)))}: {Prose(text)}"]
            : [];

    private Provision Alone(RuleLine line)
    {
        var cited = line.Section as Cited;
        var formulas = line.Section is FunctionDefinition function ? [function.Code] : line.Passage.Formulas;
        return new(cited?.Rule, Prose(cited?.Name ?? line.Title.Text), line.Passage.Points.ConvertAll(InProse))
        {
            Notes = Assumption(line.Section) is { } assumption ? [assumption] : [],
            Code = showsCode ? [.. formulas.Select(formula => formula.Text.Trim().ReplaceLineEndings("\n")).Distinct()] : [],
        };
    }

    private Point InProse(Point point) =>
        new(point.Text, [.. point.Items.Select(InProse)])
        {
            Label = point.Label is null ? null : Prose(point.Label),
            Note = point.Note is null ? null : $"Assumption: {Prose(point.Note)}",
        };
}
