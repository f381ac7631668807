using AngleSharp.Dom;
using AngleSharp.Html.Parser;
using Newtonsoft.Json.Linq;

namespace Engine.Tests.Pages;

/// <summary>A methodology and its made-up data in a temporary folder, with the report and the JSON of a run.</summary>
internal sealed class FactsheetMarket : IDisposable
{
    public const string Head = """
        name: Test
        currency: USD
        universes:
          all: {}
          first: { symbols: A }

        """;

    public FactsheetMarket()
    {
        Rules(Head + "indices:\n  ONE: { members: first, base: 100 }\n");
        Data("securities", "symbol", "A");
    }

    public TempFolder Folder { get; } = new();

    public void Rules(string yaml) => Folder.Write("m.yaml", yaml);

    public void Data(string table, params string[] rows) => Folder.Write($"data/{table}.csv", string.Join('\n', rows) + "\n");

    /// <summary>The closes of A alone, each as "date,close".</summary>
    public void Closes(params string[] rows) => Data("prices", ["date,close,symbol,shares", .. rows.Select(row => row + ",A,1")]);

    public CliResult Run(params string[] options) => Cli.Run(["run", Folder.PathTo("m.yaml"), "--data", Folder.PathTo("data"), .. options]);

    public IDocument Report(params string[] options)
    {
        Run(["--out", Folder.PathTo("out"), .. options]).Exits(0);
        return new HtmlParser().ParseDocument(File.ReadAllText(Folder.PathTo("out/report.html")));
    }

    public JToken Statistics(string index, params string[] options) =>
        Run(["--json", "--no-write", .. options]).Exits(0).Json["statistics"].Single(one => (string)one["index"] == index);

    public void Dispose() => Folder.Dispose();
}
