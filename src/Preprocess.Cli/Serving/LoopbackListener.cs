using System.Net;
using System.Net.Sockets;

namespace Preprocess.Cli.Serving;

internal static class LoopbackListener
{
    /// <summary>Takes a port that only this machine can reach. Port 0 stands for any free one.</summary>
    public static Socket Open(int port)
    {
        if (port is < IPEndPoint.MinPort or > IPEndPoint.MaxPort)
            throw new InputException($"--port takes a number from 0 to {IPEndPoint.MaxPort}.");
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
            return socket;
        }
        catch (SocketException error)
        {
            socket.Dispose();
            throw new InputException(
                $"Port {port} cannot be used: {error.Message}. Choose another, or leave out --port.",
                error
            );
        }
    }
}
