using System.Diagnostics;

namespace FecgKit.Notebooks;

/// <summary>Shows how far a slow cell has come. It appears only after half a second, and goes when the work is done.</summary>
/// <param name="label">What is being done.</param>
public sealed class ProgressBar(string label) : IProgress<double>
{
    private readonly Stopwatch _sinceShown = Stopwatch.StartNew();
    private readonly Lock _gate = new();
    private Action<double>? _show;
    private double _shown;

    /// <summary>Reports the share that is done, from 0 to 1. Any thread may call it.</summary>
    public void Report(double value)
    {
        lock (_gate)
        {
            if (value > _shown && (value >= 1 ? _show is not null : _sinceShown.ElapsedMilliseconds >= 500))
            {
                (_show ??= NotebookHost.Current.StartProgress(label))(_shown = value);
                _sinceShown.Restart();
            }
        }
    }
}
