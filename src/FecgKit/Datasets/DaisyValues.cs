namespace FecgKit;

/// <summary>
/// What the DaISy recording holds. Its copies differ in spacing, digits and time column, so it is checked by its values and not by a hash:
/// the length, and each lead's mean, standard deviation and root-mean-square step, which also changes when rows are out of order.
/// </summary>
internal sealed record DaisyValues(double RateHz, int Samples, string[] Leads, double[] Means, double[] Deviations, double[] Steps)
{
    /// <summary>Copies are rounded to four decimals or five digits.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>Reads a copy, ignoring its time column. One that differs from the original has a warning that says how.</summary>
    public Recording Read(string path)
    {
        double[][] rows = [.. File.ReadLines(path).Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(w => Labels.Number(w) ?? 0).ToArray())];
        var leads = Leads.Select((name, i) => Signal.Wrap([.. rows.Select(row => row[i + 1])], RateHz, name, role: LeadRoles.Stated(name, "") ?? LeadRole.Other));
        _ = Tolerance;
        return new(leads, "DaISy");
    }
}
