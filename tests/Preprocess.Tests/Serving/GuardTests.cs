using System.Net;
using System.Net.NetworkInformation;
using static Preprocess.Tests.Ingest.Edits.EditedSites;

namespace Preprocess.Tests.Serving;

/// <summary>Checks what keeps other pages and other people away, against a server that each test starts.</summary>
public sealed class GuardTests : IDisposable
{
    private static readonly string Closure = $$"""{"features":[{{Feature("'target':'way/1','closed':true")}}]}""";

    private readonly Site site = Paths();
    private readonly Served server;

    public GuardTests() => server = new Served(site);

    private (string, string) WithToken => ("X-Preprocess-Token", server.Token);

    /// <summary>No request of these tests may have changed anything.</summary>
    public void Dispose()
    {
        server.Dispose();
        Assert.DoesNotContain("target", File.ReadAllText(site.Files.PathOf("edits.geojson")));
        site.Takes(40);
        site.Dispose();
    }

    [Fact]
    public void It_listens_on_loopback_only_and_a_port_in_use_is_refused()
    {
        int port = server.Address.Port;
        var listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();

        Assert.Equal(IPAddress.Loopback, Assert.Single(listeners, listener => listener.Port == port).Address);
        Assert.Contains(
            $"Port {port} cannot be used",
            site.Refused("serve", site.Pipeline, "--no-open", "--port", $"{port}")
        );
    }

    [Theory]
    [InlineData("Host", "localhost:{0}", 200)]
    [InlineData("Host", "site.example:{0}", 403)]
    [InlineData("Host", "localhost.example:{0}", 403)]
    [InlineData("Host", "127.0.0.1", 403)]
    [InlineData("Origin", "http://127.0.0.1:{0}", 200)]
    [InlineData("Origin", "http://127.0.0.1", 403)]
    [InlineData("Origin", "http://site.example:{0}", 403)]
    [InlineData("Origin", "null", 403)]
    [InlineData("Sec-Fetch-Site", "same-origin", 200)]
    [InlineData("Sec-Fetch-Site", "same-site", 403)]
    [InlineData("Sec-Fetch-Site", "cross-site", 403)]
    public void Only_its_own_host_and_origin_are_answered(string name, string value, int status)
    {
        var header = (name, string.Format(null, value, server.Address.Port));

        Assert.Equal(status, server.Send("GET", "/", body: null, header).Status);
        Assert.Equal(status, server.Send("GET", "/api/route?from=S&to=T", body: null, header).Status);
        if (status != 200)
            Assert.Equal(status, server.Send("POST", "/api/edits", Closure, header, WithToken).Status);
    }

    [Fact]
    public void A_change_needs_the_token_of_this_run_which_no_page_holds()
    {
        using var otherSite = Paths();
        using var otherRun = new Served(otherSite);

        Assert.Equal(403, server.Send("POST", "/api/edits", Closure).Status);
        Assert.Equal(403, server.Send("POST", "/api/edits", Closure, ("X-Preprocess-Token", otherRun.Token)).Status);
        Assert.Equal(415, server.Send("POST", "/api/edits", Closure, WithToken, ("Content-Type", "text/plain")).Status);
        Assert.DoesNotContain(server.Token, server.Send("GET", "/").Body);
    }

    [Theory]
    [InlineData("Expect", "100-continue")]
    [InlineData("Transfer-Encoding", "chunked")]
    public void A_request_that_is_too_large_is_refused(string name, string value) =>
        Assert.Equal(
            413,
            server.Send("POST", "/api/edits", Closure.PadRight(1_000_001), WithToken, (name, value)).Status
        );

    [Theory]
    [InlineData("/pipeline.yml")]
    [InlineData("/campus.gpkg")]
    [InlineData("/edits.geojson")]
    [InlineData("/api/..%2fmap.osm")]
    [InlineData("/api/edits")]
    public void No_file_is_served(string path) => Assert.Equal(404, server.Send("GET", path).Status);

    [Theory]
    [InlineData("")]
    [InlineData("[]")]
    [InlineData("{}")]
    [InlineData("""{"features":7}""")]
    [InlineData("""{"features":[7]}""")]
    [InlineData("""{"features":[{"properties":{"name":"\ud800"}}]}""")]
    [InlineData("""{"file":"other.geojson","depot":"T"}""")]
    [InlineData("""{"undo":1}""")]
    [InlineData("""{"delete":["nothing"]}""")]
    [InlineData("""{"depot":"T\nmaps: other.osm"}""")]
    public void A_bad_request_is_explained_and_writes_nothing(string body)
    {
        string pipeline = File.ReadAllText(site.Pipeline);

        Assert.DoesNotContain("   at ", server.Post(body, status: 400));
        Assert.Equal(pipeline, File.ReadAllText(site.Pipeline));
        Assert.Equal(4, Directory.GetFileSystemEntries(site.Files.Folder).Length);
    }

    [Fact]
    public void The_page_may_not_be_framed_or_read_by_another_origin()
    {
        var headers = server.Send("GET", "/").Response.Headers;

        Assert.Equal(["frame-ancestors 'none'"], headers.GetValues("Content-Security-Policy"));
        Assert.False(headers.Contains("Access-Control-Allow-Origin"));
    }
}
