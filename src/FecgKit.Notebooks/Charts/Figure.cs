using System.Text.RegularExpressions;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace FecgKit.Notebooks;

/// <summary>A Plotly.NET chart being put together or changed, in the kit's house style.</summary>
internal sealed partial class Figure
{
    private Figure(List<Props> traces, Props layout) => (Traces, Layout) = (traces, layout);

    public Figure(string title, int height, bool isSimulated = false)
        : this([], [])
    {
        bool mark = isSimulated && !title.Contains("simulated", StringComparison.OrdinalIgnoreCase);
        Layout["title"] = new
        {
            text = Text(title, wrapAt: 105) + (mark ? " <i>(simulated)</i>" : ""),
            x = 0.01,
            y = 1,
            yanchor = "top",
            pad = new { t = 20 },
            font = new { size = 15 },
        };
        Layout["height"] = height;
        Layout["font"] = new { family = "system-ui, Segoe UI, Helvetica, Arial, sans-serif", size = 12, color = Palette.Ink };
        Layout["margin"] = new Props { ["l"] = 70, ["r"] = 20, ["t"] = title.Length > 105 ? 75 : 55, ["b"] = 50 };
        Layout["paper_bgcolor"] = Layout["plot_bgcolor"] = "white";
        Layout["legend"] = new { itemsizing = "constant", tracegroupgap = 0 };
    }

    public List<Props> Traces { get; }

    public Props Layout { get; }

    public static Figure From(GenericChart chart) =>
        new([.. GenericChart.getTraces(chart).Select(Props.From)], Props.From(GenericChart.getLayout(chart)));

    /// <summary>Plotly reads tags in its texts, so names from files are escaped.</summary>
    public static string Text(string text, int wrapAt = int.MaxValue)
    {
        int cut = text.Length > wrapAt ? text.LastIndexOf(' ', wrapAt) : -1;
        return cut > 0
            ? $"{Text(text[..cut])}<br>{Text(text[(cut + 1)..], wrapAt)}"
            : text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("%{", "%&#123;");
    }

    /// <summary>The suffix that plotly.js gives to the axes of the panel at a zero-based index.</summary>
    public static string Suffix(int panel) => panel == 0 ? "" : Invariant($"{panel + 1}");

    /// <summary>Adds an axis such as "xaxis2". The title is already escaped.</summary>
    public Props AddAxis(string name, string title) => (Props)(Layout[name] = new Props
    {
        ["title"] = new { text = title, standoff = 8, font = new { size = 12 } },
        ["showline"] = true,
        ["linecolor"] = "#8A929E",
        ["ticks"] = "outside",
        ["ticklen"] = 3,
        ["tickfont"] = new { size = 11 },
        ["gridcolor"] = "#EDEFF2",
        ["zeroline"] = false,
        ["automargin"] = true,
        ["exponentformat"] = "power",
    });

    /// <summary>Every x axis or every y axis.</summary>
    public IReadOnlyList<Props> Axes(char letter) =>
        [.. Layout.Keys.Where(name => name[0] == letter && AxisName().IsMatch(name)).DefaultIfEmpty($"{letter}axis").ToList().Select(Layout.Child)];

    public GenericChart ToChart()
    {
        var traces = Traces.Select(trace => trace.Into(new Trace2D((string)trace.GetValueOrDefault("type", "scatter")))).Cast<Trace>();
        var layout = Layout.Into(new Layout(), name => AxisName().IsMatch(name) ? new LinearAxis() : name == "margin" ? new Margin() : new DynamicObj.DynamicObj());
        return GenericChart.setLayout(layout, GenericChart.ofTraceObjects(false, traces));
    }

    [GeneratedRegex(@"^[xy]axis\d*$")]
    private static partial Regex AxisName();
}
