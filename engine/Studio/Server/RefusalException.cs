using System.Net;

namespace MethodologyEngine.Studio.Server;

/// <summary>A request that the studio will not carry out, with what to tell the author.</summary>
internal sealed class RefusalException(HttpStatusCode status, string message) : Exception(message)
{
    public HttpStatusCode Status { get; } = status;
}
