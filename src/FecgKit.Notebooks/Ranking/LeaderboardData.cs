namespace FecgKit.Notebooks;

/// <summary>Sets of annotated records to rank methods on.</summary>
public static class LeaderboardData
{
    private const int StandInRecords = 8;

    /// <summary>
    /// The records of "challenge-2013" or "adfecgdb" that are at hand or reachable, or the first few of them.
    /// With none, simulated records take their place, and the notebook says so.
    /// </summary>
    public static IReadOnlyList<AnnotatedRecording> Load(string dataset, int maxRecords = int.MaxValue)
    {
        Require.AtLeast(maxRecords, 1);
        Require.That(Catalog.Named(dataset).FetalBeats is not null, $"{dataset} has no fetal reference beats to score against.");
        var names = Datasets.Available(dataset);
        if (names.Count > 0)
        {
            return [.. names.Take(maxRecords).Select(name => Datasets.LoadAnnotated(dataset, name))];
        }

        NotebookData.AnnounceStandIn(dataset, "None of its records is at hand or reachable. Run 'fecg data fetch'.");
        return Simulated(Math.Min(maxRecords, StandInRecords));
    }

    /// <summary>One-minute records of four abdominal leads at 500 Hz, with seeded rates and signal-to-noise ratios from −12 to 0 dB.</summary>
    public static IReadOnlyList<AnnotatedRecording> Simulated(int count, int seed = Seeds.Default)
    {
        Require.AtLeast(count, 1);
        var random = new Random(seed);
        return [.. Enumerable.Range(1, count).Select(number =>
        {
            var run = Simulator.Run(new()
            {
                RateHz = 500,
                Mother = new(random.Next(65, 101)),
                Fetus = new(random.Next(115, 166)) { MovementDegrees = 15 },
                FetalToMaternalDb = random.Next(-18, -7),
                SnrDb = random.Next(-12, 1),
                Seed = random.Next(),
            });
            return new AnnotatedRecording(run.Recording.WithName(Invariant($"sim{number:00}")), run.FetalBeats);
        })];
    }
}
