using MethodologyEngine.Language.Plans;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Analysis.Runs;

/// <summary>What manifest.json says of a run. It holds no time and no folder, so the same inputs give the same bytes anywhere.</summary>
internal static class RunManifest
{
    public static JsonMap Of(CompletedRun run)
    {
        var (methodology, market, result) = (run.Methodology, run.Market, run.Result);
        var manifest = Manifest.Start(run.ReviewDates is null ? "run" : "review", market.IsMadeUp);
        if (market.IsMadeUp && MarketSource.MadeUpMarketOf(methodology.Plan) is not MadeUpMarket.Thai and var madeUp)
        {
            manifest["made_up_market"] = LanguageDescription.SnakeCase(madeUp.ToString());
        }

        manifest["methodology"] = Describe(methodology);
        manifest["from"] = result.From;
        manifest["to"] = result.To;
        if (result.WarmedUpFrom is { } firstCalculated)
        {
            manifest["warmed_up_from"] = firstCalculated;
        }

        manifest["inputs"] = Inputs(market, methodology);
        manifest["options"] = Describe(run.Settings, methodology.Settings);
        AddBasis(manifest, methodology, result);
        if (run.ReviewDates is null)
        {
            manifest["series"] = ResultTable
                .Of("series", result.Levels)
                .Text("index", s => s.Index)
                .Text("variant", s => RunTables.Word(s.Variant))
                .Text("currency", s => s.Currency)
                .Text("start", s => RunTables.Word(s.Start));
        }
        else
        {
            manifest["review"] = ResultTable
                .Of("review", run.ReviewsAskedFor)
                .Text("index", t => t.Index)
                .Date("date", t => t.Date)
                .Date("cutoff", t => t.Cutoff)
                .Date("data_date", t => t.DataDate)
                .Flag("pro_forma", run.IsProForma);
        }

        AddMeanings(manifest, methodology);
        if (run.HindsightNotes.Count > 0)
        {
            manifest["flatters"] = run.HindsightNotes.Select(note => new JsonMap
            {
                ["kind"] = note.Kind,
                ["message"] = note.Message,
                ["hint"] = note.Remedy,
            });
        }

        manifest["warnings"] = Warnings(run.Warnings, market, methodology);
        manifest["alerts"] = RunTables.Alerts(result.Alerts).Labelled(market.IsMadeUp);
        return manifest;
    }

    public static JsonMap Describe(LoadedMethodology methodology) =>
        new()
        {
            ["name"] = methodology.Name,
            ["editions"] = methodology.Source.Editions.Zip(EditionLabels(methodology), (edition, label) =>
                new JsonMap { ["edition"] = label, ["in_force"] = edition.InForce }
            ),
        };

    public static JsonMap Describe(RunSettings settings, PlanSettings planSettings)
    {
        var options = new JsonMap
        {
            ["from"] = settings.From,
            ["to"] = settings.To,
            ["index"] = settings.Indices.Distinct().Order(),
            ["set"] = Sorted(planSettings.Parameters),
            ["assume"] = Sorted(settings.Assumed),
            ["given_members"] = settings.GivenMembers,
            ["allow_scripts"] = planSettings.AllowScripts,
            ["daily_weights"] = settings.DailyWeights,
        };

        // Without them, the options read as in the manifests of earlier versions.
        if (settings.WarmUp)
        {
            options["warm_up"] = true;
        }

        if (settings.Strict)
        {
            options["strict"] = true;
        }

        return options;
    }

    /// <summary>The parameters and assumptions that a result rests on, and the indices that it lacks.</summary>
    public static void AddBasis(JsonMap manifest, LoadedMethodology methodology, RunResult result)
    {
        manifest["parameters"] = Parameters(methodology);
        manifest["assumptions"] = Assumptions(methodology, result.StandIns);
        manifest["skipped"] = result.Skipped.Select(skipped => new JsonMap
        {
            ["index"] = skipped.Index,
            ["rule"] = skipped.Rule,
            ["column"] = skipped.Column,
            ["reason"] = skipped.Reason,
        });
        AddStopped(manifest, result.Stopped);
    }

    /// <summary>Lists the indices that stop, if any does.</summary>
    public static void AddStopped(JsonMap manifest, IReadOnlyList<StoppedIndex> stopped)
    {
        if (stopped.Count > 0)
        {
            manifest["stopped"] = stopped.Select(stop => new JsonMap
            {
                ["index"] = stop.Index,
                ["date"] = stop.Date,
                ["rule"] = stop.Rule,
                ["column"] = stop.Column,
                ["reason"] = stop.Reason,
            });
        }
    }

    public static IEnumerable<JsonMap> Inputs(Market market, params LoadedMethodology[] methodologies) =>
        methodologies
            .SelectMany(methodology => methodology.Source.Inputs)
            .Distinct()
            .Select(file => Input("methodology", file))
            .Concat(market.Inputs.OrderBy(file => file.Name, StringComparer.Ordinal).Select(file => Input("data", file)));

    /// <summary>The warnings, each with its file named as <see cref="Inputs"/> names it, and not by where it lay.</summary>
    public static IEnumerable<JsonMap> Warnings(IEnumerable<Problem> problems, Market market, params LoadedMethodology[] methodologies) =>
        Portable(problems, market, methodologies).Select(ProblemText.ToJson);

    /// <summary>The same before they become JSON, for pages.</summary>
    public static IEnumerable<Problem> Portable(IEnumerable<Problem> problems, Market market, params LoadedMethodology[] methodologies)
    {
        // A message may name a second file, as the other of two rows that disagree.
        List<string> folders =
        [
            .. methodologies
                .SelectMany(methodology => methodology.Source.Sources)
                .Where(source => !source.IsBuiltIn)
                .Select(source => Path.GetDirectoryName(source.Path))
                .Append(Path.TrimEndingDirectorySeparator(market.Source))
                .Where(folder => folder is { Length: > 0 })
                .Select(folder => folder + Path.DirectorySeparatorChar)
                .Distinct()
                .OrderByDescending(folder => folder.Length),
        ];
        return problems.Select(problem =>
            problem with
            {
                At = problem.At is { } at ? at with { File = PortableName(at.File, market) } : null,
                Message = WithoutFolders(problem.Message),
                Hint = problem.Hint is null ? null : WithoutFolders(problem.Hint),
            }
        );

        string WithoutFolders(string text) =>
            folders.Aggregate(text, (rest, folder) => rest.Replace(" " + folder, " ", StringComparison.Ordinal));
    }

    private static JsonMap Parameters(LoadedMethodology methodology)
    {
        var byEdition = new JsonMap();
        foreach (var (edition, label) in methodology.Source.Editions.Zip(EditionLabels(methodology)))
        {
            foreach (var (i, period) in methodology.Plan.Editions.Where(period => period.Definition.At == edition.At).Index())
            {
                byEdition[i == 0 ? label : $"{label} from {period.Definition.InForce!.Value.Iso()}"] = Sorted(period.Parameters);
            }
        }

        return byEdition;
    }

    /// <summary>Says what the parameters mean, if any does. Of several editions, the latest has the word.</summary>
    private static void AddMeanings(JsonMap manifest, LoadedMethodology methodology)
    {
        var meanings = methodology
            .Source.Editions.Reverse()
            .SelectMany(edition => edition.Parameters)
            .Where(parameter => parameter.Value.Means is not null)
            .DistinctBy(parameter => parameter.Id)
            .ToDictionary(parameter => parameter.Id, parameter => parameter.Value.Means!.Trim());
        if (meanings.Count > 0)
        {
            manifest["parameter_meanings"] = Sorted(meanings);
        }
    }

    private static JsonMap Assumptions(LoadedMethodology methodology, IReadOnlyList<StandIn> standIns) =>
        new()
        {
            ["assumed"] = StandIns(standIns.Where(standIn => standIn.IsAssumed)),
            ["defaults"] = StandIns(standIns.Where(standIn => !standIn.IsAssumed)),
            ["stated"] = methodology
                .Source.Editions.Zip(EditionLabels(methodology))
                .SelectMany(edition =>
                    StatedAssumptions.Of(edition.First).Select(stated => new { Stated = stated, Label = edition.Second })
                )
                .GroupBy(item => item.Stated, item => item.Label)
                .Select(same => new JsonMap
                {
                    ["rule"] = same.Key.Rule,
                    ["name"] = same.Key.Name,
                    ["place"] = same.Key.Place,
                    ["text"] = same.Key.Text,
                    ["editions"] = same.Distinct(),
                }),
        };

    // An edition goes by its own label, unless that is missing or not its own alone.
    private static IEnumerable<string> EditionLabels(LoadedMethodology methodology) =>
        methodology.Source.Sources.Select(source =>
            source.Definition.Edition is { } label && methodology.Source.Editions.Count(other => other.Edition == label) == 1
                ? label
                : Path.GetFileName(source.Path)
        );

    private static IEnumerable<JsonMap> StandIns(IEnumerable<StandIn> standIns) =>
        standIns.Select(standIn => new JsonMap { ["field"] = standIn.Field, ["value"] = standIn.Value });

    private static JsonMap Input(string kind, InputFile file) =>
        new()
        {
            ["kind"] = kind,
            ["name"] = file.Name.Replace('\\', '/'),
            ["xxhash128"] = file.Hash,
        };

    private static string PortableName(string file, Market market)
    {
        var path = "/" + file.Replace('\\', '/');
        return file.StartsWith(BuiltIns.Prefix, StringComparison.Ordinal) ? file
            : file == market.Source ? ""
            : market
                .Inputs.Select(input => input.Name.Replace('\\', '/'))
                .Where(name => path.EndsWith("/" + name, StringComparison.Ordinal))
                .MaxBy(name => name.Length)
                ?? Path.GetFileName(file);
    }

    private static JsonMap Sorted(IEnumerable<KeyValuePair<string, string>> pairs) =>
        JsonMap.Of(pairs.OrderBy(pair => pair.Key, StringComparer.Ordinal));
}
