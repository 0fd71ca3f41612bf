using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace FecgKit.TestSupport;

/// <summary>An HTTP answer. It may stop after <paramref name="CutAt"/> bytes of the body, and then hang up or fall silent.</summary>
internal sealed record Reply(byte[] Body, int Status = 200, int? CutAt = null, bool FallsSilent = false, bool StatesLength = true);

/// <summary>A web server on this machine that misbehaves on request.</summary>
internal sealed class LoopbackServer : IDisposable
{
    private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
    private readonly ConcurrentQueue<string> _requests = new();

    /// <summary>Answers with a function of the path and of how often it has been asked for before.</summary>
    public LoopbackServer(Func<string, int, Reply> answer)
    {
        _listener.Start();
        Address = $"http://{_listener.LocalEndpoint}";
        _ = Task.Run(async () =>
        {
            while (true)
            {
                _ = ServeAsync(await _listener.AcceptTcpClientAsync(), answer);
            }
        });
    }

    public string Address { get; }

    public string[] Requests => [.. _requests];

    /// <summary>Serves the files of a folder.</summary>
    public static LoopbackServer Of(string folder) =>
        new((path, _) => File.Exists(Path.Combine(folder, path)) ? new(File.ReadAllBytes(Path.Combine(folder, path))) : new([], 404));

    public void Dispose() => _listener.Dispose();

    private async Task ServeAsync(TcpClient client, Func<string, int, Reply> answer)
    {
        using var stream = client.GetStream();
        using var reader = new StreamReader(stream);
        string path = (await reader.ReadLineAsync())!.Split(' ')[1].TrimStart('/');
        while (await reader.ReadLineAsync() is { Length: > 0 })
        {
        }

        int before = _requests.Count(request => request == path);
        _requests.Enqueue(path);
        var reply = answer(path, before);
        string length = reply.StatesLength ? Invariant($"Content-Length: {reply.Body.Length}\r\n") : "";
        await stream.WriteAsync(Encoding.ASCII.GetBytes(Invariant($"HTTP/1.1 {reply.Status} Reply\r\n{length}Connection: close\r\n\r\n")));
        await stream.WriteAsync(reply.Body.AsMemory(0, reply.CutAt ?? reply.Body.Length));
        if (reply.FallsSilent)
        {
            await reader.ReadLineAsync();
        }
    }
}
