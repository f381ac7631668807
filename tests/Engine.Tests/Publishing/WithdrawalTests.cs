namespace Engine.Tests.Publishing;

/// <summary>The desk's record ends on 5 March, and the prices of that day were published by mistake.</summary>
public sealed class WithdrawalTests : IDisposable
{
    private readonly Desk desk = new();

    public WithdrawalTests() => desk.Close("2024-03-05").Exits(0);

    public void Dispose() => desk.Dispose();

    [Theory]
    [InlineData("2024-03-05")]
    [InlineData("2024-03-06")]
    public void The_last_day_is_withdrawn_only_on_request_and_closing_goes_on(string nextDay)
    {
        desk.Closes.Remove("2024-03-05");
        desk.WritePrices("2024-03-04");
        Assert.Contains("`restate --from 2024-03-05 --withdraw`", desk.Restate("2024-03-01").Exits(2).Error);

        Assert.Contains("Withdrew 1 level of 2024-03-05.", desk.Restate("2024-03-05", "--withdraw").Exits(0).Out);

        Assert.Equal("2024-03-04", desk.History("levels", "date")[^1]);
        desk.Write("data/calendar.csv", $"date,open\n2024-03-05,{nextDay == "2024-03-05"}\n");
        desk.Closes[nextDay] = "72 40 30";
        desk.Close(nextDay).Exits(0);
        Assert.Equal([$"{nextDay} 147.50 firm"], desk.Out("levels", "date", "level", "status"));
        Assert.Equal(["2024-03-05 160.00 "], desk.History("restatements", "date", "before", "after"));
        Cli.Run("history", "--record", desk.Record, "--date", nextDay).Exits(0);
    }

    [Theory]
    [InlineData("2024-03-05", "2024-03-05", "the data still has it")]
    [InlineData("2024-03-04", "2024-03-02", "2024-03-04 cannot be withdrawn")]
    [InlineData("2024-01-31", "2024-02-01", "every published day")]
    [InlineData("2024-02-29", "2024-03-01", "may go back at most 1 trading day")]
    public void A_withdrawal_that_makes_no_sense_changes_nothing(string lastPrices, string from, string error)
    {
        var before = File.ReadAllBytes(desk.Record);
        desk.Write("rules.yaml", Desk.Yaml + "publication: { restatements: { back: 1 trading day } }\n");
        desk.WritePrices(lastPrices);

        Assert.Contains(error, desk.Restate(from, "--withdraw").Exits(2).Error);
        Assert.Equal(before, File.ReadAllBytes(desk.Record));
    }
}
