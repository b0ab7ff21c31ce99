using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.Hosting;
using Preprocess.Model;
using Preprocess.Pipeline.Editing;

namespace Preprocess.Cli.Serving;

/// <summary>The web server behind the editor.</summary>
/// <param name="app">The running application.</param>
/// <param name="address">The address to open. Its token follows a #, so no request or log holds it.</param>
internal sealed class PageServer(WebApplication app, string address) : IDisposable
{
    private const int TokenLength = 32;

    public string Address => address;

    /// <summary>This is set when the process is asked to end.</summary>
    public CancellationToken Stopping => app.Lifetime.ApplicationStopping;

    public static PageServer Start(Socket listener, LiveCampus campus)
    {
        var endpoint = (IPEndPoint)listener.LocalEndPoint!;
        string token = RandomNumberGenerator.GetHexString(TokenLength, lowercase: true);

        // An empty builder reads no settings, so no file or environment variable can add an address to listen on.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder
            .WebHost.UseKestrelCore()
            .UseSockets(sockets => sockets.CreateBoundListenSocket = _ => listener)
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(endpoint);
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = Limits.RequestBytes;
            });
        var app = builder.Build();
        app.Run(new Endpoints(campus, new RequestGuard(endpoint.Port, token)).Answer);
        app.Start();
        return new PageServer(app, $"http://{endpoint}/#token={token}");
    }

    public void Dispose()
    {
        app.StopAsync().GetAwaiter().GetResult();
        ((IDisposable)app).Dispose();
    }
}
