using Engine.Benchmarks;
using MethodologyEngine.Demo;
using MethodologyEngine.Import;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace Engine.Tests.Demo;

public class MarketWriterTests
{
    [Fact]
    public void The_made_up_market_reads_back_the_same_and_without_a_warning()
    {
        using var folder = new TempFolder();
        var written = DemoMarket.Create(securities: 200, years: 2);

        MarketWriter.Write(written, folder.Root);
        var read = MarketReader.Read(folder.Root);

        Assert.Equal("", string.Join('\n', read.Warnings));
        Assert.Equal(written.Securities.Select(Describe), read.Securities.Select(Describe));
        Assert.Equal(written.Prices.FirstDay, read.Prices.FirstDay);
        Assert.All(written.Prices.Columns, column =>
            Assert.True(column.Value.Zip(read.Prices.Columns[column.Key]).All(pair => pair.First.AsSpan().SequenceEqual(pair.Second)))
        );
        Assert.Equal(
            written.Facts.Columns["free_float"].Values(FieldType.Fraction),
            read.Facts.Columns["free_float"].Values(FieldType.Fraction)
        );
        Assert.Equal(written.Financials.Periods, read.Financials.Periods);
        Assert.Equal(written.Statuses, read.Statuses);
        Assert.Equal(written.Actions, read.Actions.Select(action => action with { At = null }));
        Assert.Equal(written.Decisions, read.Decisions.Select(decision => decision with { At = null }));
        Assert.Equal(written.Lists.SelectMany(list => list.Seats), read.Lists.SelectMany(list => list.Seats));
        Assert.Equal(written.Rates, read.Rates);
        Assert.Equal(written.Levels, read.Levels);
        Assert.Equal(written.Calendar[written.Calendar.LastDay + 250], read.Calendar[read.Calendar.LastDay + 250]);

        static string Describe(Security security) =>
            $"{security.Symbol} {security.Name} {security.Listed} {security.Delisted} {security.SymbolOn(DateOnly.MaxValue)}";
    }
}
