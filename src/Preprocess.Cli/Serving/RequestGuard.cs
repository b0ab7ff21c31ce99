using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace Preprocess.Cli.Serving;

/// <summary>
/// Keeps other web pages away from the editor. The server listens only on loopback, but any page in the user's browser
/// can send requests there.
/// </summary>
internal sealed class RequestGuard(int port, string token)
{
    public const string TokenHeader = "X-Preprocess-Token";

    private const int DefaultPort = 80;

    /// <summary>Returns the reason for refusing a request, or null.</summary>
    public string? Refusal(HttpRequest request)
    {
        // Another site can point its own name at this machine, and would then be allowed to read the answers.
        var host = request.Host;
        if (host.Host.ToLowerInvariant() is not ("127.0.0.1" or "localhost") || (host.Port ?? DefaultPort) != port)
            return "The editor answers only at the address that preprocess serve printed.";

        if (request.Headers.Origin is { Count: > 0 } origin && origin != $"http://{host}")
            return "The editor answers only its own page.";

        // A browser sends no origin for a script or a picture that another site embeds.
        bool isFromOtherSite = request.Headers["Sec-Fetch-Site"] is [not ("same-origin" or "none")];
        if (isFromOtherSite && request.Headers["Sec-Fetch-Dest"] != "document")
            return "The editor answers only its own page.";

        return HttpMethods.IsGet(request.Method) || HasToken(request)
            ? null
            : "This page may not change the campus. Open the address that preprocess serve printed, with its token.";
    }

    private bool HasToken(HttpRequest request) =>
        CryptographicOperations.FixedTimeEquals(
            Encoding.UTF8.GetBytes($"{request.Headers[TokenHeader]}"),
            Encoding.UTF8.GetBytes(token)
        );
}
