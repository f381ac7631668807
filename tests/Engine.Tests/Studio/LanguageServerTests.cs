using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Engine.Tests;

public sealed class LanguageServerTests : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly StringBuilder input = new();
    private int requests;

    [Fact]
    public async Task An_editor_gets_errors_completion_help_and_definitions_over_standard_input_and_output()
    {
        var parent = new Uri(folder.Write("กฎ rules/top.yaml", SmallIndex.Yaml)).AbsoluteUri;
        var uri = new Uri(folder.PathTo("กฎ rules/child.yaml")).AbsoluteUri;
        folder.Write("กฎ rules/data/securities.csv", "symbol,greenness\nA,1\nB,2\nC,3\n");
        folder.Write("กฎ rules/data/prices.csv", SmallIndex.Prices);
        using var process = BuiltProgram.Start(folder.Root, "lsp");
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var givingUp = patience.Token.Register(process.Kill);
        var answers = process.StandardOutput.BaseStream;

        Request("initialize", new { processId = (int?)null, capabilities = new { } });
        Notify("initialized", new { });
        Open(uri, "extends: top.yaml\r\nmeasures:\r\n  big: name != \"😀\" && seats > clsoe\r\n");
        SendInput();
        List<JsonNode> output = [NextMessage(answers), NextMessage(answers), CompletionWithData()];
        Request("textDocument/hover", new { textDocument = new { uri }, position = new { line = 2, character = 25 } });
        Request("textDocument/definition", new { textDocument = new { uri }, position = new { line = 2, character = 25 } });
        Request("workspace/symbol", new { query = "" });
        Notify(
            "textDocument/didChange",
            new { textDocument = new { uri, version = 2 }, contentChanges = new[] { new { text = "extends: top.yaml\n" } } }
        );
        Request("shutdown", null);
        Notify("exit", null);
        SendInput();
        output.AddRange(Messages(answers));
        await process.WaitForExitAsync();

        Assert.Equal(0, process.ExitCode);
        Assert.Equal(8, output.Count);
        Assert.True((bool)output[0]["result"]["capabilities"]["definitionProvider"]);
        var error = output[1]["params"]["diagnostics"].AsArray().Single(one => (int)one["severity"] == 1);
        Assert.Contains("did you mean 'close'?", (string)error["message"], StringComparison.Ordinal);
        Assert.Equal((2, 31, 36), Span(error));
        var items = output[2]["result"]["items"].AsArray();
        Assert.Superset(
            new HashSet<string> { "close", "seats", "big", "greenness", "Months" },
            items.Select(item => (string)item["label"]).ToHashSet()
        );
        Assert.Equal((2, 31, 36), Span(items[0]["textEdit"]));
        Assert.StartsWith("seats (parameter)\n\n2", (string)output[3]["result"]["contents"]["value"], StringComparison.Ordinal);
        Assert.Equal((parent, (3, 14, 19)), ((string)output[4]["result"]["uri"], Span(output[4]["result"])));
        Assert.Equal(-32601, (int)output[5]["error"]["code"]);
        Assert.Empty(output[6]["params"]["diagnostics"].AsArray());

        void SendInput()
        {
            process.StandardInput.BaseStream.Write(Encoding.UTF8.GetBytes(input.ToString()));
            process.StandardInput.BaseStream.Flush();
            input.Clear();
        }

        // If the data is slow to read, the server answers without its columns until it is done.
        JsonNode CompletionWithData()
        {
            while (true)
            {
                Request("textDocument/completion", new { textDocument = new { uri }, position = new { line = 2, character = 33 } });
                SendInput();
                var answer = NextMessage(answers);
                Assert.True(answer is not null, "The server ended before it offered the data's column.");
                if (answer["result"]["items"].AsArray().Any(item => (string)item["label"] == "greenness"))
                {
                    return answer;
                }
            }
        }
    }

    [Fact]
    public void Each_kind_of_file_is_checked_by_its_own_definition_and_no_script_runs()
    {
        Open(new Uri(folder.PathTo("a.scenarios.yaml")).AbsoluteUri, "scenaros: []");
        Open(new Uri(folder.PathTo("dataset.yaml")).AbsoluteUri, "prises: a.csv");
        Open("untitled:Untitled-1", SmallIndex.Yaml + "functions:\n  One: { code: return 1; }\n");
        Request("shutdown", new { });

        // The input ends with no `exit`, as when an editor dies.
        using var output = new MemoryStream(Encoding.UTF8.GetBytes(Cli.RunWithInput(input.ToString(), "lsp", "--stdio").Exits(0).Out));
        var found = Messages(output).Take(3).Select(message => message["params"]["diagnostics"].AsArray()).ToList();
        Assert.Contains(found[0], one => ((string)one["message"]).Contains("did you mean 'scenarios'?", StringComparison.Ordinal));
        Assert.Contains(found[1], one => ((string)one["message"]).Contains("did you mean 'prices'?", StringComparison.Ordinal));
        Assert.Equal(
            2,
            (int)found[2].Single(one => ((string)one["message"]).Contains("--allow-scripts", StringComparison.Ordinal))["severity"]
        );
    }

    [Fact]
    public void Input_that_is_not_the_protocol_gets_a_plain_error() =>
        Assert.Contains(
            "not the Language Server Protocol",
            Cli.RunWithInput("Content-Length: 3\r\n\r\n{{{", "lsp").Exits(2).Error,
            StringComparison.Ordinal
        );

    public void Dispose() => folder.Dispose();

    private static (int, int, int) Span(JsonNode owner) =>
        ((int)owner["range"]["start"]["line"], (int)owner["range"]["start"]["character"], (int)owner["range"]["end"]["character"]);

    private static List<JsonNode> Messages(Stream output)
    {
        List<JsonNode> messages = [];
        while (NextMessage(output) is { } message)
        {
            messages.Add(message);
        }

        return messages;
    }

    /// <summary>Null at the end. Fails on any byte that is not part of a message.</summary>
    private static JsonNode NextMessage(Stream output)
    {
        const string header = "Content-Length: ";
        var head = "";
        while (!head.EndsWith("\r\n\r\n", StringComparison.Ordinal) && output.ReadByte() is >= 0 and var next)
        {
            head += (char)next;
        }

        if (head.Length == 0)
        {
            return null;
        }

        Assert.StartsWith(header, head, StringComparison.Ordinal);
        var body = new byte[int.Parse(head[header.Length..], CultureInfo.InvariantCulture)];
        output.ReadExactly(body);
        return JsonNode.Parse(body);
    }

    private void Open(string uri, string text) =>
        Notify(
            "textDocument/didOpen",
            new
            {
                textDocument = new
                {
                    uri,
                    languageId = "yaml",
                    version = 1,
                    text,
                },
            }
        );

    private void Request(string method, object parameters) => Send(new() { ["id"] = ++requests }, method, parameters);

    private void Notify(string method, object parameters) => Send([], method, parameters);

    private void Send(Dictionary<string, object> message, string method, object parameters)
    {
        (message["jsonrpc"], message["method"]) = ("2.0", method);
        if (parameters is not null)
        {
            message["params"] = parameters;
        }

        var json = JsonSerializer.Serialize(message);
        input.Append(CultureInfo.InvariantCulture, $"Content-Length: {Encoding.UTF8.GetByteCount(json)}\r\n\r\n{json}");
    }
}
