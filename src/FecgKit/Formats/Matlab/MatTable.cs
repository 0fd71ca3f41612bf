using System.Text.RegularExpressions;

namespace FecgKit;

/// <summary>Picks the leads, their names and their rate from the variables of a MATLAB file. The longer side of a matrix is time.</summary>
internal static partial class MatTable
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    public static Table Read(InputFile file, LoadOptions options)
    {
        var all = MatFile.Read(file);
        var arrays = all.FindAll(variable => variable.Values.Length > 1);
        Require.That(
            arrays.Count > 0,
            $"'{file.Name}' holds no real matrix or vector. Save the leads as a plain matrix, not as a table, an object or a sparse, complex or 3-D one.");
        var chosen = options.Variables?.Select(name => Named(arrays, name, file)).ToList() ?? Choose(arrays, file);
        Require.That(
            chosen.Select(Length).Distinct().Count() == 1,
            $"The variables {Describe(chosen)} of '{file.Name}' differ in length. Give {OptionNames.Variables} only those of one recording.");
        ReadLimits.RequireLeads(chosen.Sum(variable => (long)Leads(variable)), file.Name);
        var time = arrays.Find(variable => !chosen.Contains(variable) && Length(variable) == Length(chosen[0]) && IsTime(variable));
        string[]? labels = all.Find(
            variable => LabelsName().IsMatch(LastName(variable)) && chosen.Count == 1 && variable.Texts?.Length == Leads(chosen[0]))?.Texts;
        var columns = new List<Column>();
        foreach (var variable in time is null ? chosen : [time, .. chosen])
        {
            for (int i = 0; i < Leads(variable); i++)
            {
                string name = variable != time && labels is not null ? labels[i]
                    : Leads(variable) == 1 ? LastName(variable)
                    : chosen.Count > 1 ? Invariant($"{LastName(variable)}{i + 1}")
                    : "";
                columns.Add(new(columns.Count + 1, name, "", Lead(variable, i)));
            }
        }

        double[] rates = [.. all.Where(variable => variable.Values is [> 0] && RateName().IsMatch(LastName(variable)))
            .Select(variable => variable.Values[0]).Distinct()];
        Require.That(
            rates.Length < 2 || options.RateHz is not null, $"'{file.Name}' states several sampling rates. Say which holds with {OptionNames.Rate}.");
        return new(columns, RateHz: rates.Length == 1 ? rates[0] : null);
    }

    /// <summary>One matrix, or vectors of one length. Much shorter variables, such as a list of beats, are no rivals.</summary>
    private static List<MatVariable> Choose(List<MatVariable> arrays, InputFile file)
    {
        int longest = arrays.Max(Length);
        var rivals = arrays.FindAll(variable => Length(variable) * 10L > longest && (arrays.Count == 1 || !IsTime(variable)));
        Require.That(
            rivals.Count == 1 || (rivals.Count > 1 && rivals.TrueForAll(variable => Leads(variable) == 1 && Length(variable) == longest)),
            $"'{file.Name}' has several variables that may be the recording: {Describe(arrays)}. Choose with {OptionNames.Variables}.");
        if (arrays.FindAll(variable => !rivals.Contains(variable) && !IsTime(variable)) is { Count: > 0 } others)
        {
            file.Warn($"Read {Describe(rivals)} and not {Describe(others)}. Choose otherwise with {OptionNames.Variables}.");
        }

        return rivals;
    }

    private static MatVariable Named(List<MatVariable> arrays, string name, InputFile file) => arrays.Find(variable => variable.Name == name)
        ?? throw new FecgException($"'{file.Name}' has no matrix '{name}'. Give {OptionNames.Variables} any of: {Describe(arrays)}.");

    private static int Length(MatVariable variable) => Math.Max(variable.Rows, variable.Columns);

    private static int Leads(MatVariable variable) => Math.Min(variable.Rows, variable.Columns);

    private static string LastName(MatVariable variable) => variable.Name.Split('.')[^1];

    private static bool IsTime(MatVariable variable) =>
        Leads(variable) == 1 && ColumnNames.IsAxis(LastName(variable)) && TimeAxis.RisesEvenly(variable.Values);

    private static string Describe(List<MatVariable> variables) =>
        Labels.List(variables.Select(variable => Invariant($"{variable.Name} ({variable.Rows} x {variable.Columns})")));

    private static double[] Lead(MatVariable variable, int lead) => variable.Rows >= variable.Columns
        ? variable.Values[(lead * variable.Rows)..((lead + 1) * variable.Rows)]
        : [.. Enumerable.Range(0, variable.Columns).Select(n => variable.Values[(n * variable.Rows) + lead])];

    [GeneratedRegex(@"^(fs|f_s|srate|sfreq|fsample|sampl(e|ing)_?(rate|freq|frequency))(_?hz)?$|^rate_?hz$", AnyCase)]
    private static partial Regex RateName();

    [GeneratedRegex(@"^((ch|chan|channel|lead|sig|signal)_?)?(labels?|names?)$|^(channels|leads)$", AnyCase)]
    private static partial Regex LabelsName();
}
