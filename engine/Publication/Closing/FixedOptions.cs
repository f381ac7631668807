using MethodologyEngine.Language.Plans;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Publication.Rules;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>The options that the first close fixes, as the record keeps them.</summary>
internal static class FixedOptions
{
    private const string From = "from";
    private const string AskedFrom = "asked_from";
    private const string WarmUpFrom = "warm_up_from";
    private const string WarmUp = "warm-up";
    private const string GivenMembers = "given-members";
    private const string Index = "index";
    private const string Assume = "assume";
    private const string MadeUp = "made_up";
    private const string Name = "name";
    private const string Yes = "true";

    /// <summary>The days are those that the first run found, since with more data it might find others.</summary>
    public static Dictionary<string, string> Of(PublishRequest request, RunResult first) =>
        new(AsGiven(request.Settings))
        {
            [From] = first.From.Iso(),
            [AskedFrom] = request.Settings.From?.Iso() ?? "",
            [WarmUpFrom] = first.FirstCalculated.Iso(),
            [MadeUp] = Flag(request.Data.IsMadeUp),
            [Name] = request.Methodology.Name,
        };

    public static bool IsMadeUp(RecordContents record) => record.Options[MadeUp] == Yes;

    public static string NameIn(RecordContents record) => record.Options[Name];

    public static RunSettings SettingsIn(RecordContents record, CancellationToken cancellation)
    {
        var kept = record.Options;
        return new RunSettings
        {
            From = DateIn(kept[From]),
            WarmUp = kept[WarmUp] == Yes,
            WarmUpFrom = DateIn(kept[WarmUpFrom]),
            GivenMembers = kept[GivenMembers] == Yes,
            Indices = [.. Items(kept[Index]).Select(IndexId.Parse)],
            Assumed = Items(kept[Assume]).Select(pair => pair.Split('=', 2)).ToDictionary(pair => pair[0], pair => pair[1]),
            Cancellation = cancellation,
        };
    }

    /// <summary>The request under the record's options and parameters. One that contradicts them is refused.</summary>
    public static PublishRequest Apply(RecordContents record, PublishRequest request)
    {
        var given = request.Settings;
        RefuseOtherData(record, request);
        RefuseOtherIndices(record, request.Methodology);
        RefuseOtherOptions(record.Options, given);
        return request with
        {
            Methodology = WithKeptParameters(record, request.Methodology),
            Settings = SettingsIn(record, given.Cancellation) with { To = given.To, Strict = given.Strict, Progress = given.Progress },
        };
    }

    private static Dictionary<string, string> AsGiven(RunSettings settings) =>
        new()
        {
            [WarmUp] = Flag(settings.WarmUp),
            [GivenMembers] = Flag(settings.GivenMembers),
            [Index] = Listed(settings.Indices.Select(index => index.ToString())),
            [Assume] = Listed(settings.Assumed.Select(pair => $"{pair.Key}={pair.Value}")),
        };

    private static void RefuseOtherData(RecordContents record, PublishRequest request)
    {
        if (request.Data.IsMadeUp && !IsMadeUp(record))
        {
            throw new ProblemException(null, "this record is of your own data, and the built-in market is made up", "give --data");
        }

        if (!request.Data.IsMadeUp && IsMadeUp(record))
        {
            throw new ProblemException(
                null,
                "this record is of the built-in market, which is made up",
                "start another record for your own data, or leave --data out"
            );
        }
    }

    private static void RefuseOtherIndices(RecordContents record, LoadedMethodology methodology)
    {
        var published = record.Levels.Select(series => IndexId.Parse(series.Key.Index).Declaration).Distinct().ToList();
        if (!published.Intersect(methodology.Indices).Any())
        {
            throw new ProblemException(
                null,
                $"this record is of '{NameIn(record)}', and '{methodology.Name}' has none of its indices, such as {published[0]}",
                "give the methodology that it was started with, or start another record"
            );
        }
    }

    private static void RefuseOtherOptions(IReadOnlyDictionary<string, string> kept, RunSettings given)
    {
        const string hint = "the first close fixes this option: leave it out, or start another record";
        var problems = new ProblemList();
        if (given.From?.Iso() is { } from && from != kept[From] && from != kept[AskedFrom])
        {
            problems.Error(null, $"--from is {from}, but this record starts on {kept[From]}", hint);
        }

        foreach (var (option, _) in AsGiven(given).Where(option => option.Value != "" && option.Value != kept[option.Key]))
        {
            var then = kept[option] == "" ? $"without --{option}" : $"with --{option} {string.Join($" --{option} ", Items(kept[option]))}";
            problems.Error(null, $"--{option} differs from this record, which was started {then}", hint);
        }

        problems.ThrowIfErrors();
    }

    // A value from --set holds until that parameter is set anew, or leaves the methodology.
    private static LoadedMethodology WithKeptParameters(RecordContents record, LoadedMethodology methodology)
    {
        var given = methodology.Settings.Parameters;
        var declared = methodology.Source.Editions.SelectMany(edition => edition.Parameters).Select(parameter => parameter.Id).ToHashSet();
        var kept = KeptRules.Settings(record.Parts).Where(pair => declared.Contains(pair.Key) && !given.ContainsKey(pair.Key)).ToList();
        if (kept.Count == 0)
        {
            return methodology;
        }

        var problems = new ProblemList();
        var settings = methodology.Settings with { Parameters = given.Concat(kept).ToDictionary() };
        return methodology.TryWith(settings, problems) ?? throw new ProblemException(problems.All);
    }

    private static string Flag(bool isSet) => isSet ? Yes : "";

    private static string Listed(IEnumerable<string> items) => string.Join('\n', items.Distinct().Order(StringComparer.Ordinal));

    private static string[] Items(string listed) => listed.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    private static DateOnly? DateIn(string text) => Dates.TryParseIso(text, out var date) ? date : null;
}
