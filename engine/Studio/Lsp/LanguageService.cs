using System.Text.Json;
using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Studio.Editing;
using StreamJsonRpc;

namespace MethodologyEngine.Studio.Lsp;

/// <summary>Speaks the Language Server Protocol. Its handlers run one after another.</summary>
internal sealed class LanguageService(JsonRpc rpc, OpenDocuments documents)
{
    private const int WholeText = 1,
        Error = 1,
        Warning = 2;
    private static readonly string[] Triggers = [".", "\""];
    private readonly TaskCompletionSource exit = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private bool isShutDown;

    /// <summary>Serves until the editor says `exit` or closes the input.</summary>
    /// <returns>False when it said `exit` without `shutdown`.</returns>
    /// <exception cref="ProblemException">The input is not the protocol.</exception>
    public static bool Serve(Stream input, Stream output, string? dataFolder, CancellationToken cancellation)
    {
        using var formatter = new SystemTextJsonFormatter { JsonSerializerOptions = { PropertyNamingPolicy = JsonNamingPolicy.CamelCase } };
        using var rpc = new JsonRpc(new OneAtATime(output, input, formatter));
        var service = new LanguageService(rpc, new OpenDocuments(dataFolder));
        rpc.AddLocalRpcTarget(service, new JsonRpcTargetOptions { UseSingleObjectParameterDeserialization = true });
        rpc.StartListening();
        if (Task.WaitAny([service.exit.Task, rpc.Completion], cancellation) == 0)
        {
            return service.isShutDown;
        }

        return rpc.Completion.Exception is not { } fault
            ? true
            : throw new ProblemException(
                null,
                $"the input is not the Language Server Protocol: {fault.GetBaseException().Message}",
                "this command is for an editor to start"
            );
    }

    [JsonRpcMethod("initialize")]
    public static object Initialize(JsonElement _) =>
        new
        {
            Capabilities = new
            {
                TextDocumentSync = new { OpenClose = true, Change = WholeText },
                CompletionProvider = new { TriggerCharacters = Triggers },
                HoverProvider = true,
                DefinitionProvider = true,
            },
            ServerInfo = new { Name = "methodology", Manifest.Version },
        };

    [JsonRpcMethod("shutdown")]
    public void Shutdown(JsonElement? _ = null) => isShutDown = true;

    [JsonRpcMethod("exit")]
    public void Exit(JsonElement? _ = null) => exit.TrySetResult();

    [JsonRpcMethod("textDocument/didOpen")]
    public void Opened(DocumentMessage message) => Set(message.TextDocument.Uri, message.TextDocument.Text);

    [JsonRpcMethod("textDocument/didChange")]
    public void Changed(DocumentMessage message)
    {
        var uri = message.TextDocument.Uri;
        foreach (var change in message.ContentChanges ?? [])
        {
            documents.Set(
                uri,
                change.Range is var (start, end) && documents.Get(uri) is { } old
                    ? old.Text[..old.OffsetOf(start.Line, start.Character)]
                        + change.Text
                        + old.Text[old.OffsetOf(end.Line, end.Character)..]
                    : change.Text
            );
        }

        Set(uri, documents.Get(uri)?.Text);
    }

    [JsonRpcMethod("textDocument/didClose")]
    public void Closed(DocumentMessage message) => Set(message.TextDocument.Uri, null);

    [JsonRpcMethod("textDocument/completion")]
    public object? Complete(DocumentMessage message)
    {
        if (At(message, withData: true) is not var (document, offset))
        {
            return null;
        }

        var completion = Completion.At(document, offset);
        var range = TextRange.Of(document, completion.From, completion.To);
        return new
        {
            IsIncomplete = false,
            Items = completion.Items.Select(item => new
            {
                item.Label,
                Kind = NumberOf(item.Kind),
                Detail = item.Detail ?? "",
                Documentation = item.Help ?? "",
                TextEdit = new { Range = range, NewText = item.Insert },
            }),
        };
    }

    [JsonRpcMethod("textDocument/hover")]
    public object? Hover(DocumentMessage message) =>
        At(message, withData: true) is var (document, offset) && Editing.Hover.At(document, offset) is { } meaning
            ? new
            {
                Contents = new { Kind = "plaintext", Value = $"{meaning.Title}\n\n{meaning.Help}".TrimEnd() },
                Range = TextRange.Of(document, meaning.From, meaning.To),
            }
            : null;

    // A built-in parent has no file for the editor to open.
    [JsonRpcMethod("textDocument/definition")]
    public object? Define(DocumentMessage message) =>
        At(message, withData: false) is var (document, offset)
        && Meaning.At(document, offset)?.DeclaredAt is { } at
        && !at.File.StartsWith(BuiltIns.Prefix, StringComparison.Ordinal)
            ? new
            {
                Uri = documents.UriOf(at.File),
                Range = new TextRange(new(at.Line - 1, at.Column - 1), new(at.Line - 1, at.Column - 1 + at.Length)),
            }
            : null;

    private (Document, int)? At(DocumentMessage message, bool withData) =>
        message.Position is var (line, character) && documents.Get(message.TextDocument.Uri, withData) is { } document
            ? (document, document.OffsetOf(line, character))
            : null;

    private void Set(string uri, string? text)
    {
        documents.Set(uri, text);

        // Another open file may extend this one.
        foreach (
            var affected in documents
                .Uris.Where(other => documents.Get(other)!.Spots.Any(spot => spot.Path is ["extends"]))
                .Prepend(uri)
                .Distinct()
        )
        {
            var document = documents.Get(affected);
            var diagnostics = (document is null ? [] : Mark.AllOf(document)).Select(mark => new
            {
                Range = TextRange.Of(document!, mark.From, mark.To),
                Severity = mark.IsError ? Error : Warning,
                Source = "methodology",
                mark.Message,
            });
            rpc.NotifyWithParameterObjectAsync(
                    "textDocument/publishDiagnostics",
                    new Dictionary<string, object> { ["uri"] = affected, ["diagnostics"] = diagnostics.ToList() }
                )
                .GetAwaiter()
                .GetResult();
        }
    }

    // The protocol's CompletionItemKind.
    private static int NumberOf(SuggestionKind kind) =>
        kind switch
        {
            SuggestionKind.Function => 3,
            SuggestionKind.Field => 5,
            SuggestionKind.Measure => 6,
            SuggestionKind.Group => 9,
            SuggestionKind.Key => 10,
            SuggestionKind.Choice => 20,
            _ => 21,
        };
}
