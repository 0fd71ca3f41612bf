using Deedle;
using Plotly.NET;

namespace FecgKit.Notebooks;

/// <summary>A setting of a sweep that gave no number.</summary>
/// <param name="Setting">The parameters and their values.</param>
/// <param name="Diverged">True if it diverged or gave no finite number; false if the library refused the setting.</param>
/// <param name="Message">What went wrong.</param>
public sealed record SweepFailure(string Setting, bool Diverged, string Message);

/// <summary>The Deedle frame of a sweep, with a row for each value of its first parameter. A setting that failed is a missing value.</summary>
public sealed class SweepFrame<T> : Frame<T, string>, IHtmlView
    where T : notnull
{
    private readonly string _rowParameter, _measure;
    private readonly string? _columnParameter;
    private readonly T[] _rows;
    private readonly string[] _columns;
    private readonly Trial<double>[] _trials;

    internal SweepFrame(string rowParameter, T[] rows, string? columnParameter, string[] columns, string measure, Trial<double>[] trials)
        : base(columns, columns.Select((_, column) => new Series<T, double>(rows, rows.Select((_, row) => NumberOf(trials[(row * columns.Length) + column])))))
    {
        (_rowParameter, _rows, _columnParameter, _columns, _measure) = (rowParameter, rows, columnParameter, columns, measure);
        _trials = Array.ConvertAll(trials, trial => trial.Failure is null && !double.IsFinite(trial.Value) ? new(0, Trials.Diverged, "The measure is not a finite number.") : trial);
        Require.That(_trials.Any(trial => trial.Failure != Trials.Refused), $"Every setting of the sweep was refused. {_trials[0].Detail}");
        Failures = [.. Cells.Where(cell => cell.Trial.Failure is not null).Select(cell => new SweepFailure(SettingAt(cell.Row, cell.Column), cell.Trial.Failure == Trials.Diverged, cell.Trial.Detail))];
    }

    /// <summary>The settings that gave no number, and why.</summary>
    public IReadOnlyList<SweepFailure> Failures { get; }

    private IEnumerable<(int Row, int Column, Trial<double> Trial)> Cells =>
        _trials.Select((trial, index) => (index / _columns.Length, index % _columns.Length, trial));

    private string DefaultTitle => $"{_measure} against {MidSentence(_rowParameter)}{(_columnParameter is null ? "" : " and " + MidSentence(_columnParameter))}";

    /// <summary>A curve for one parameter, a heat map for two. Failed settings are marked.</summary>
    public GenericChart Plot(string? title = null)
    {
        if (_columnParameter is null)
        {
            return PlotCurves(title);
        }

        var figure = Figure.From(Charts.HeatMap(title ?? DefaultTitle, _columnParameter, _rowParameter, _measure, _columns, Numbers.Labels(_rows), NumberAt));
        figure.Layout.Append("annotations", Cells.Where(cell => cell.Trial.Failure is not null).Select(cell => new
        {
            x = cell.Column,
            y = cell.Row,
            text = _columns.Length <= 12 ? cell.Trial.Failure : "×",
            hovertext = Figure.Text(cell.Trial.Detail, wrapAt: 60),
            showarrow = false,
            font = new { size = 11, color = "#5B6472" },
        }));
        return figure.ToChart();
    }

    /// <summary>A curve over the first parameter, for each value of the second if there is one. Failed settings are marked along the top.</summary>
    public GenericChart PlotCurves(string? title = null)
    {
        double[] x = [.. _rows.Select(row => Numbers.AsNumber(row) ?? double.NaN)];
        bool named = x.Any(double.IsNaN);
        var curves = _columns.Select((name, column) => new Curve(
            _columnParameter is null || name is [>= 'A', ..] ? name : $"{_columnParameter}: {name}",
            named ? x.Select((_, row) => (double)row) : x,
            x.Select((_, row) => NumberAt(row, column)))
        { Style = named ? CurveStyle.Points : CurveStyle.LineAndPoints });
        var chart = Charts.Lines(title ?? DefaultTitle, _rowParameter, _measure, curves);
        var figure = Figure.From(!named && x.Min() > 0 && x.Max() >= 100 * x.Min() && Stats.Median(x) < x.Max() / 5 ? chart.WithLogX() : chart);
        if (named)
        {
            figure.Layout.Child("xaxis")["tickvals"] = Enumerable.Range(0, x.Length).ToArray();
            figure.Layout.Child("xaxis")["ticktext"] = Array.ConvertAll(Numbers.Labels(_rows), label => Figure.Text(label));
        }

        foreach (var failed in Cells.Where(cell => cell.Trial.Failure is not null).GroupBy(cell => cell.Trial.Failure!))
        {
            figure.Layout["showlegend"] = true;
            figure.Layout["yaxis2"] = new Props { ["overlaying"] = "y", ["visible"] = false, ["tickmode"] = "auto", ["range"] = new List<double> { 0, 1 } };
            figure.Traces.Add(new()
            {
                ["name"] = failed.Key,
                ["x"] = failed.Select(cell => named ? cell.Row : x[cell.Row]).ToArray(),
                ["y"] = failed.Select(_ => 0.96).ToArray(),
                ["text"] = failed.Select(cell => Figure.Text(SettingAt(cell.Row, cell.Column))).ToArray(),
                ["hoverinfo"] = "text+name",
                ["yaxis"] = "y2",
                ["mode"] = "markers",
                ["marker"] = new { symbol = failed.Key == Trials.Diverged ? "x" : "circle-open", size = 9, color = "#B3261E" },
            });
        }

        return figure.ToChart();
    }

    string IHtmlView.ToHtml()
    {
        string[] labels = Numbers.Labels(_rows);
        var rows = labels.Select((label, row) => _columns.Select((_, column) => TrialAt(row, column).Failure ?? Numbers.Format(NumberAt(row, column))).Prepend(label));
        string table = Html.Table([_columnParameter is null ? _rowParameter : $"{_rowParameter} \\ {_columnParameter}", .. _columns], rows, _measure);
        string reasons = string.Concat(Failures.Select(failure => Html.Note($"{failure.Setting}: {failure.Message}")));
        return Html.Chart(Plot()) + Html.Details(Failures.Count == 0 ? "The numbers" : Invariant($"The numbers ({Failures.Count} of {_trials.Length} settings gave none)"), table + reasons);
    }

    private static string MidSentence(string label) => label is [var first, >= 'a' and <= 'z', ..] ? char.ToLowerInvariant(first) + label[1..] : label;

    private static double NumberOf(Trial<double> trial) => trial.Failure is null && double.IsFinite(trial.Value) ? trial.Value : double.NaN;

    private Trial<double> TrialAt(int row, int column) => _trials[(row * _columns.Length) + column];

    private double NumberAt(int row, int column) => NumberOf(TrialAt(row, column));

    private string SettingAt(int row, int column) =>
        $"{_rowParameter} {Numbers.Label(_rows[row])}{(_columnParameter is null ? "" : $", {_columnParameter} {_columns[column]}")}";
}
