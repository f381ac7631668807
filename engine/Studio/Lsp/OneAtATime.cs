using System.IO.Pipelines;
using StreamJsonRpc;
using StreamJsonRpc.Protocol;

namespace MethodologyEngine.Studio.Lsp;

/// <summary>Reads no message until the request before it is answered. So no answer is lost when the input ends.</summary>
internal sealed class OneAtATime(Stream output, Stream input, IJsonRpcMessageFormatter formatter)
    : HeaderDelimitedMessageHandler(
        PipeWriter.Create(output, new(leaveOpen: true)),
        PipeReader.Create(input, new(leaveOpen: true)),
        formatter
    )
{
    private TaskCompletionSource? answered;
    private bool isAnswer;

    protected override async ValueTask<JsonRpcMessage?> ReadCoreAsync(CancellationToken cancellationToken)
    {
        await (answered?.Task ?? Task.CompletedTask).WaitAsync(cancellationToken);
        var message = await base.ReadCoreAsync(cancellationToken);
        answered = message is JsonRpcRequest { IsResponseExpected: true } ? new(TaskCreationOptions.RunContinuationsAsynchronously) : null;
        return message;
    }

    protected override void Write(JsonRpcMessage content, CancellationToken cancellationToken)
    {
        base.Write(content, cancellationToken);
        isAnswer = content is not JsonRpcRequest;
    }

    protected override async ValueTask FlushAsync(CancellationToken cancellationToken)
    {
        await base.FlushAsync(cancellationToken);
        if (isAnswer)
        {
            answered?.TrySetResult();
        }
    }
}
