namespace FecgKit;

/// <summary>Sorts a table's columns into a time column, sample counters and leads, and settles the rate. It never guesses one.</summary>
internal static class TableLeads
{
    /// <summary>A named column needs this many rows before its values alone make it a time or a counter.</summary>
    private const int MinRowsAgainstAName = 32;

    public static FileContent Read(Table table, LoadOptions options, InputFile file)
    {
        var (leads, time) = Separate(table, options, file);
        Require.That(
            leads.Count > 0,
            $"'{file.Name}' has times or counts but no lead. Read beats with Beats.Load; for a lead, give {OptionNames.TimeColumn} as none.");
        ReadLimits.RequireLeads(leads.Count, file.Name);

        // A first row with neither a time nor a value is a row of dashes under the heading, not a sample.
        if (time is { Values: [double.NaN, _, ..] } && leads.TrueForAll(lead => double.IsNaN(lead.Values[0])))
        {
            (time, leads) = (time with { Values = time.Values[1..] }, leads.ConvertAll(lead => lead with { Values = lead.Values[1..] }));
        }

        // Under its heading, a BIOPAC export gives the number of samples in each channel.
        if (time is { Values: [double.NaN, _, ..] } && leads.TrueForAll(lead => lead.Values[0] == lead.Values.Length - 1))
        {
            file.Warn($"The first row under the heading has no time and counts the samples, so it is left out.");
            (time, leads) = (time with { Values = time.Values[1..] }, leads.ConvertAll(lead => lead with { Values = lead.Values[1..] }));
        }

        if (time is { Values: [double.NaN, ..] or [.., double.NaN] })
        {
            file.Warn($"The first or last row has no time in {time}, and is read as a sample. If it holds totals or settings, delete it.");
        }

        if (time is null && leads.TrueForAll(lead => lead is { Name.Length: > 0, Values: [double.NaN, ..] }))
        {
            file.Warn($"The first row under the heading has no values, and is read as a missing sample. If it is a row of units, delete it.");
        }

        string reason = "";
        var axis = time is null ? null : TimeAxis.Of(time, out reason);
        string aside = leads.Count < table.Columns.Count ? " (a sample counter is not one)" : "";
        double rateHz = table.RateHz ?? options.RateHz ?? axis?.RateHz ?? throw new FecgException(time is null
            ? $"'{file.Name}' has no time column{aside}, so its sampling rate is not known. State it with {OptionNames.Rate}."
            : $"The time in {time} of '{file.Name}' {reason}. State the sampling rate with {OptionNames.Rate}, and the rows are read as they come.");
        bool agrees = axis is not null && Math.Abs(axis.RateHz - rateHz) <= Math.Max(axis.DoubtHz, 1e-6 * rateHz);
        if (time is not null && !agrees)
        {
            string finding = axis is null ? reason : Invariant($"gives {axis.RateHz:G9} Hz");
            file.Warn($"The time in {time} {finding}. It is ignored: the rows are read as they come, at the stated {rateHz:G9} Hz.");
        }
        else if (axis is { DoubtHz: > 0.5 } && (table.RateHz ?? options.RateHz) is null)
        {
            file.Warn(
                $"The times in {time} are coarse, and give {rateHz:G9} Hz give or take {axis.DoubtHz:G2}. State the rate with {OptionNames.Rate}.");
        }

        double[]? places = agrees ? axis?.Places : null;
        if (places is not null)
        {
            ReadLimits.RequireRoom((places[^1] + 1) * leads.Count, (double)places.Length * leads.Count, file.Name);
            file.Warn($"The time in {time} jumps over {places[^1] + 1 - places.Length} sample(s) in all. They are marked as missing.");
        }

        return new(
            [.. leads.Select(lead => new Channel(lead.Name, lead.Unit, rateHz, places is null ? lead.Values : Spread(lead.Values, places)))],
            table.IsSimulated);
    }

    /// <summary>The leads, and the time column if there is one.</summary>
    public static (List<Column> Leads, Column? Time) Separate(Table table, LoadOptions options, InputFile file)
    {
        var leads = table.Columns.ToList();
        if ("none".Equals(options.TimeColumn, StringComparison.OrdinalIgnoreCase))
        {
            return (leads, null);
        }

        // "t" or "s" may name a signal, so a short name needs values that bear it out.
        var times = leads.FindAll(
            column => ColumnNames.IsTime(column)
                && (column.IsClock || column.Name.Length > 2 || TimeAxis.RisesEvenly(column.Values) || column.Values.Length < 3));
        var time = options.TimeColumn is { } wanted
            ? Named(leads, wanted, file)
            : times.Find(column => TimeAxis.Of(column, out _) is not null) ?? times.FirstOrDefault();
        if (time is not null && times.Count > 1 && TimeAxis.Of(time, out _) is { } axis
            && times.Find(column => TimeAxis.Of(column, out _) is { } other && Math.Abs((other.RateHz / axis.RateHz) - 1) > 0.05) is { } rival)
        {
            file.Warn($"The times in {rival} give another rate than those in {time}, which are used for all leads. See {OptionNames.TimeColumn}.");
        }

        var counters = leads.FindAll(column => column != time && ColumnNames.IsCounter(column) && TimeAxis.Counts(column.Values));
        leads.RemoveAll(column => column == time || times.Contains(column) || counters.Contains(column));
        if (counters.Count == 0 && MayBeAxis(leads) && TimeAxis.Counts(leads[0].Values))
        {
            file.Warn(
                $"The values of {leads[0]} go up by one, so it is taken as a sample counter. If it is a lead, give {OptionNames.TimeColumn} as none.");
            counters.Add(leads[0]);
            leads.RemoveAt(0);
        }

        if (time is null && MayBeAxis(leads) && TimeAxis.RisesEvenly(leads[0].Values))
        {
            time = leads[0];
            file.Warn($"The values of {time} rise evenly, so it is taken as the time. If it is a lead, give {OptionNames.TimeColumn} as none.");
            leads.RemoveAt(0);
        }

        if (time is null && counters is [{ Values: var n } counter, ..]
            && Enumerable.Range(1, n.Length - 1).FirstOrDefault(i => n[i] > n[i - 1] + 1) is > 0 and int jump)
        {
            file.Warn(
                $"The counter in {counter} jumps from {n[jump - 1]} to {n[jump]}, so samples may have been lost. The rows are read as they come.");
        }

        return (leads, time);
    }

    private static bool MayBeAxis(List<Column> columns) =>
        columns is [var first, _, ..] && !ColumnNames.IsLead(first) && first.Values.Length >= (first.Name.Length > 0 ? MinRowsAgainstAName : 3);

    private static Column Named(List<Column> columns, string wanted, InputFile file) =>
        columns.Find(column => column.Name.Equals(ColumnNames.SplitUnit(wanted).Name, StringComparison.OrdinalIgnoreCase))
        ?? columns.Find(column => column.Number == Labels.Integer(wanted))
        ?? throw new FecgException(
            $"'{file.Name}' has no column of numbers '{wanted}'. Give {OptionNames.TimeColumn} as none, or one of: {Labels.List(columns.Select(c => $"{c}"))}.");

    private static double[] Spread(double[] values, double[] places)
    {
        double[] samples = [.. Enumerable.Repeat(double.NaN, (int)places[^1] + 1)];
        for (int i = 0; i < values.Length; i++)
        {
            samples[(int)places[i]] = values[i];
        }

        return samples;
    }
}
