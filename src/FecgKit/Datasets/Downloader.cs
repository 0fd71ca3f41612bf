using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;

namespace FecgKit;

/// <summary>
/// Downloads a file with retries and time-outs. A server that cannot be reached, or that fails for several files in a row, is left alone
/// for a while, so that asking for 75 records without a network takes seconds.
/// </summary>
internal sealed class Downloader(TimeSpan patience, TimeSpan retryDelay)
{
    private const int Attempts = 3, FailuresInARow = 3, MaxBytes = 64 << 20;
    private static readonly TimeSpan Rest = TimeSpan.FromMinutes(1), ReportEvery = TimeSpan.FromSeconds(2), LongestDownload = TimeSpan.FromMinutes(15);

    /// <summary>A proxy could not reach a mirror on this machine.</summary>
    private static readonly HttpClient Remote = CreateClient(useProxy: true), Local = CreateClient(useProxy: false);

    private readonly ConcurrentDictionary<string, (int Failures, long When, string Reason)> _servers = new();

    /// <summary>Gives up on a server that is silent for 10 s.</summary>
    public static Downloader Shared { get; } = new(TimeSpan.FromSeconds(10), TimeSpan.FromSeconds(0.5));

    /// <summary>
    /// Hands the bytes to <paramref name="accept"/>, which says what is wrong with them, if anything. Returns null, or why it failed.
    /// </summary>
    public string? Fetch(Uri address, Func<byte[], string?> accept, Action<string> report)
    {
        var server = _servers.GetValueOrDefault(address.Authority);
        if (server.Failures >= FailuresInARow && Stopwatch.GetElapsedTime(server.When) < Rest)
        {
            return $"not tried, since the server has just failed: {server.Reason}";
        }

        report($"Downloading {address.GetComponents(UriComponents.HttpRequestUrl, UriFormat.Unescaped)}");
        for (int attempt = 1; ; attempt++)
        {
            string? reason = null;
            byte[]? bytes = null;
            bool answered = false;
            try
            {
                // On the thread pool, so that waiting cannot block a caller's synchronisation context.
                bytes = Task.Run(() => ReceiveAsync(address, () => answered = true, report)).GetAwaiter().GetResult();
            }
            catch (HttpRequestException error) when (error.StatusCode is >= HttpStatusCode.BadRequest and < HttpStatusCode.InternalServerError
                and not (HttpStatusCode.RequestTimeout or HttpStatusCode.TooManyRequests))
            {
                // Asking again will not help, and the server may well have the other files.
                return error.Message;
            }
            catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
            {
                reason = error is OperationCanceledException
                    ? "the server did not answer in time"
                    : answered && error is IOException ? "the connection was cut"
                    : error.Message.TrimEnd('.');
                answered |= error is HttpRequestException { HttpRequestError: HttpRequestError.ResponseEnded or HttpRequestError.Unknown };
            }

            reason = bytes is null ? reason : accept(bytes);
            if (reason is null)
            {
                _servers.TryRemove(address.Authority, out _);
                return null;
            }

            if (attempt >= (answered ? Attempts : Attempts - 1))
            {
                _servers[address.Authority] = (answered ? server.Failures + 1 : FailuresInARow, Stopwatch.GetTimestamp(), reason);
                return reason;
            }

            report($"  {reason}; trying again");
            Thread.Sleep(retryDelay * attempt);
        }
    }

    private static HttpClient CreateClient(bool useProxy) =>
        new(new SocketsHttpHandler { UseProxy = useProxy, ConnectTimeout = TimeSpan.FromSeconds(5), PooledConnectionLifetime = Rest })
        {
            Timeout = Timeout.InfiniteTimeSpan,
            DefaultRequestHeaders = { { "User-Agent", "FecgKit" } },
        };

    private async Task<byte[]> ReceiveAsync(Uri address, Action onAnswer, Action<string> report)
    {
        using var silence = new CancellationTokenSource(patience);
        using var response = await (address.IsLoopback ? Local : Remote).GetAsync(address, HttpCompletionOption.ResponseHeadersRead, silence.Token);
        onAnswer();
        if (response.StatusCode != HttpStatusCode.OK)
        {
            throw new HttpRequestException(
                Invariant($"the server answered {(int)response.StatusCode} {response.StatusCode}"), null, response.StatusCode);
        }

        using var body = await response.Content.ReadAsStreamAsync(silence.Token);
        using var received = new MemoryStream();
        byte[] block = new byte[1 << 16];
        long started = Stopwatch.GetTimestamp(), reported = started;
        for (int count; (count = await body.ReadAsync(block, silence.Token)) > 0;)
        {
            received.Write(block, 0, count);
            silence.CancelAfter(patience);
            if (received.Length > MaxBytes || Stopwatch.GetElapsedTime(started) > LongestDownload)
            {
                throw new HttpRequestException("the download does not end");
            }

            if (Stopwatch.GetElapsedTime(reported) > ReportEvery)
            {
                report(Invariant($"  {received.Length / 1e6:F1}{response.Content.Headers.ContentLength / 1e6:' of '0.0} MB"));
                reported = Stopwatch.GetTimestamp();
            }
        }

        return received.ToArray();
    }
}
