using Deedle;

namespace FecgKit.Notebooks;

/// <summary>A Deedle frame with a caption and number formats. Its first column gives the row keys, unless that column repeats itself.</summary>
public sealed class Table : Frame<string, string>, IHtmlView
{
    private readonly string[] _headers;
    private readonly object?[][] _cells;
    private readonly Dictionary<string, string> _formats;

    private Table(string caption, string[] headers, object?[][] cells, Dictionary<string, string> formats)
        : base(HasKeys(headers, cells) ? headers[1..] : headers, ColumnsOf(headers, cells)) =>
        (Caption, _headers, _cells, _formats) = (caption, headers, cells, formats);

    /// <summary>The line above the table.</summary>
    public string Caption { get; }

    /// <summary>A row for each item, and a column for each pair of a header and a function.</summary>
    /// <example><c>Table.Of("Leads", daisy, ("Lead", x => x.Name), ("RMS", x => x.Rms()))</c></example>
    public static Table Of<T>(string caption, IEnumerable<T> items, params (string Header, Func<T, object?> Value)[] columns) =>
        FromRows(caption, columns.Select(column => column.Header), items.Select(item => columns.Select(column => column.Value(item)).ToArray()));

    /// <summary>A table written out row by row.</summary>
    public static Table FromRows(string caption, IEnumerable<string> headers, params IEnumerable<object?[]> rows)
    {
        string[] names = [.. headers];
        object?[][] cells = [.. rows];
        Require.That(names.Length > 0 && names.Distinct().Count() == names.Length, $"The table '{caption}' needs at least one column, and a different header for each.");
        Require.That(cells.All(row => row.Length == names.Length), $"The table '{caption}' has {names.Length} headers. Give every row as many values.");
        return new(caption, names, cells, []);
    }

    /// <summary>Shows the named columns, or all that hold fractions, in a .NET number format such as "F2".</summary>
    public Table WithFormat(string format, params string[] headers)
    {
        string? unknown = headers.Except(_headers).FirstOrDefault();
        Require.That(unknown is null, $"The table has no column '{unknown}'. Its columns are {string.Join(", ", _headers)}.");
        try
        {
            _ = Numbers.Format(0.5, format);
        }
        catch (FormatException error)
        {
            throw new FecgException($"'{format}' is no format for fractions. Use one such as F2, G3 or P0.", error);
        }

        var formats = new Dictionary<string, string>(_formats);
        foreach (string header in headers.Length > 0 ? headers : _headers.Where((_, column) => column > 0 && _cells.Any(row => row[column] is double or float)))
        {
            formats[header] = format;
        }

        return new(Caption, _headers, _cells, formats);
    }

    string IHtmlView.ToHtml() => FrameView.ToHtml(this, Caption, HasKeys(_headers, _cells) ? _headers[0] : null, _formats, maxRows: 400);

    private static bool HasKeys(string[] headers, object?[][] cells) =>
        headers.Length > 1 && cells.Select(row => Numbers.Label(row[0])).Distinct().Count() == cells.Length;

    private static IEnumerable<ISeries<string>> ColumnsOf(string[] headers, object?[][] cells)
    {
        bool keyed = HasKeys(headers, cells);
        string[] keys = [.. cells.Select((row, index) => Numbers.Label(keyed ? row[0] : index + 1))];
        foreach (var column in Enumerable.Range(0, headers.Length).Skip(keyed ? 1 : 0).Select(index => cells.Select(row => row[index]).ToList()))
        {
            yield return column.All(value => value is null || Numbers.AsNumber(value) is not null)
                ? new Series<string, double>(keys, column.Select(value => Numbers.AsNumber(value) ?? double.NaN))
                : new Series<string, object?>(keys, column);
        }
    }
}
