using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace MethodologyEngine.Analysis.Diff;

/// <summary>What a run's manifest says went into it.</summary>
internal sealed class SavedManifest
{
    private readonly string version;
    private readonly JObject options;
    private readonly Dictionary<string, Dictionary<string, string>> parameters;
    private readonly List<(DateOnly From, Dictionary<string, string> Values)> periods;
    private readonly ILookup<string, InputFile> inputs;

    private SavedManifest(JObject json)
    {
        (version, IsMadeUp, IsReview) = (Text(json["version"]), (bool?)json["made_up"] == true, Text(json["command"]) == "review");
        (From, To) = (
            DateOf(json["from"]) ?? throw new FormatException("it has no 'from'"),
            DateOf(json["to"]) ?? throw new FormatException("it has no 'to'")
        );
        Name = Text(((JObject?)json["methodology"])?["name"]);
        MadeUpMarket = Enum.TryParse<MadeUpMarket>((string?)json["made_up_market"], ignoreCase: true, out var named) ? named : default;
        options = (JObject?)json["options"] ?? [];
        parameters = ((JObject?)json["parameters"] ?? [])
            .Properties()
            .ToDictionary(edition => edition.Name, edition => Pairs(edition.Value));
        inputs = ((JArray?)json["inputs"] ?? [])
            .Cast<JObject>()
            .ToLookup(input => Text(input["kind"]), input => new InputFile(Text(input["name"]), Text(input["xxhash128"])));
        var editions = ((JArray?)((JObject?)json["methodology"])?["editions"] ?? [])
            .Cast<JObject>()
            .Select(edition => (Label: Text(edition["edition"]), InForce: DateOf(edition["in_force"])))
            .ToList();

        // A period goes by its edition's label, or by that and the date of a value. The first applies from the start.
        periods =
        [
            .. parameters.Select(
                (period, i) =>
                    (
                        i == 0
                            ? DateOnly.MinValue
                            : editions.Find(edition => edition.Label == period.Key).InForce
                                ?? DateOf(period.Key.Split(" from ")[^1])
                                ?? DateOnly.MinValue,
                        period.Value
                    )
            ),
        ];
        RuleChanges = [.. periods.Skip(1).Select(period => period.From)];
        RuleDates = [.. editions.Select(edition => edition.InForce).OfType<DateOnly>(), .. RuleChanges];
        Set = Pairs(options["set"]);
        WarmedUpFrom = DateOf(json["warmed_up_from"]);
        Stopped =
        [
            .. ((JArray?)json["stopped"] ?? [])
                .Cast<JObject>()
                .Select(stop => new StoppedIndex(
                    Text(stop["index"]),
                    DateOf(stop["date"]) ?? throw new FormatException("an index under 'stopped' has no date"),
                    (string?)stop["rule"],
                    (string?)stop["column"],
                    Text(stop["reason"])
                )),
        ];
        Settings = new RunSettings
        {
            From = DateOf(options["from"]),
            To = DateOf(options["to"]),
            Indices = [.. ((JArray?)options["index"] ?? []).Select(Text).Select(IndexId.Parse)],
            Assumed = Pairs(options["assume"]),
            GivenMembers = (bool?)options["given_members"] == true,
            WarmUp = (bool?)options["warm_up"] == true,
            Strict = (bool?)options["strict"] == true,
            DailyWeights = (bool?)options["daily_weights"] == true,
        };
    }

    public string Name { get; }

    public bool IsMadeUp { get; }

    /// <summary>Which one, if <see cref="IsMadeUp"/>.</summary>
    public MadeUpMarket MadeUpMarket { get; }

    public bool IsReview { get; }

    public DateOnly From { get; }

    public DateOnly To { get; }

    public DateOnly? WarmedUpFrom { get; }

    public IReadOnlyList<StoppedIndex> Stopped { get; }

    /// <summary>The options that it was given.</summary>
    public RunSettings Settings { get; }

    public IReadOnlyDictionary<string, string> Set { get; }

    /// <summary>The days from which its editions, and its parameters' values, apply.</summary>
    public HashSet<DateOnly> RuleDates { get; }

    /// <summary>The same without the first edition's, which also applies before its date.</summary>
    public IReadOnlyList<DateOnly> RuleChanges { get; }

    public IEnumerable<(string Kind, InputFile File)> Inputs => inputs.SelectMany(kind => kind.Select(file => (kind.Key, file)));

    public static SavedManifest Read(string text, Location at)
    {
        using var reader = new JsonTextReader(new StringReader(text)) { DateParseHandling = DateParseHandling.None };
        var json = JObject.Load(reader);
        return Text(json["command"]) is "run" or "review"
            ? new SavedManifest(json)
            : throw new ProblemException(
                at,
                "this folder is not the output of `run` or `review`",
                "give a methodology, or a folder that `run --out` wrote"
            );
    }

    public static SavedManifest Of(JsonMap manifest) => Read(JsonOutput.Text(manifest), new Location(Manifest.FileName));

    /// <summary>Whether both were calculated from the same files of rules.</summary>
    public bool HasFilesOf(SavedManifest other) =>
        inputs["methodology"].Select(file => file.Hash).ToHashSet().SetEquals(other.inputs["methodology"].Select(file => file.Hash));

    /// <summary>Whether the parameters are the same too.</summary>
    public bool HasRulesOf(SavedManifest other) =>
        HasFilesOf(other) && RuleChanges.Union(other.RuleChanges).Append(DateOnly.MinValue).All(date => HasParametersOf(other, date));

    public IReadOnlyDictionary<string, string> ParametersOn(DateOnly date) => periods.FindLast(period => period.From <= date).Values ?? [];

    /// <summary>Whether each parameter that both have has one value on a day.</summary>
    public bool HasParametersOf(SavedManifest other, DateOnly date) =>
        ParametersOn(date)
            .All(own => !other.ParametersOn(date).TryGetValue(own.Key, out var value) || Meaning(own.Value) == Meaning(value));

    /// <summary>Whether the rules, the data, the options and the engine differ from another run's.</summary>
    public List<InputDifference> InputsAgainst(SavedManifest other)
    {
        // A rulebook is the same file under any name.
        var files = inputs["methodology"]
            .Concat(other.inputs["methodology"])
            .Where(file => !(Has(this, file) && Has(other, file)))
            .Select(file => file.Name);
        var tables = inputs["data"]
            .Concat(other.inputs["data"])
            .Except(inputs["data"].Intersect(other.inputs["data"]))
            .Select(file => file.Name);
        var given = options
            .Properties()
            .Concat(other.options.Properties())
            .Select(option => option.Name)
            .Distinct()
            .Where(name => name is not ("allow_scripts" or "strict") && !JToken.DeepEquals(options[name], other.options[name]))
            .Select(name => $"{name} is {Given(options[name])} in A and {Given(other.options[name])} in B");
        var data =
            IsMadeUp != other.IsMadeUp ? [$"only {(IsMadeUp ? "A" : "B")} is the made-up market"]
            : MadeUpMarket != other.MadeUpMarket ? ["A and B are different made-up markets"]
            : tables;
        return
        [
            Found("rules", files),
            Found("data", data),
            Found("options", given),
            Found("engine", version == other.version ? [] : [$"{version} in A and {other.version} in B"]),
        ];

        static string Given(JToken? option) => option?.ToString(Formatting.None) ?? "not given";

        static bool Has(SavedManifest manifest, InputFile file) => manifest.inputs["methodology"].Any(own => own.Hash == file.Hash);

        static InputDifference Found(string what, IEnumerable<string> details) =>
            new(what, details.Any(), string.Join(", ", details.Distinct()));
    }

    public List<RuleDifference> ParametersAgainst(SavedManifest other)
    {
        var editions =
            parameters.Count == 1 && other.parameters.Count == 1
                ? [(null, parameters.Values.Single(), other.parameters.Values.Single())]
                : parameters
                    .Keys.Intersect(other.parameters.Keys)
                    .Select(label => (Label: (string?)label, A: parameters[label], B: other.parameters[label]))
                    .ToList();
        return
        [
            .. editions.SelectMany(edition =>
                edition
                    .A.Keys.Union(edition.B.Keys)
                    .Select(name => (name, A: edition.A.GetValueOrDefault(name), B: edition.B.GetValueOrDefault(name)))
                    .Where(value => Meaning(value.A) != Meaning(value.B))
                    .Select(value => new RuleDifference(
                        $"parameters.{value.name}",
                        value.A is null ? RuleChange.Added
                            : value.B is null ? RuleChange.Removed
                            : RuleChange.Changed,
                        $"parameters.{value.name}",
                        value.A,
                        value.B
                    )
                    {
                        Editions = edition.Label,
                    })
            ),
        ];
    }

    private static string? Meaning(string? value) => value is null ? null : FormulaTokens.Number(value) ?? value;

    private static string Text(JToken? token) => (string?)token ?? "";

    private static DateOnly? DateOf(JToken? token) =>
        Text(token).Length == 0 ? null
        : Dates.TryParseIso(Text(token), out var date) ? date
        : throw new FormatException($"'{token}' is no date");

    private static Dictionary<string, string> Pairs(JToken? token) =>
        ((JObject?)token ?? []).Properties().ToDictionary(pair => pair.Name, pair => Text(pair.Value));
}
