using System.Net;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Http;

namespace MethodologyEngine.Studio.Server;

/// <summary>Lets in only the page that the studio itself served, to someone who has its token.</summary>
internal sealed class RequestGuard
{
    public const string TokenHeader = "X-Studio-Token";

    // Never in a cookie: a browser would send that to every port of this machine.
    public string Token { get; } = RandomNumberGenerator.GetHexString(48, lowercase: true);

    /// <summary>Lets the editor add its own styles, and nobody else.</summary>
    public string StyleNonce { get; } = RandomNumberGenerator.GetHexString(32, lowercase: true);

    /// <exception cref="RefusalException">It may not come in.</exception>
    public void Admit(HttpContext context)
    {
        var (request, headers) = (context.Request, context.Response.Headers);
        headers.ContentSecurityPolicy =
            $"default-src 'none'; script-src 'self'; style-src 'self' 'nonce-{StyleNonce}'; connect-src 'self'; "
            + "img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
        headers.XContentTypeOptions = "nosniff";
        headers.CacheControl = "no-store";
        headers["Referrer-Policy"] = "same-origin";
        headers["Cross-Origin-Resource-Policy"] = "same-origin";

        // Another name that leads here belongs to somebody else's page.
        if (request.Host.Host is not ("127.0.0.1" or "localhost") || (request.Host.Port ?? 80) != context.Connection.LocalPort)
        {
            throw new RefusalException(HttpStatusCode.Forbidden, "The studio answers only at the address that it printed.");
        }

        if (request.Headers.Origin.Count > 0 && request.Headers.Origin != $"http://{request.Host}")
        {
            throw new RefusalException(HttpStatusCode.Forbidden, "The studio answers only its own page.");
        }

        var given = (HttpMethods.IsGet(request.Method) ? request.Query["token"] : request.Headers[TokenHeader]).ToString();
        if (!CryptographicOperations.FixedTimeEquals(MemoryMarshal.AsBytes(given.AsSpan()), MemoryMarshal.AsBytes(Token.AsSpan())))
        {
            throw new RefusalException(
                HttpStatusCode.Forbidden,
                "The token is missing or wrong. Open the whole address that the studio printed when it started."
            );
        }
    }
}
