using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Binding;

/// <summary>Binds a universe: its sources, its filters, and each setting of its relaxation.</summary>
internal static class UniverseBinder
{
    public const int MostLevels = 1000;

    public static Group? Bind(Scope scope, UniverseDefinition universe)
    {
        var strict = Filtered(scope, universe);
        return universe.Relax is { } relax ? Relaxed(scope, universe, relax, strict) : strict;
    }

    /// <summary>The union of some universes and indices; every listed security when there are none.</summary>
    public static Group? Join(Scope scope, IReadOnlyList<Scalar> names)
    {
        var groups = names.Select(scope.Group).OfType<Group>().ToArray();
        if (groups.Length < names.Count)
        {
            return null;
        }

        if (groups.Length < 2)
        {
            return groups.FirstOrDefault(Group.Everything);
        }

        var test = MembershipWords.InAny(groups, 0);
        test.Text = $"In({string.Join(", ", names)})";
        return new FilteredGroup(null, [new Filter(new RuleLabel("", $"In {string.Join(" or ", names)}", names[0].At), null, test)]);
    }

    private static FilteredGroup? Filtered(Scope scope, UniverseDefinition universe)
    {
        var parent = Join(scope, universe.From);
        var isSound = parent is not null;
        var filters = new List<Filter>();
        if (universe.Symbols.Count > 0)
        {
            filters.Add(OnlySymbols(universe));
        }

        foreach (var filter in universe.Filters)
        {
            var name = CompoundBinder.NameOf(filter);
            var (when, keep) = (scope.Bind(filter.When, FieldType.Boolean), CompoundBinder.Bind(scope, filter, name, FieldType.Boolean));
            isSound &= keep is not null && (when is not null || filter.When is null);
            if (keep is not null)
            {
                filters.Add(new Filter(new RuleLabel(filter.Rule ?? universe.Rule ?? "", name, filter.At), when, keep));
            }
        }

        return isSound ? new FilteredGroup(parent, [.. filters]) : null;
    }

    // A listed symbol follows its security through a rename.
    private static Filter OnlySymbols(UniverseDefinition universe)
    {
        var symbols = universe.Symbols.Select(symbol => symbol.Text).ToHashSet(StringComparer.Ordinal);
        var test = new SecurityNode(FieldType.Boolean, "symbols " + string.Join('\n', symbols), 0, (context, asOf) =>
            RuleValue.Of(symbols.Overlaps(context.View.Market.Securities[asOf.Security].Symbols))
        );
        test.Text = "on the list of symbols";
        return new Filter(new RuleLabel(universe.Rule ?? "", "On the list of symbols", universe.Symbols[0].At), null, test);
    }

    private static RelaxedGroup? Relaxed(Scope scope, UniverseDefinition universe, RelaxDefinition relax, Group? strict)
    {
        var needed = scope.Count(relax.Until);
        var values = new Dictionary<string, ParameterValue>(scope.Parameters);
        var moved = relax.Steps.Select(step => step.Parameter.Text).Where(values.ContainsKey).Distinct().ToList();
        var levels = new List<RelaxationLevel>();
        if (strict is not null)
        {
            levels.Add(new RelaxationLevel(strict, Settings(), null));
        }

        foreach (var step in relax.Steps.Where(step => scope.Knows(step.Parameter, "parameter", values.Keys)))
        {
            var name = step.Parameter.Text;
            foreach (var value in ValuesOf(scope, step, values[name]))
            {
                if (++scope.Declarations.RelaxationLevels > MostLevels)
                {
                    scope.Problems.Error(step.At, $"the relaxations have more than {MostLevels} steps in all", "take larger steps");
                    return null;
                }

                var isChange = values[name].Value.Number != value;
                values[name] = values[name] with { Value = value };
                if (
                    strict is not null
                    && Filtered(
                        new Scope(scope.Declarations, new Dictionary<string, ParameterValue>(values)) { Calendar = scope.Calendar },
                        universe
                    )
                        is { } group
                )
                {
                    if (isChange && group.Id == levels[^1].Group.Id)
                    {
                        scope.Problems.Error(
                            step.Parameter.At,
                            $"no filter of this universe reads '{name}', so relaxing it changes nothing",
                            "use it in a filter, or relax another parameter"
                        );
                    }

                    levels.Add(new RelaxationLevel(group, Settings(), step.At));
                }
            }
        }

        return strict is null || needed is null ? null : new RelaxedGroup(RuleLabel.Of(relax, "Relaxation"), needed.Value, [.. levels]);

        List<Setting> Settings() => moved.ConvertAll(name => new Setting(name, values[name].ToString()));
    }

    private static double[] ValuesOf(Scope scope, RelaxStepDefinition step, ParameterValue start)
    {
        const string AnyNumber = "write a number or a parameter";
        var goesToLimit = step.To is not null && step.Values.Count == 0;
        var goesThroughValues = step is { To: null, By: null, Values.Count: > 0 };
        if (!(goesToLimit || goesThroughValues) || !start.Type.IsNumeric())
        {
            scope.Problems.Error(
                step.At,
                "a step moves a number, either `to` a limit or through `values`",
                "write, for example: { parameter: months, to: 6, by: 1 }"
            );
            return [];
        }

        if (step.To is null)
        {
            return [.. step.Values.Select(value => scope.Number(value, double.MinValue, double.MaxValue, AnyNumber)).OfType<double>()];
        }

        var size = step.By is null ? 1 : scope.Number(step.By, 1e-12, double.MaxValue, "write the size of a step as a positive number");
        if (scope.Number(step.To, double.MinValue, double.MaxValue, AnyNumber) is not { } end || size is null)
        {
            return [];
        }

        // A sweep may start a parameter beyond the limit. A step must then not tighten it again.
        var from = start.Value.Number;
        var declared = scope.Definition.Parameters.First(parameter => parameter.Id == step.Parameter.Text).Value;
        var written = Decimals.TryParse(declared.Value.Text, out var own) ? own : from;
        var direction = Math.Sign(end - (end == written ? from : written));
        var distance = direction * Decimals.Add(end, -from);
        var count = (int)Math.Clamp(Math.Ceiling(Decimals.Clean(distance / size.Value)), 0, MostLevels + 1);
        var values = new double[count];
        for (var i = 1; i <= count; i++)
        {
            values[i - 1] = i == count ? end : Decimals.Clean(Decimals.Add(from, direction * i * size.Value));
        }

        return values;
    }
}
