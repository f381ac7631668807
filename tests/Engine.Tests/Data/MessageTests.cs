using System.Text;
using Engine.Tests.Yaml;
using MethodologyEngine.Import;

namespace Engine.Tests.Data;

public class MessageTests
{
    private const string Head = "date,symbol,close\n";
    private const string Actions = "date,symbol,action,ratio,price,amount,other\n";

    // A part of the message that is expected, then the name and text of each file.
    private static readonly string[][] Cases =
    [
        [
            "prices.csv:3: error: AAA on 2019-03-04 has two values of close: 11 here and 10 at prices.csv:2",
            "prices.csv",
            Head + "2019-03-04,AAA,10\n2019-03-04,AAA,11",
        ],
        ["prices.csv:3: warning: AAA on 2019-03-04 is given twice", "prices.csv", Head + "2019-03-04,AAA,10\n2019-03-04,AAA,10.0"],
        ["dates: dmy", "prices.csv", Head + "04/03/2019,AAA,10\n05/03/2019,AAA,11"],
        ["month first here", "prices.csv", Head + "14/03/2019,AAA,10\n03/15/2019,AAA,11"],
        ["not in the order", "prices.csv", Head + "03/15/2019,AAA,11", "dataset.yaml", "dates: dmy"],
        ["years: buddhist", "prices.csv", Head + "14/03/62,AAA,10"],
        ["dates: ymd", "prices.csv", Head + "19/03/04,AAA,10\n19/03/05,AAA,10\n19/03/14,AAA,10"],
        ["prices.csv:2: error: '2019-02-30'", "prices.csv", Head + "2019-02-30,AAA,10\n2019-03-04,AAA,10"],
        ["decimal: point", "prices.csv", "date;symbol;close\n2019-03-04;AAA;1,234"],
        ["decimal comma here", "prices.csv", "date;symbol;close\n2019-03-04;AAA;1.5\n2019-03-05;AAA;1,5"],
        ["prices.csv:2: error: 'ten'", "prices.csv", Head + "2019-03-04,AAA,ten\n2019-03-05,AAA,1O\n2019-03-06,AAA,10"],
        ["(and 1 more like it)", "prices.csv", Head + "2019-03-04,AAA,0\n2019-03-05,AAA,-1"],
        ["prices.csv:2: error: this row has 4 cells", "prices.csv", Head + "2019-03-04,AAA,1,200\n2019-03-05,AAA,10"],
        ["cut short", "prices.csv", "date,symbol,close,volume\n2019-03-04,AAA,10,5\n2019-03-05,AAA,1"],
        ["prices.csv:3: error: this row has no", "prices.csv", Head + "2019-03-04,AAA,10\n,AAA,10\n2019-03-05,,10"],
        ["prices.csv:2: error: a quote", "prices.csv", Head + "2019-03-04,\"AAA,10\n2019-03-05,AAA,10\n"],
        ["close: 'Adj Close'", "prices.csv", "date,symbol,Adj Close\n2019-03-04,AAA,10"],
        ["two columns could be 'close'", "prices.csv", "date,symbol,close,close\n2019-03-04,AAA,10,11"],
        ["header: [", "prices.csv", "2019-03-04,AAA,10\n2019-03-05,AAA,10"],
        ["has no rows", "prices.csv", Head],
        ["is empty", "prices.csv", ""],
        ["not text", "prices.csv", "date\0\0\0\u0001"],
        ["strip: .BK", "prices.csv", Head + "2019-03-04,AAA.BK,10"],
        ["given twice: prices.csv and prices.tsv", "prices.csv", Head, "prices.tsv", Head],
        [
            "only 1 of about 5",
            "securities.csv",
            "symbol\nA\nB\nC\nD\nE",
            "prices.csv",
            Head + string.Concat("ABCDE".Select(s => $"2019-03-04,{s},10\n")) + "2019-03-05,A,10",
        ],
        [
            "prices.csv:21: warning: AAA has closed at 10 on 20 days",
            "prices.csv",
            Head + string.Concat(Enumerable.Range(10, 21).Select(day => $"2019-03-{day},AAA,10\n")),
        ],
        ["unit: percent", "prices.csv", "date,symbol,close,dividend_yield\n2019-03-04,AAA,10,3.5"],
        ["before it is listed", "securities.csv", "symbol,listed\nAAA,2019-03-05"],
        ["no longer listed", "securities.csv", "symbol,delisted\nAAA,2019-03-05"],
        ["securities.csv:3: error: AAA is given twice and differently", "securities.csv", "symbol,sector\nAAA,X\nAAA,Y"],
        ["at once", "securities.csv", "symbol,listed\nAAA,2010-01-04\nAAA,2015-01-05"],
        ["did you mean 'common'", "securities.csv", "symbol,type\nAAA,comon"],
        ["already adjusted", "actions.csv", Actions + "2019-03-05,AAA,split,2,,,"],
        [
            "lead to about 20",
            "prices.csv",
            Head + "2019-03-04,AAA,10\n2019-03-05,AAA,5",
            "actions.csv",
            Actions + "2019-03-05,AAA,split,0.5,,,",
        ],
        [
            "has no price",
            "actions.csv",
            Actions
                + "2019-03-05,AAA,spin_off,1,,,BBB\n2019-03-05,AAA,dividend,,,,\n2019-03-05,AAA,merger,,,,\n2019-03-05,BBB,split,2:1,,,",
        ],
        ["did you mean 'split'", "actions.csv", Actions + "2019-03-05,AAA,spilt,2,,,"],
        ["actions.csv:2: error: 'AAB' is not in securities", "actions.csv", Actions + "2019-03-05,AAB,split,2,,,"],
        ["its name is like", "corporate actions.csv", Actions],
        ["facts.csv:2: error: free_float is 45", "facts.csv", "date,symbol,free_float\n2019-03-04,AAA,45\n2019-03-04,BBB,30"],
        ["seem to be fractions", "facts.csv", "date,symbol,Free float (%)\n2019-03-04,AAA,0.45\n2019-03-04,BBB,0.3"],
        ["facts.csv:3: error: the free_float of AAA", "facts.csv", "date,symbol,free_float\n2019-03-04,AAA,0.4\n2019-03-04,AAA,0.5"],
        ["wide: free_float", "facts.csv", "date,AAA,BBB\n2019-03-04,0.4,0.5"],
        ["not a reporting period", "financials.csv", "date,symbol,period\n2019-03-04,AAA,last year"],
        ["did you mean 'suspended'", "statuses.csv", "symbol,status,from,to\nAAA,suspnded,2019-03-05,2019-03-04"],
        ["members.csv:2: error: 'CCC'", "members.csv", "date,index,symbol\n2019-03-04,I,CCC\n2019-03-04,I,DDD"],
        ["has no index", "decisions.csv", "date,index,symbol,decision,value\n2019-03-04,,AAA,add,\n2019-03-04,I,,cap,15"],
        ["must be above 0", "fx.csv", "date,base,quote,rate\n2019-03-04,USD,THB,0"],
        ["dataset.yaml:1:1: error", "dataset.yaml", "price: a.csv"],
        ["dataset.yaml:1:9: error: no file matches", "dataset.yaml", "prices: price.csv"],
        ["dataset.yaml:1:29: error", "dataset.yaml", "prices: { columns: { close: Clsoe } }"],
        ["no encoding", "dataset.yaml", "encoding: klingon"],
    ];

    [Fact]
    public Task Each_fault_is_named_with_its_place_and_remedy()
    {
        var all = new StringBuilder();
        Assert.All(Cases, parts =>
        {
            using var data = new DataFolder();
            parts.Skip(1).Chunk(2).ToList().ForEach(file => data.With(file[0], file[1]));
            all.Append(data.Problems()).Append("\n\n");
            Assert.True(data.Problems().Contains(parts[0], StringComparison.Ordinal), data.Problems());
        });
        return Verify(all.ToString());
    }

    [Fact]
    public void The_schema_is_current() =>
        GeneratedFileTests.AssertCurrent("schemas/dataset.schema.json", SchemaWriter.Write(typeof(DatasetDefinition)));

    [Fact]
    public void The_page_of_keys_is_current() =>
        GeneratedFileTests.AssertCurrent("docs/dataset-keys.md", ReferenceWriter.Write(typeof(DatasetDefinition), "Keys of dataset.yaml"));
}
