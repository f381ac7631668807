using System.Globalization;
using System.IO.Hashing;
using System.Text;
using MethodologyEngine.Analysis.Statistics;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Tables;
using Newtonsoft.Json;
using Newtonsoft.Json.Linq;

namespace MethodologyEngine.Analysis.Sweeps;

/// <summary>shard.json, which holds a shard with nothing rounded, for `sweep --merge`.</summary>
internal static class ShardFile
{
    public const string Name = "shard.json";

    /// <summary>The hash of the file's text with this value empty. A shard without the key is read unchecked.</summary>
    private const string HashKey = "xxhash128";

    public static JsonMap Of(Sweep sweep)
    {
        var content = Content(sweep);
        content[HashKey] = "";
        content[HashKey] = HashOf(JsonOutput.Text(content));
        return content;
    }

    public static Sweep Read(string path)
    {
        try
        {
            var text = File.ReadAllText(path).Replace("\r\n", "\n", StringComparison.Ordinal);
            using var reader = new JsonTextReader(new StringReader(text)) { DateParseHandling = DateParseHandling.None };
            var json = JObject.Load(reader);
            if ((string?)json[HashKey] is { } hash && hash != HashOf(text.Replace(hash, "", StringComparison.Ordinal)))
            {
                throw new JsonException();
            }

            var heading = Get(json, "sweep");
            var grid = new SweepGrid([
                .. Get(heading, "vary")
                    .Select(axis => new SweepAxis(Text(axis, "name"), [.. Get(axis, "values").Select(value => value.ToString())])),
            ]);
            var about = new SweepAbout(
                Text(json, "title"),
                (bool)Get(heading, "made_up"),
                Id(heading, "benchmark"),
                (double?)heading["fund_size"],
                Text(json, "currency"),
                Text(json, "assumed")
            );
            var shard = new Shard((int)Get(json, "shard"), (int)Get(json, "shards"));
            List<VariantOutcome> outcomes =
            [
                .. Get(json, "variants")
                    .Select(variant => new VariantOutcome(
                        (int)Get(variant, "number"),
                        [.. Get(variant, "rows").Select(RowOf)],
                        [.. Get(variant, "warnings").Select(warning => warning.ToString())]
                    )),
            ];
            return
                shard.Number >= 0
                && shard.Number < shard.Count
                && outcomes.Select(outcome => outcome.Number).SequenceEqual(shard.VariantsOf(grid))
                ? new Sweep((JsonMap)Plain(heading)!, grid, about, outcomes, shard)
                : throw new JsonException();
        }
        catch (Exception damage)
            when (damage
                    is JsonException
                        or ArgumentException
                        or InvalidOperationException
                        or InvalidCastException
                        or FormatException
                        or OverflowException
            )
        {
            throw new ProblemException(new Location(path), "this shard is damaged, or was changed after it was written", "run it again");
        }
    }

    /// <summary>Which shard a file holds. Null when it is absent or damaged, and so may be replaced.</summary>
    public static Shard? ShardAt(string path)
    {
        try
        {
            return File.Exists(path) ? Read(path).Shard : null;
        }
        catch (ProblemException)
        {
            return null;
        }
    }

    private static JsonMap Content(Sweep sweep) =>
        new()
        {
            ["shard"] = sweep.Shard!.Number,
            ["shards"] = sweep.Shard.Count,
            ["variants"] = sweep.Outcomes.Select(outcome => new JsonMap
            {
                ["number"] = outcome.Number,
                ["rows"] = ResultTable
                    .Of("rows", outcome.Rows)
                    .Text("index", r => r.Index)
                    .Text("error", r => r.Error)
                    .Date("from", r => r.From)
                    .Date("to", r => r.To)
                    .Text("empty", r => r.EmptyPeriods)
                    .Integer("places", r => r.Places)
                    .Number("level", r => r.LastLevel)
                    .Number("return", r => r.Return)
                    .Number("yearly_return", r => r.YearlyReturn)
                    .Number("volatility", r => r.Volatility)
                    .Number("drawdown", r => r.Drawdown)
                    .Number("turnover", r => r.Turnover)
                    .Integer("members", r => r.Members)
                    .Number("concentration", r => r.Concentration)
                    .Number("days_to_trade", r => r.DaysToTrade)
                    .Number("overlap", r => r.Overlap)
                    .Number("tracking_error", r => r.TrackingError),
                ["warnings"] = outcome.Warnings,
            }),
            ["title"] = sweep.About.Title,
            ["currency"] = sweep.About.Currency,
            ["assumed"] = sweep.About.Assumed,
            ["sweep"] = sweep.Heading,
        };

    private static string HashOf(string text) => Convert.ToHexStringLower(XxHash128.Hash(Encoding.UTF8.GetBytes(text)));

    private static JToken Get(JToken parent, string key) => parent[key] ?? throw new JsonException();

    private static IndexId? Id(JToken parent, string key) => (string?)parent[key] is { } text ? IndexId.Parse(text) : null;

    private static string Text(JToken parent, string key) => Get(parent, key).ToString();

    private static StatisticsRow RowOf(JToken row)
    {
        var error = (string?)row["error"];
        return new(Id(row, "index"), error)
        {
            From = Date("from"),
            To = Date("to"),
            EmptyPeriods = (string?)row["empty"] ?? "",
            Places = (int)Get(row, "places"),
            LastLevel = Number("level"),
            Return = Number("return"),
            YearlyReturn = Number("yearly_return"),
            Volatility = Number("volatility"),
            Drawdown = Number("drawdown"),
            Turnover = Number("turnover"),
            Members = (int?)row["members"],
            Concentration = Number("concentration"),
            DaysToTrade = Number("days_to_trade"),
            Overlap = Number("overlap"),
            TrackingError = Number("tracking_error"),
        };

        double Number(string key) => (double?)Get(row, key) ?? double.NaN;

        DateOnly? Date(string key) => error is null ? DateOnly.ParseExact(Text(row, key), "O", CultureInfo.InvariantCulture) : null;
    }

    private static object? Plain(JToken token)
    {
        if (token is not JObject members)
        {
            return token is JArray items ? items.Select(Plain).ToList()
                : ((JValue)token).Value is System.Numerics.BigInteger large ? (double)large
                : ((JValue)token).Value;
        }

        var map = new JsonMap();
        foreach (var (key, value) in members)
        {
            map[key] = Plain(value!);
        }

        return map;
    }
}
