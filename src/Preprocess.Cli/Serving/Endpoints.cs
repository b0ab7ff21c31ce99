using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using Preprocess.Cli.Printing.AsJson;
using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Editing;

namespace Preprocess.Cli.Serving;

/// <summary>Answers the editor's requests. No answer is read from a file, so no path can lead to one.</summary>
internal sealed class Endpoints(LiveCampus campus, RequestGuard guard)
{
    private const string JsonType = "application/json; charset=utf-8";

    public async Task Answer(HttpContext context)
    {
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        var reply = await ReplyOrError(context.Request);
        var response = context.Response;
        response.StatusCode = reply.Status;
        response.ContentType = reply.Type;
        response.ContentLength = reply.Body.Length;
        response.Headers.CacheControl = "no-store";
        response.Headers.XContentTypeOptions = "nosniff";
        // In a frame of another site, the user could be tricked into clicking.
        response.Headers.ContentSecurityPolicy = "frame-ancestors 'none'";
        await response.Body.WriteAsync(reply.Body);
    }

    private static Reply Json(JsonObject json, int status = StatusCodes.Status200OK) =>
        new(Encoding.UTF8.GetBytes(json.ToJsonString()), JsonType, status);

    private static Reply Error(int status, string message) => Json(new JsonObject { ["error"] = message }, status);

    private async Task<Reply> ReplyOrError(HttpRequest request)
    {
        if (guard.Refusal(request) is { } refusal)
            return Error(StatusCodes.Status403Forbidden, refusal);
        try
        {
            return (request.Method, request.Path.Value) switch
            {
                ("GET", "/") => new Reply(campus.Page().ToHtml(), "text/html; charset=utf-8"),
                ("GET", "/api/campus") => new Reply(campus.Page().Data, JsonType),
                ("GET", "/api/version") => Json(new JsonObject { ["version"] = campus.Page().Version }),
                ("GET", "/api/route") => FindRoute(request.Query),
                ("POST", "/api/edits") => await Save(request),
                _ => Error(StatusCodes.Status404NotFound, "The editor has no such address."),
            };
        }
        catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
        {
            return Error(
                error.StatusCode,
                $"The request has more than {Limits.RequestBytes:N0} bytes. Send fewer edits at a time."
            );
        }
        catch (Exception error) when (error is not BadHttpRequestException)
        {
            var (status, message) = CommandLine.Explain(error);
            bool isBadInput = status == ExitStatus.BadInput;
            return Error(
                isBadInput ? StatusCodes.Status400BadRequest : StatusCodes.Status500InternalServerError,
                message
            );
        }
    }

    private Reply FindRoute(IQueryCollection query) =>
        (query["from"], query["to"]) is ([{ Length: > 0 } from], [{ Length: > 0 } to])
            ? Json(RouteJson.Of(campus.FindRoute(from, to)))
            : throw new InputException("Name two stops, as in /api/route?from=A101&to=B204.");

    private async Task<Reply> Save(HttpRequest request)
    {
        if (!request.HasJsonContentType())
            return Error(StatusCodes.Status415UnsupportedMediaType, "Send the edits as application/json.");
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body);
        var (step, undo) = EditRequest.Parse(body.ToArray());
        var effect = undo is { } number ? campus.Undo(number) : campus.Apply(step);
        return Json(new JsonObject { ["effect"] = effect.Summary, ["warnings"] = effect.Warnings.ToJsonArray() });
    }

    private sealed record Reply(byte[] Body, string Type, int Status = StatusCodes.Status200OK);
}
