using System.Diagnostics;

namespace FecgKit.Benchmarks;

internal static class Timing
{
    /// <summary>The median wall time in seconds, after at least a second of warming up. peers.py times its side in the same way.</summary>
    public static double Median(Func<object> work, int runs)
    {
        for (var warmUp = Stopwatch.StartNew(); warmUp.Elapsed.TotalSeconds < 1.5;)
        {
            work();
        }

        return Stats.Median([.. Enumerable.Range(0, runs).Select(_ =>
        {
            var clock = Stopwatch.StartNew();
            GC.KeepAlive(work());
            return clock.Elapsed.TotalSeconds;
        })]);
    }
}
