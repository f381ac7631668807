using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using Edit = System.Func<object?, object?>;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>One difference, and how to make it in A. Edits can be applied in any combination, in their order.</summary>
/// <param name="Declares">
/// The name, when it adds or removes a whole parameter, measure, index or the like, which changes no other rule's results.
/// </param>
/// <param name="Reads">The words of B's text.</param>
internal sealed record RuleEdit(
    RuleDifference Difference,
    Func<MethodologyDefinition, MethodologyDefinition> Apply,
    string? Declares,
    IReadOnlySet<string> Reads
)
{
    /// <summary>The rule that it is a change of.</summary>
    public required RulePair Rule { get; init; }

    public string Key { get; init; } = "";

    /// <summary>The value that it replaces.</summary>
    public object? Before { get; init; }

    public object? After { get; init; }
}

/// <summary>Finds the rules that differ between two editions, by meaning.</summary>
internal sealed class RuleComparer(Func<FilterDefinition, bool> hasMoved, EqualForms forms)
{
    private const double Alike = 0.6;

    private readonly List<RuleEdit> edits = [];
    private readonly List<RulePair> pairs = [];

    /// <param name="b">With the names of A, as <see cref="SharedNames"/> gives it.</param>
    /// <param name="hasMoved">Whether a test stands elsewhere on the other side, and so is no new wording of its neighbour.</param>
    /// <returns>The differences, and every rule beside its counterpart, whether or not they differ.</returns>
    public static (List<RuleEdit> Edits, List<RulePair> Pairs) Compare(
        MethodologyDefinition a,
        MethodologyDefinition b,
        Func<FilterDefinition, bool> hasMoved
    )
    {
        var forms = new EqualForms(a, b);
        var comparer = new RuleComparer(hasMoved, forms);
        comparer.Visit(a, b, LanguageDescription.Methodology, new Place("", "", "", "", edit => edit));
        return (forms.WithoutIdleMeasures(comparer.edits), comparer.pairs);
    }

    private static string Label(object item, Shape shape) =>
        (item as Cited)?.Name
        ?? (item as RelaxStepDefinition)?.Parameter.Text
        ?? (item as StepDefinition)?.Do.ToString().ToLowerInvariant()
        ?? YamlHints.Short(RuleText.Shown(item, shape));

    // A copy of a section keeps its place, so that tells which item it is after other edits.
    private static bool IsCopyOf(object item, object original) => ReferenceEquals(((Section)item).At, ((Section)original).At);

    /// <returns>For each of B's items, the position of A's, or -1.</returns>
    private int[] Match(List<object> ours, List<object> theirs, Shape shape)
    {
        var (a, b) = (
            ours.ConvertAll(item => RuleText.Meaning(item, shape, "")),
            theirs.ConvertAll(item => RuleText.Meaning(item, shape, ""))
        );
        var (wordsA, wordsB) = (a.ConvertAll(Words), b.ConvertAll(Words));
        var (labelsA, labelsB) = (ours.ConvertAll(item => Label(item, shape)), theirs.ConvertAll(item => Label(item, shape)));
        var partners = Enumerable.Repeat(-1, theirs.Count).ToArray();
        var candidates = Enumerable
            .Range(0, ours.Count)
            .SelectMany(i => Enumerable.Range(0, theirs.Count).Select(j => (i, j, Score: Score(i, j))));
        foreach (var (i, j, _) in candidates.Where(pair => pair.Score >= Alike).OrderByDescending(pair => pair.Score))
        {
            partners[j] = partners[j] < 0 && !partners.Contains(i) ? i : partners[j];
        }

        // One that takes the place of another is that rule, changed.
        var free = Array.IndexOf(partners, -1);
        if (
            ours.Count == theirs.Count
            && partners.Count(partner => partner < 0) == 1
            && !partners.Contains(free)
            && !IsElsewhere(free, free)
        )
        {
            partners[free] = free;
        }

        return partners;

        double Score(int i, int j)
        {
            var (first, second) = (wordsA[i], wordsB[j]);
            var overlap = first.Intersect(second).Count() / Math.Max(first.Union(second).Count(), 1.0);
            var isNamesake = labelsA[i] == labelsB[j];
            var needsName = ours[i] is RelaxStepDefinition || IsElsewhere(i, j);
            return (a[i] == b[j] ? 4 : 0) + (isNamesake ? 2 : 0) + (needsName && !isNamesake ? 0 : overlap);
        }

        bool IsElsewhere(int i, int j) =>
            (ours[i], theirs[j]) is (FilterDefinition old, FilterDefinition fresh) && (hasMoved(old) || hasMoved(fresh));

        static HashSet<string> Words(string meaning) =>
            [.. FormulaTokens.Of(meaning).Where(token => char.IsLetterOrDigit(token[0]) || token[0] == '"')];
    }

    private void Visit(object? a, object? b, Shape shape, Place place)
    {
        var isSame = RuleText.Meaning(a, shape, place.Key) == RuleText.Meaning(b, shape, place.Key);
        if (isSame && (a is null || shape.Innermost.Kind != ShapeKind.Section))
        {
            return;
        }

        // Sections that mean the same are still paired: their notes may differ, or a parameter that they read.
        var known = edits.Count;
        VisitParts(a, b, shape, place.Citing(a, b));
        if (isSame)
        {
            edits.RemoveRange(known, edits.Count - known);
        }
    }

    private void VisitParts(object? a, object? b, Shape shape, Place place)
    {
        var isRewritten = IsRewritten(a, b, place);
        if (isRewritten && a is Formula)
        {
            return;
        }

        if (!isRewritten && (a, b) is (Compound old, Compound fresh) && old.Form != fresh.Form)
        {
            // One form cannot become another a key at a time.
            Add(place, a, b, shape, _ => b);
        }
        else if (shape.Kind == ShapeKind.Section && a is not null && b is not null)
        {
            place = Paired(place, a, b);
            foreach (var key in RuleText.KeysOf(shape).Where(key => !(isRewritten && EqualForms.IsKeyOfForm(key.Name))))
            {
                var inner = place.Into(key.IsShorthand ? "" : $".{key.Name}", key.Name, edit =>
                    section => DefinitionCopies.With(section!, key.Property, edit(RuleText.ValueOf(section!, key)))
                );
                Visit(RuleText.ValueOf(a, key), RuleText.ValueOf(b, key), key.Shape, inner);
            }
        }
        else if (shape.Kind == ShapeKind.Named && !RuleText.IsOrdered(place.Key, shape))
        {
            VisitNamed([.. RuleText.Items(a).Cast<INamed>()], [.. RuleText.Items(b).Cast<INamed>()], shape, place);
        }
        else if (shape is { Kind: ShapeKind.List, Item.Kind: ShapeKind.Section })
        {
            VisitItems(RuleText.Items(a), RuleText.Items(b), shape, place);
        }
        else
        {
            Add(place, a, b, shape, _ => b);
        }
    }

    // A series has measures of its own, and a function's code is no expression.
    private bool IsRewritten(object? a, object? b, Place place) =>
        !place.Path.StartsWith("series.", StringComparison.Ordinal)
        && (a, b) switch
        {
            (Compound old, Compound fresh) => RuleText.Meaning(old) != RuleText.Meaning(fresh)
                && forms.AreEqual(old.Expression, fresh.Expression),
            (Formula old, Formula fresh) => place.Key != "code" && forms.AreEqual(old, fresh),
            _ => false,
        };

    private void VisitNamed(List<INamed> ours, List<INamed> theirs, Shape shape, Place place)
    {
        foreach (var id in ours.Concat(theirs).Select(entry => entry.Id).Distinct())
        {
            var (a, b) = (ours.Find(entry => entry.Id == id), theirs.Find(entry => entry.Id == id));
            if (a is not null && b is not null)
            {
                Visit(
                    a.Content,
                    b.Content,
                    shape.Item!,
                    place.Named(id, edit =>
                        list =>
                            shape.ListOf(
                                RuleText
                                    .Items(list)
                                    .Cast<INamed>()
                                    .Select(entry => entry.Id == id ? DefinitionCopies.Entry(shape, entry, id, edit(entry.Content)) : entry)
                            )
                    )
                );
            }
            else
            {
                Add(
                    place.Named(id, edit => edit).Citing(a?.Content, b?.Content),
                    a?.Content,
                    b?.Content,
                    shape.Item!,
                    list =>
                        shape.ListOf(
                            b is null ? RuleText.Items(list).Where(entry => ((INamed)entry).Id != id) : RuleText.Items(list).Append(b)
                        ),
                    declares: place.Path == place.Key ? id : null
                );
            }
        }
    }

    private void VisitItems(List<object> ours, List<object> theirs, Shape shape, Place place)
    {
        var (item, partners) = (shape.Item!, Match(ours, theirs, shape.Item!));
        var kept = partners.Where(partner => partner >= 0).ToList();
        if (RuleText.IsOrdered(place.Key, shape) && !kept.SequenceEqual(kept.Order()))
        {
            var title = $"the order of {(ours[0] is RelaxStepDefinition ? "the relaxation steps in " : "")}{place.Path}";
            var difference = new RuleDifference(
                place.Path,
                RuleChange.Reordered,
                title,
                Listed(kept.Order()),
                Listed(kept),
                place.ClauseA,
                place.ClauseB
            );
            var order = place.Pair(
                [.. kept.Order().Select(i => (Section)ours[i])],
                [.. theirs.Where((_, j) => partners[j] >= 0).Cast<Section>()]
            );
            edits.Add(
                EditOf(
                    difference,
                    place.Rule is { IsWhole: true } ? place : place with { Rule = order with { IsOrder = true } },
                    list => shape.ListOf(RuleText.Items(list).OrderBy(one => kept.FindIndex(i => IsCopyOf(one, ours[i])))),
                    null,
                    ""
                )
            );
        }

        foreach (var gone in ours.Where((_, i) => !kept.Contains(i)))
        {
            Add(place.Into($"[{Label(gone, item)}]", "", edit => edit).Citing(gone, null), gone, null, item, list =>
                shape.ListOf(RuleText.Items(list).Where(one => !IsCopyOf(one, gone)))
            );
        }

        foreach (var (j, fresh) in theirs.Index())
        {
            if (partners[j] >= 0)
            {
                var old = ours[partners[j]];
                Visit(
                    old,
                    fresh,
                    item,
                    place.Into($"[{Label(fresh, item)}]", "", edit =>
                        list => shape.ListOf(RuleText.Items(list).Select(one => IsCopyOf(one, old) ? edit(one)! : one))
                    )
                );
                continue;
            }

            var before = theirs.Take(j).Select((earlier, k) => partners[k] < 0 ? earlier : ours[partners[k]]).ToList();
            Add(place.Into($"[{Label(fresh, item)}]", "", edit => edit).Citing(null, fresh), null, fresh, item, list =>
            {
                var items = RuleText.Items(list);
                items.Insert(items.FindLastIndex(one => before.Exists(earlier => IsCopyOf(one, earlier))) + 1, fresh);
                return shape.ListOf(items);
            });
        }

        string Listed(IEnumerable<int> order) => string.Join(", then ", order.Select(i => Label(ours[i], item)));
    }

    private void Add(Place place, object? a, object? b, Shape shape, Edit edit, string? declares = null)
    {
        var change =
            a is null ? RuleChange.Added
            : b is null ? RuleChange.Removed
            : RuleChange.Changed;
        var difference = new RuleDifference(
            place.Path,
            change,
            place.Path,
            Shown(a),
            Shown(b),
            a is null ? "" : place.ClauseA,
            b is null ? "" : place.ClauseB
        );
        var holder = (a ?? b) is Section ? Paired(place, a, b) : place;
        edits.Add(EditOf(difference, holder, edit, declares, RuleText.Shown(b, shape)) with { Key = place.Key, Before = a, After = b });

        string? Shown(object? value) =>
            value is null ? null
            : value is IndexDefinition index ? index.Name ?? "an index"
            : RuleText.Shown(value, shape);
    }

    private Place Paired(Place place, object? a, object? b)
    {
        var pair = place.Pair(a is Section old ? [old] : [], b is Section fresh ? [fresh] : []);
        var isPart = place.Rule is { IsWhole: true };
        pairs.Add(pair with { IsPart = isPart });
        return isPart ? place : place with { Rule = pairs[^1] };
    }

    private static RuleEdit EditOf(RuleDifference difference, Place place, Edit edit, string? declares, string text)
    {
        var words = FormulaTokens
            .Of(text)
            .Select(token => token.Trim('"'))
            .Concat(text.Split([' ', ',', '[', ']', '{', '}'], StringSplitOptions.RemoveEmptyEntries));
        return new RuleEdit(difference, definition => (MethodologyDefinition)place.Lift(edit)(definition)!, declares, words.ToHashSet())
        {
            Rule = place.Rule!,
        };
    }

    /// <param name="Lift">Turns an edit of the value here into an edit of the whole definition.</param>
    private sealed record Place(string Path, string Key, string ClauseA, string ClauseB, Func<Edit, Edit> Lift)
    {
        /// <summary>The innermost rule that holds this place.</summary>
        public RulePair? Rule { get; init; }

        private string LastKey { get; init; } = "";

        private string? Id { get; init; }

        private (string Group, string Id)? Owner { get; init; }

        public RulePair Pair(IReadOnlyList<Section> a, IReadOnlyList<Section> b) =>
            new(Path, LastKey, a, b)
            {
                Id = Id,
                Owner = Owner,
                Clauses = (ClauseA, ClauseB),
            };

        public Place Named(string id, Func<Edit, Edit> lift) =>
            Into($".{id}", "", lift) with
            {
                Id = id,
                Owner = Path == Key ? (Key, id) : Owner,
            };

        public Place Into(string step, string key, Func<Edit, Edit> lift) =>
            this with
            {
                LastKey = key.Length > 0 ? key : LastKey,
                Id = null,
                Path = (Path + step).TrimStart('.'),
                Key = key,
                Lift = edit => Lift(lift(edit)),
            };

        public Place Citing(object? a, object? b) =>
            this with
            {
                ClauseA = (a as Cited)?.Rule ?? ClauseA,
                ClauseB = (b as Cited)?.Rule ?? ClauseB,
            };
    }
}
