using System.Text.RegularExpressions;
using MethodologyEngine.Import;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace Engine.Tests.Data;

/// <summary>The Indian and fund files of shared/real/as-saved, and the samples of docs/layouts.md.</summary>
public sealed class SavedLayoutTests : IDisposable
{
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [SkippableFact]
    public void Indian_daily_files_of_two_forms()
    {
        string[] files = ["cm02JAN2019bhav.csv", "sec_bhavdata_full_25102024.csv", "sec_bhavdata_full_28102024.csv"];
        Array.ForEach(files, file => Saved($"prices/{file}", file));
        var read = data.WithFiles("dataset.yaml", "like: nse", "securities.csv", "symbol|RELIANCE|").Inspect();

        Assert.Matches("^RELIANCE 2019-01-02=1106.4 .*2024-10-25=2655.7 2024-10-28=1334.35$", read.Market.Show());
        Assert.Equal([1874, 2727, 2741], read.Files.Skip(1).Select(file => file.Rows + LeftOut(file)));
    }

    [SkippableFact]
    public void The_reserve_banks_rates()
    {
        Saved("fx.xls", "BankWise.xls").With("dataset.yaml", "fx: { columns: { quote: { value: INR } } }");

        Assert.Contains(new ExchangeRate(new DateOnly(2015, 12, 31), "USD", "INR", 66.326), ShippedLayoutTests.RatesOf(data.Root));
    }

    [SkippableFact]
    public void A_funds_list_is_dated_by_its_title()
    {
        Saved("members/XLK.csv", "index-holdings-xlk.csv");
        data.With("dataset.yaml", "dates: mdy\nsecurities: members/XLK.csv\nfacts: members/XLK.csv");
        var read = data.WithFiles("prices.csv", "date,symbol,close|2024-01-08,MSFT,375|").Inspect();

        var list = read.Files.Single(file => file.Table == "members");
        Assert.Equal((64, new DateOnly(2024, 1, 8)), (list.Rows, list.FirstDate));
        var microsoft = read.Market.Securities.ToList().FindIndex(security => security.Symbol == "MSFT");
        Assert.Equal(0.2272, read.Market.Attributes["index_weight"].Values(FieldType.Number)[microsoft], 12);
    }

    [Fact]
    public void The_samples_of_the_manual_have_only_known_keys()
    {
        var samples = File.ReadAllText(Repository.PathTo("docs/layouts.md")).Split("```yaml\n").Skip(1).ToList();

        Assert.NotEmpty(samples);
        Assert.All(samples, sample =>
        {
            var dataset = DatasetDefinition.Parse(DataFolder.Encode(sample.Split("```")[0], 65001), "dataset.yaml", new());
            Assert.Contains(DataTables.All, table => dataset.Listed(table).Count > 0);
        });
    }

    private static int LeftOut(FileReading file) =>
        int.Parse(
            Regex.Match(string.Concat(file.Notes), @"(\d+) rows left out").Groups[1].Value,
            System.Globalization.CultureInfo.InvariantCulture
        );

    private DataFolder Saved(string name, string file) => data.With(name, File.ReadAllBytes(Repository.Shared($"real/as-saved/{file}")));
}
