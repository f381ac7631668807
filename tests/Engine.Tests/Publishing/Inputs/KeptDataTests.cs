namespace Engine.Tests.Publishing.Inputs;

/// <summary>What one evening keeps of its data, as the next one and `history` show it.</summary>
public sealed class KeptDataTests : IDisposable
{
    private readonly Desk desk = new();

    public void Dispose() => desk.Dispose();

    [Fact]
    public void A_day_is_reproduced_with_the_sectors_of_its_evening_and_a_new_sector_is_no_correction()
    {
        desk.Write("data/securities.csv", "symbol,sector\nA,Bank\nB,Oil\nC,Food\n");
        desk.Close("2024-03-01").Exits(0);
        desk.Write("data/securities.csv", "symbol,sector\nA,Bank\nB,Gas\nC,Food\n");
        desk.Close("2024-03-04").Exits(0);

        Assert.Equal(["A Bank", "B Oil", "C Food"], SectorsOn("2024-03-01"));
        Assert.Equal(["A Bank", "B Gas", "C Food"], SectorsOn("2024-03-04"));

        IEnumerable<string> SectorsOn(string date)
        {
            Cli.Run("history", "--record", desk.Record, "--date", date, "--no-report", "--out", desk.PathTo("out")).Exits(0);
            return desk.Out("constituents", "symbol", "sector").Order();
        }
    }

    [Fact]
    public void A_column_that_only_a_coming_edition_reads_may_be_added_later()
    {
        var floated = Desk.Yaml.Replace("weighting: { caps: [{ limit: cap }] }", "weighting: { factor: free_float }");
        desk.Write("editions/first.yaml", "in_force: 2024-01-01\n" + Desk.Yaml);
        desk.Write("editions/second.yaml", "in_force: 2024-03-01\n" + floated);
        Close("2024-02-01").Exits(0);
        desk.Write("data/facts.csv", "date,symbol,free_float\n2024-02-20,A,0.5\n2024-02-20,B,0.5\n2024-02-20,C,1\n");

        Close("2024-02-28").Exits(0);
        Close("2024-03-01").Exits(0);

        // 30, 10 and 20 become 33, 20 and 20.
        Assert.Equal("121.67", desk.History("levels", "level")[^1]);

        CliResult Close(string day)
        {
            desk.WritePrices(day);
            return Cli.Run("close", desk.PathTo("editions"), "--data", desk.PathTo("data"), "--record", desk.Record);
        }
    }

    [Fact]
    public void A_folder_of_recent_days_cannot_hide_an_open_correction()
    {
        desk.Close("2024-03-01").Exits(0);
        desk.Closes["2024-02-29"] = "60 40 20";
        desk.Close("2024-03-04").Exits(1);
        var whole = desk.Closes.ToList();
        whole.SkipLast(2).ToList().ForEach(day => desk.Closes.Remove(day.Key));

        Assert.Contains("a correction of 2024-02-29 is still open", desk.Close("2024-03-05").Exits(2).Error);

        whole.ForEach(day => desk.Closes[day.Key] = day.Value);
        desk.Close("2024-03-04", "--let-stand", "Too late");
        whole.SkipLast(2).ToList().ForEach(day => desk.Closes.Remove(day.Key));
        desk.Close("2024-03-05").Exits(0);
    }
}
