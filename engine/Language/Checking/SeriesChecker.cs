using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Parsing;
using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Checking;

/// <summary>Checks and binds one declaration under `series`.</summary>
internal sealed class SeriesChecker(EditionChecker edition, Named<SeriesDefinition> named)
{
    private readonly SeriesDefinition series = named.Value;

    /// <summary>Once it is checked, the measures that it read, broken ones too.</summary>
    public SeriesNames Names { get; } = new(named, edition.Scope);

    private ProblemList Problems => edition.Problems;

    /// <summary>What no single edition shows.</summary>
    public static void CheckTogether(IReadOnlyList<EditionPlan> editions, ProblemList problems)
    {
        var all = editions.SelectMany(edition => edition.Series).ToLookup(series => series.Id);
        foreach (var series in all.SelectMany(versions => versions))
        {
            var (first, at) = (all[series.Id].First(), series.Definition.At);
            if (series.Currency != first.Currency)
            {
                problems.Error(at, $"{series.Id} is in {series.Currency} here, but in {first.Currency} before", "give it one currency");
            }

            if (series.Definition.Base.Date != first.Definition.Base.Date || series.BaseValue != first.BaseValue)
            {
                problems.Error(at, $"{series.Id} has another base in an earlier edition", "give it one base, or use a new id");
            }

            var fromFirst = editions.SkipWhile(edition => edition.SeriesCalled(series.Id) is null).ToList();
            var isBack = fromFirst
                .SkipWhile(edition => edition.SeriesCalled(series.Id) is not null)
                .Any(edition => edition.Series.Contains(series));
            if (isBack && !problems.HasErrors)
            {
                problems.Error(
                    at,
                    $"{series.Id} ended with an earlier edition that left it out",
                    "keep it in every edition, or use a new id"
                );
            }

            if (editions.Any(edition => edition.Index(series.Id) is not null))
            {
                problems.Error(at, $"'{series.Id}' is also an index", "give the series another id");
            }
        }

        var (path, done) = (new List<string>(), new HashSet<string>());
        all.Select(versions => versions.Key).ToList().ForEach(Visit);

        void Visit(string id)
        {
            if (path.Contains(id))
            {
                problems.Error(
                    all[id].First().Definition.At,
                    $"series {id} depends on itself: {string.Join(" → ", path.Skip(path.IndexOf(id)).Append(id))}",
                    "break the circle; a series reads its own earlier levels with `previous` and `level`"
                );
            }
            else if (path.Count >= Scope.DeepestChain && all.Contains(id))
            {
                problems.Error(
                    all[id].First().Definition.At,
                    $"more than {Scope.DeepestChain} series build on each other",
                    "shorten the chain"
                );
            }
            else if (done.Add(id))
            {
                path.Add(id);
                all[id].SelectMany(series => series.SeriesRead).ToList().ForEach(Visit);
                path.RemoveAt(path.Count - 1);
            }
        }
    }

    /// <summary>
    /// The methodology's measures that are about a series' days, and not about a security: those that a checked series read,
    /// and unread ones that use a word which only a series has.
    /// </summary>
    public static HashSet<string> MeasuresOfDays(List<SeriesChecker> checkers, Scope scope)
    {
        if (checkers.Count == 0)
        {
            return [];
        }

        var read = checkers.SelectMany(checker => checker.Names.Measures).Where(measure => !measure.IsOwn).Select(measure => measure.Name);
        var ofSecurities = Vocabulary.Words.Where(word => word.Receiver != Receiver.Day).Select(word => word.Name).Concat(scope.ValueNames);
        var marks = Vocabulary.For(Receiver.Day).Select(word => word.Name).Except(ofSecurities).Except(scope.Functions.Keys).ToHashSet();
        var measures = scope.Definition.Measures;
        for (var before = -1; before != marks.Count; )
        {
            before = marks.Count;
            marks.UnionWith([
                .. measures.Where(measure => measure.Value.Formulas.Select(scope.Declarations.Parse).Any(Mentions)).Select(one => one.Id),
            ]);
        }

        return [.. read, .. marks];

        bool Mentions(Syntax? whole)
        {
            for (var pending = new Stack<Syntax>(whole is null ? [] : [whole]); pending.TryPop(out var syntax); )
            {
                if (syntax.Form == Form.Name && marks.Contains(syntax.Word))
                {
                    return true;
                }

                Array.ForEach(syntax.Parts, pending.Push);
            }

            return false;
        }
    }

    /// <summary>Null when its formula is broken.</summary>
    public SeriesPlan? Check()
    {
        CheckNames();
        var scope = new Scope(edition.Scope.Declarations, edition.Scope.Parameters) { Series = Names };
        var level = scope.Bind(series.Level, FieldType.Number);
        foreach (var measure in series.Measures)
        {
            scope.TryName(measure.Id, 0, measure.Key.At, out _);
        }

        edition.CheckPlaces(series.Rounding, series.At);
        if (series.Currency is { } currency)
        {
            edition.CheckCurrency(currency.Text, currency.At);
        }

        var baseValue = edition.Scope.Number(series.Base.Value, 1e-6, 1e12, "write a positive level, such as 1000");
        var (maxAge, calendar) = (edition.Scope.Count(series.MaxAgeDays, least: 0), NamedCalendar.Parse(series.Calendar, Problems));
        if (level is null || Names.Measures.Exists(measure => measure.Body is null))
        {
            return null;
        }

        CheckFormula(level);
        CheckDaysOf();
        return new SeriesPlan(named.Id, series, level)
        {
            Currency = Names.Currency,
            BaseValue = baseValue ?? 1,
            Places = series.Rounding ?? edition.Definition.Rounding.Level,
            MaxAgeDays = maxAge ?? SeriesDefinition.UsualMaxAgeDays,
            Calendar = calendar,
            Measures = Names.Measures,
            Reads = [.. Names.Levels.Select(read => read.Source).Distinct()],
            Weights = Names.Weights,
        };
    }

    private void CheckNames()
    {
        if (named.Id.Contains(IndexId.Separator))
        {
            Problems.Error(named.Key.At, "a series' id cannot hold a colon, which marks the indices of a family", "give it another id");
        }

        foreach (var name in series.Measures.Select(measure => measure.Key))
        {
            if (!FormulaParser.IsName(name.Text))
            {
                Problems.Error(
                    name.At,
                    $"'{name}' cannot be used as a name in expressions",
                    "use letters, digits and _, start with a letter, and avoid words of C# such as base or default"
                );
            }
            else if (edition.Scope.Parameters.ContainsKey(name.Text) || edition.Definition.Measures.Any(other => other.Id == name.Text))
            {
                var kind = edition.Scope.Parameters.ContainsKey(name.Text) ? "parameter" : "measure of the methodology";
                Problems.Error(name.At, $"'{name}' is already a {kind}", "give this measure another name");
            }
        }
    }

    private void CheckFormula(Node level)
    {
        var at = series.Level.Locate(0, series.Level.Text.Length);
        if (level.Needs.Named(NeedKind.GroupItem).FirstOrDefault() is { } word)
        {
            Problems.Error(
                at,
                $"this reads '{word}', which only a currency or a group has",
                $"sum over them: Currencies(INDEX).Sum(c => c.{word})"
            );
        }

        // A measure that is read in a circle does not pass all its needs on.
        var inCircles = Names.Measures.Where(measure => measure.IsRecursive).Select(measure => measure.Body);

        // It would jump from the base value to a figure that has nothing to do with it.
        if (!Needs.Of([level, .. inCircles]).Named(NeedKind.OwnLevel).Any())
        {
            Problems.Error(
                at,
                $"this never reads an earlier level of {named.Id}, so it would not carry on from its base",
                "start from `previous`, as in previous * (1 + Return(INDEX))"
            );
        }
    }

    private void CheckDaysOf()
    {
        if (series.DaysOf.Count > 0 && series.Calendar.Count > 0)
        {
            Problems.Error(series.DaysOf[0].At, $"series {named.Id} has both `calendar` and `days_of`", "keep one");
        }

        var read = Names.Levels.Select(one => one.Source.Id.ToString()).ToList();
        foreach (var name in series.DaysOf.Where(name => !read.Contains(name.Text)))
        {
            Problems.Error(name.At, $"{named.Id} reads no levels of '{name}'", Spelling.Hint(name.Text, read) ?? "name one that it reads");
        }
    }
}
