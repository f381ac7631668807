using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Publication.Rules;

/// <summary>A whole methodology as it was given on some evening. It holds from a date until the record's next version.</summary>
/// <param name="From">The least date for the record's first version.</param>
/// <param name="Editions">The lineage of each, oldest edition first.</param>
/// <param name="Set">The parameters that were given with --set.</param>
internal sealed record RuleVersion(DateOnly From, IReadOnlyList<IReadOnlyList<FileRead>> Editions, IReadOnlyDictionary<string, string> Set)
{
    /// <summary>Its editions, split at their parameters' dates, with <see cref="Set"/> written in.</summary>
    public IReadOnlyList<MethodologyDefinition> Periods =>
        field ??= [.. Language.Plans.Periods.Of(Definitions ?? ReadAgain(), Set).Select(WithValuesSet)];

    // Null for a version that comes from the record.
    private IReadOnlyList<MethodologyDefinition>? Definitions { get; init; }

    public static RuleVersion Of(LoadedMethodology methodology) =>
        new(DateOnly.MinValue, [.. methodology.Source.Sources.Select(edition => edition.Lineage)], methodology.Settings.Parameters)
        {
            Definitions = methodology.Source.Editions,
        };

    /// <summary>The oldest period also applies before its own date.</summary>
    public MethodologyDefinition On(DateOnly date) => Periods.Skip(1).LastOrDefault(period => period.InForce <= date) ?? Periods[0];

    /// <summary>Whether both have the same files and parameters, to the byte.</summary>
    public bool HasTextOf(RuleVersion other) =>
        Set.ToHashSet().SetEquals(other.Set)
        && Editions.Select(lineage => lineage.Count).SequenceEqual(other.Editions.Select(lineage => lineage.Count))
        && Files.Zip(other.Files).All(pair => pair.First.Bytes.AsSpan().SequenceEqual(pair.Second.Bytes));

    public IEnumerable<FileRead> Files => Editions.SelectMany(lineage => lineage);

    private List<MethodologyDefinition> ReadAgain()
    {
        var problems = new ProblemList();
        var editions = Editions.Select(lineage => MethodologyReader.Load([.. lineage.Select(Marked)], problems)).ToList();
        problems.ThrowIfErrors();
        return [.. editions.OfType<MethodologyDefinition>()];

        // A message about a kept file must not send the user to the one on disk.
        static FileRead Marked(FileRead file) => file with { Name = $"{file.Name} (as kept in the record)" };
    }

    private MethodologyDefinition WithValuesSet(MethodologyDefinition period)
    {
        return period with { Parameters = [.. period.Parameters.Select(WithValueSet)] };

        Named<ParameterDefinition> WithValueSet(Named<ParameterDefinition> parameter) =>
            Set.TryGetValue(parameter.Id, out var text)
                ? parameter with
                {
                    Value = parameter.Value with { Value = parameter.Value.Value with { Text = text }, Replaces = null },
                }
                : parameter;
    }
}
