using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;

namespace FecgKit.Tests;

public sealed class DownloadTests : IDisposable
{
    private static readonly byte[] Good = "time,Abd1\n0,1\n0.004,2\n0.008,4\n"u8.ToArray();
    private static readonly byte[] Page = "<!DOCTYPE html><html>Sign in to use this network</html>"u8.ToArray();
    private readonly TempFolder _folder = new();
    private readonly List<string> _messages = [];

    public static TheoryData<string, string> Failures => new()
    {
        { "cut", "connection was cut" }, { "cut, no length", "damaged" }, { "page", "web page" }, { "corrupt", "damaged" }, { "empty", "damaged" }, { "busy", "503" },
    };

    private string[] Files => [.. Directory.GetFiles(_folder.Path, "*", SearchOption.AllDirectories).Select(path => Path.GetFileName(path)).Order()];

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_record_is_fetched_alone_and_once()
    {
        using var server = new LoopbackServer((_, _) => new(Good));
        var store = Store(server.Address);
        Assert.Equal([1.0, 2, 4], store.Load(Dataset(3), "r2")[0]);
        store.Load(Dataset(3), "R2");
        Assert.Equal(["set/r2.csv"], server.Requests);
        Assert.Equal(["r2.csv"], Files);
        Assert.Contains("r2.csv", Assert.Single(_messages));
    }

    [Fact]
    public void Without_a_mirror_the_catalogue_gives_the_address()
    {
        using var server = new LoopbackServer((_, _) => new(Good));
        Store(null).Load(Dataset(1) with { Url = server.Address + "/files/1.0.0/{file}" }, "r1");
        Assert.Equal(["files/1.0.0/r1.csv"], server.Requests);
    }

    [Theory]
    [MemberData(nameof(Failures))]
    public void A_bad_download_leaves_nothing_and_says_where_to_put_the_file(string failure, string reason)
    {
        using var server = new LoopbackServer((_, _) => Bad(failure));
        string message = Assert.Throws<DataUnavailableException>(() => Store(server.Address).Load(Dataset(1), "r1")).Message;
        Assert.Contains(reason, message);
        Assert.Contains($"put it in '{_folder["set"]}'", message);
        Assert.Equal(3, server.Requests.Length);
        Assert.Empty(Files);
    }

    [Theory]
    [InlineData("cut")]
    [InlineData("page")]
    [InlineData("busy")]
    public void A_passing_failure_is_retried(string failure)
    {
        using var server = new LoopbackServer((_, before) => before < 2 ? Bad(failure) : new(Good));
        Assert.Equal(3, Store(server.Address).Load(Dataset(1), "r1").SampleCount);
        Assert.Equal(["r1.csv"], Files);
    }

    [Fact]
    public void A_silent_server_times_out()
    {
        using var server = new LoopbackServer((_, _) => new(Good, CutAt: 5, FallsSilent: true));
        var store = Store(server.Address) with { Downloader = new(TimeSpan.FromSeconds(0.2), TimeSpan.Zero) };
        Assert.Contains("in time", Assert.Throws<DataUnavailableException>(() => store.Load(Dataset(1), "r1")).Message);
        Assert.Empty(Files);
    }

    [Fact]
    public void A_server_that_cannot_be_reached_is_tried_for_one_record_of_75()
    {
        using var closed = new Socket(SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        Assert.Empty(Store(Invariant($"http://127.0.0.1:{((IPEndPoint)closed.LocalEndPoint!).Port}")).Available(Dataset(75)));
        Assert.Single(_messages, message => message.StartsWith("Downloading", StringComparison.Ordinal));
    }

    [Fact]
    public void A_server_that_keeps_failing_is_left_alone_but_one_that_lacks_some_files_is_not()
    {
        using var portal = new LoopbackServer((_, _) => new(Page));
        Assert.Empty(Store(portal.Address).Available(Dataset(75)));
        Assert.Equal(9, portal.Requests.Length);
        using var partial = new LoopbackServer((path, _) => path == "set/r9.csv" ? new(Good) : new([], 404));
        Assert.Equal(["r9"], Store(partial.Address).Available(Dataset(9)));
        Assert.Equal(9, partial.Requests.Length);
    }

    [Fact]
    public void Offline_nothing_is_asked_for_and_nothing_is_written()
    {
        using var server = new LoopbackServer((_, _) => new(Good));
        var store = Store(server.Address) with { IsOffline = true };
        Assert.Contains("FECGKIT_OFFLINE", Assert.Throws<DataUnavailableException>(() => store.Load(Dataset(1), "r1")).Message);
        Assert.Empty(server.Requests);
        Assert.Empty(Directory.GetFileSystemEntries(_folder.Path));
    }

    [Fact]
    public void A_damaged_file_is_never_used_and_is_kept_aside_when_replaced()
    {
        _folder.Write("set/r1.csv", "time,Abd1\n0,9\n0.004,9\n");
        using var server = new LoopbackServer((_, _) => new(Good));
        var offline = Store(server.Address) with { IsOffline = true };
        Assert.Contains("checksum", Assert.Throws<FecgException>(() => offline.Load(Dataset(1), "r1")).Message);
        Assert.Empty(offline.Available(Dataset(1)));
        Assert.Contains(_messages, message => message.Contains("checksum", StringComparison.Ordinal));
        Assert.Equal(3, Store(server.Address).Load(Dataset(1), "r1").SampleCount);
        Assert.Equal(["r1.csv", "r1.csv.damaged"], Files);
    }

    [Fact]
    public void A_folder_that_cannot_be_written_names_the_variable_to_set()
    {
        using var server = new LoopbackServer((_, _) => new(Good));
        _folder.Write("set", "a file where the folder should be");
        Assert.Contains("FECGKIT_DATA", Assert.Throws<DataUnavailableException>(() => Store(server.Address).Load(Dataset(1), "r1")).Message);
        Assert.Empty(server.Requests);
    }

    [Fact]
    public void A_mirror_that_is_no_address_is_an_error_and_not_missing_data() =>
        Assert.Contains("FECGKIT_MIRROR", Assert.ThrowsAny<FecgException>(() => Store("classroom").Available(Dataset(1))).Message);

    [SkippableFact]
    public void Daisy_is_unpacked_when_it_comes_as_gzip_and_refused_when_cut()
    {
        byte[] text = File.ReadAllBytes(Needs.Data("daisy/foetal_ecg.dat")), packed = Samples.Gzip(text);
        using var server = new LoopbackServer((_, before) => new(before switch { 0 => packed[..^9000], 1 => text[..^3000], _ => packed }));
        Assert.Empty(Store(server.Address).Load(Catalog.Named("daisy"), "foetal_ecg").Warnings);
        Assert.Equal(3, server.Requests.Length);
        Assert.Equal(text, File.ReadAllBytes(_folder["daisy/foetal_ecg.dat"]));
    }

    [SkippableTheory]
    [InlineData("text/foetal_ecg-500hz-timebase.dat")]
    [InlineData("text/foetal_ecg-bare-zero.dat")]
    public void Copies_of_Daisy_with_other_bytes_pass_by_their_values(string copy)
    {
        var daisy = Daisy(File.ReadAllLines(Needs.FormatSample(copy)));
        Assert.Equal((250, 2500, 0), (daisy.RateHz, daisy.SampleCount, daisy.Warnings.Count));
    }

    [SkippableFact]
    public void A_copy_of_Daisy_that_differs_is_used_and_the_warning_says_how()
    {
        string[] lines = File.ReadAllLines(Needs.Data("daisy/foetal_ecg.dat"));
        Assert.Contains("2497 rows instead of 2500", Assert.Single(Daisy(lines[3..]).Warnings));
        Assert.Contains("RMS step of Abd1", Assert.Single(Daisy([.. lines.Chunk(2).SelectMany(pair => pair.Reverse())]).Warnings));
        Assert.Contains("mean of Abd2", Assert.Single(Daisy([lines[0].Replace("1.4404", "14.404", StringComparison.Ordinal), .. lines[1..]]).Warnings));
        Assert.Equal(3, _messages.Count);
        Assert.Throws<FecgException>(() => Daisy([Encoding.ASCII.GetString(Page)]));
    }

    private static CatalogDataset Dataset(int records) => new(
        "set", "", "set", "the official server's {file}", "", "", 0, ".csv",
        [.. Enumerable.Range(1, records).Select(i => new CatalogRecord(Invariant($"r{i}"), new() { [Invariant($"r{i}.csv")] = Convert.ToHexStringLower(SHA256.HashData(Good)) }))]);

    private static Reply Bad(string failure) => failure switch
    {
        "cut" => new(Good, CutAt: 14),
        "cut, no length" => new(Good, CutAt: 14, StatesLength: false),
        "page" => new(Page),
        "corrupt" => new([.. Good[..^2], (byte)'5', (byte)'\n']),
        "empty" => new([]),
        _ => new(Page, 503),
    };

    private Recording Daisy(string[] lines)
    {
        _folder.Write("daisy/foetal_ecg.dat", string.Join('\n', lines));
        return (Store(null) with { IsOffline = true }).Load(Catalog.Named("daisy"), "foetal_ecg");
    }

    private DataStore Store(string? mirror) =>
        new(_folder.Path, _messages.Add) { Mirror = mirror, Downloader = new(TimeSpan.FromMinutes(1), TimeSpan.Zero) };
}
