using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>The scenarios that some paths stand for, each paired with each of its methodologies.</summary>
internal sealed record ScenarioSuite(IReadOnlyList<ScenarioCase> Cases, IReadOnlyList<Problem> Warnings)
{
    /// <param name="filter">Keeps the cases whose name, file or edition holds this text.</param>
    /// <exception cref="ProblemException">A file has mistakes, or no scenario is found.</exception>
    public static ScenarioSuite Load(IEnumerable<string> references, string? filter = null, ReadOptions? reading = null)
    {
        var problems = new ProblemList();
        Dictionary<string, IReadOnlyList<Scenario>> files = [];
        Dictionary<string, MethodologySource?> sources = [];
        List<ScenarioCase> cases = [];
        foreach (var reference in references)
        {
            var (found, edition) = ScenarioFinder.Find(reference, problems);
            var others = edition is null ? null : new OtherMethodologies(edition, reading ?? new ReadOptions());
            var before = cases.Count;
            foreach (var file in found)
            {
                var inFile = new ProblemList();
                var scenarios = files.GetValueOrDefault(file.Identity) ?? ScenarioReader.Read(file, inFile, reading);
                if (inFile.HasErrors && others?.Own(file) == true)
                {
                    continue;
                }

                files[file.Identity] = scenarios;
                problems.AddRange(inFile.All);
                cases.AddRange(
                    from scenario in scenarios
                    from name in scenario.Definition.Methodology!
                    where others?.Include(name.Text, file) != true
                    let source = SourceOf(name, file, sources, problems, reading)
                    where source is not null && (edition is null || source.Sources.Any(each => each.File.Identity == edition.Identity))
                    select new ScenarioCase(scenario, source)
                );
            }

            if (cases.Count == before && !problems.HasErrors)
            {
                problems.Error(null, $"no scenario tests '{reference}'", "name it under 'methodology' in a file of scenarios");
            }
        }

        problems.ThrowIfErrors();
        if (cases.Count == 0)
        {
            throw new ProblemException(null, "there are no scenarios to run", "name a file, a folder or a methodology");
        }

        WarnOfMisspeltColumns(cases, problems);
        cases =
        [
            .. cases
                .DistinctBy(each => (each.At, each.Source.Sources[0].File.Identity, each.Source.Sources.Count))
                .Where(each =>
                    filter is null
                    || new[] { each.Name, each.At.File, each.Edition }.Any(text =>
                        text.Contains(filter, StringComparison.OrdinalIgnoreCase)
                    )
                ),
        ];
        return cases.Count > 0
            ? new(cases, problems.InReadingOrder())
            : throw new ProblemException(
                null,
                $"no scenario has '{filter}' in its name, file or edition",
                "leave --filter out to run them all"
            );
    }

    private static MethodologySource? SourceOf(
        Scalar name,
        YamlFile file,
        Dictionary<string, MethodologySource?> known,
        ProblemList problems,
        ReadOptions? reading
    )
    {
        var key = YamlFile.IsValidPath(name.Text) ? file.Beside(name.Text).Identity : name.Text;
        return known.TryGetValue(key, out var source) ? source : known[key] = MethodologyReader.Load(name, file, problems, reading);
    }

    // Any word may be a column, so a slip would otherwise pass as a fact that no rule reads.
    private static void WarnOfMisspeltColumns(List<ScenarioCase> cases, ProblemList problems)
    {
        var known = InlineMarket
            .StandardWords.Concat(
                cases.SelectMany(each => each.Source.Editions).SelectMany(edition => edition.Fields).Select(field => field.Id)
            )
            .ToHashSet();
        var columns = cases
            .SelectMany(each => each.Scenario.Market)
            .Distinct()
            .SelectMany(market =>
                market
                    .Defaults.Concat(market.Securities.SelectMany(security => security.Value))
                    .Concat(market.Changes.SelectMany(change => change))
            );
        foreach (var column in columns.Where(column => !known.Contains(column.Id)))
        {
            if (Spelling.Closest(column.Id, known) is { } closest)
            {
                problems.Warning(column.Key.At, $"no rule reads a column called '{column.Id}'", $"did you mean '{closest}'?");
            }
        }
    }
}
