namespace FecgKit.NotebookTests;

public sealed class DoctorCommandTests : IDisposable
{
    private const string StockSpec = """{"argv": ["dotnet", "interactive", "jupyter", "{connection_file}"], "display_name": "C#", "language": "C#"}""";
    private readonly TempFolder _folder = new();

    private Dictionary<string, string?> Machine => new() { ["JUPYTER_DATA_DIR"] = _folder["jupyter"], ["JUPYTER_PATH"] = _folder["jupyter"], ["FECGKIT_DATA"] = _folder["data"] };

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_fault_comes_with_its_cure()
    {
        _folder.Write("jupyter/kernels/.net-csharp/kernel.json", StockSpec);
        _folder.Write("data/adfecgdb/r04.edf", "<html>Not found</html>");

        var run = Fecg.Run(Machine, "doctor");

        Assert.Equal(1, run.ExitCode);
        Assert.Matches(@"ok +Notebook runner", run.Output);
        Assert.Matches(@"broken +Jupyter kernel: .*every network interface\s+-> Run 'fecg setup --replace'", run.Output);
        Assert.Matches(@"broken +adfecgdb: 0 of 5 records at hand, 1 damaged\s+-> Run 'fecg data fetch adfecgdb'", run.Output);
        Assert.Matches(@"missing +daisy", run.Output);
    }

    [Fact]
    public void Setup_leaves_another_kernel_alone()
    {
        string spec = _folder.Write("jupyter/kernels/.net-csharp/kernel.json", StockSpec);
        var run = Fecg.Run(Machine, "setup");
        Assert.Equal(1, run.ExitCode);
        Assert.Contains("--replace", run.Error);
        Assert.Equal(StockSpec, File.ReadAllText(spec));
    }
}
