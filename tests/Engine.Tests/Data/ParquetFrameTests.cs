using Apache.Arrow;
using Apache.Arrow.Types;
using MethodologyEngine.Import;
using MethodologyEngine.Model.Definitions;
using static Engine.Tests.Data.ArrowFiles;

namespace Engine.Tests.Data;

/// <summary>What data frames put in a Parquet file beside the table itself.</summary>
public sealed class ParquetFrameTests : IDisposable
{
    private const string UnnamedIndex = "__index_level_0__";
    private static readonly DateTimeOffset Monday = new(2019, 3, 4, 0, 0, 0, TimeSpan.Zero);
    private static (string, IArrowArray) Symbol => ("symbol", Texts("AAA"));
    private static (string, IArrowArray) Close => ("close", Numbers(10.0));
    private static (string, IArrowArray) Date => ("date", Moments(null, Monday));
    private readonly DataFolder data = new();

    public void Dispose() => data.Dispose();

    [Theory]
    [InlineData("#")]
    [InlineData($"prices: {{ columns: {{ date: {UnnamedIndex} }} }}")]
    public void An_unnamed_index_of_dates_is_the_date(string setting)
    {
        data.With("dataset.yaml", setting).With("prices.parquet", ArrowFiles.Parquet(Symbol, Close, (UnnamedIndex, Moments(null, Monday))));

        Assert.Equal("AAA 2019-03-04=10", data.Read().Show());
    }

    [Fact]
    public void An_unnamed_index_dates_a_wide_table()
    {
        data.With(
            "prices.parquet",
            ArrowFiles.Parquet(("AAA", Numbers(10.0)), ("BBB", Numbers(5.0)), (UnnamedIndex, Moments(null, Monday)))
        );

        Assert.Equal("AAA 2019-03-04=10; BBB 2019-03-04=5", data.Read().Show());
    }

    [Fact]
    public void An_unnamed_index_of_texts_is_the_symbol_of_a_list()
    {
        data.With("securities.parquet", ArrowFiles.Parquet(("sector", Texts("Banks")), (UnnamedIndex, Texts("AAA"))));

        Assert.Equal(["AAA"], data.Read().Securities.Select(security => security.Symbol));
    }

    [Fact]
    public void An_unnamed_index_of_row_numbers_is_no_date() =>
        Assert.Equal(
            "AAA 2019-03-04=10",
            data.With("prices.parquet", ArrowFiles.Parquet(Date, Symbol, Close, (UnnamedIndex, Numbers(43_000.0)))).Read().Show()
        );

    [Theory]
    [InlineData("wide decimal")]
    [InlineData("fine decimal")]
    [InlineData("last date")]
    [InlineData("last moment")]
    [InlineData("half")]
    [InlineData("nothing")]
    public void A_column_that_nothing_reads_may_be_of_any_type(string type)
    {
        var closesAlone = new DataRequest { PriceColumns = new Dictionary<string, FieldType>() };

        var market = data.With("prices.parquet", ArrowFiles.Parquet(Date, Symbol, Close, ("extra", Rare(type)))).Read(closesAlone);

        Assert.Equal(("AAA 2019-03-04=10", 0), (market.Show(), market.Warnings.Count));
    }

    [Theory]
    [InlineData("fine decimal", "0.25")]
    [InlineData("half", "1.5")]
    public void A_close_of_a_rare_type_is_read(string type, string close) =>
        Assert.Equal(
            $"AAA 2019-03-04={close}",
            data.With("prices.parquet", ArrowFiles.Parquet(Date, Symbol, ("close", Rare(type)))).Read().Show()
        );

    [Fact]
    public void A_date_out_of_range_is_refused_where_it_is_read() =>
        Assert.StartsWith(
            "prices.parquet:2: error:",
            data.With("prices.parquet", ArrowFiles.Parquet(("date", Rare("last date")), Symbol, Close)).Problems()
        );

    private static IArrowArray Rare(string type) =>
        type switch
        {
            "wide decimal" => new Decimal256Array.Builder(new Decimal256Type(76, 40)).Append(1e20m).Build(),
            "fine decimal" => new Decimal128Array.Builder(new Decimal128Type(38, 35)).Append(0.25m).Build(),
            "last date" => new Date32Array(new ArrowBuffer.Builder<int>().Append(int.MaxValue).Build(), ArrowBuffer.Empty, 1, 0, 0),
            "last moment" => new TimestampArray(
                new TimestampType(TimeUnit.Millisecond, "UTC"),
                new ArrowBuffer.Builder<long>().Append(long.MaxValue).Build(),
                ArrowBuffer.Empty,
                1,
                0,
                0
            ),
            "half" => new HalfFloatArray.Builder().Append((Half)1.5).Build(),
            _ => new NullArray(1),
        };
}
