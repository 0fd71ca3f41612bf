using System.Text.RegularExpressions;
using Plotly.NET;
using Plotly.NET.LayoutObjects;

namespace FecgKit.Notebooks;

/// <summary>A Plotly.NET chart being put together or changed, in the kit's house style.</summary>
internal sealed partial class Figure
{
    /// <summary>Keys in the layout's "meta": the pixels that the title takes, and those that the labels above a grid take.</summary>
    public const string TitleRoom = "titleRoom", LabelRoom = "labelRoom";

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
        Layout["margin"] = new Props { ["l"] = 70, ["r"] = 20, ["b"] = 50 };
        Layout["meta"] = new Props { [TitleRoom] = title.Length > 105 ? 72 : 52 };
        Layout["paper_bgcolor"] = Layout["plot_bgcolor"] = "white";
    }

    public List<Props> Traces { get; }

    public Props Layout { get; }

    public static Figure From(GenericChart chart) =>
        new([.. GenericChart.getTraces(chart).Select(trace => new Props(Props.From(trace)) { ["type"] = trace.type })], Props.From(GenericChart.getLayout(chart)));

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

    /// <summary>Every x axis or every y axis, but for one that only carries marks over another.</summary>
    public IReadOnlyList<Props> Axes(char letter) =>
        [.. Layout.Keys.Where(name => name[0] == letter && AxisName().IsMatch(name)).DefaultIfEmpty($"{letter}axis").ToList().Select(Layout.Child)
            .Where(axis => !axis.ContainsKey("overlaying"))];

    public GenericChart ToChart()
    {
        PlaceLegend();
        var traces = Traces.Select(trace => new Props(trace.Where(pair => pair.Key != "type")).Into<Trace>(new Trace2D((string)trace.GetValueOrDefault("type", "scatter"))));
        var layout = Layout.Into(new Layout(), name => AxisName().IsMatch(name) ? new LinearAxis() : name == "margin" ? new Margin() : new DynamicObj.DynamicObj());
        return GenericChart.setLayout(layout, GenericChart.ofTraceObjects(false, traces));
    }

    /// <summary>A legend that fits on one line goes under the title, so that the time axes of neighbouring charts line up.</summary>
    private void PlaceLegend()
    {
        if (Layout.GetValueOrDefault("meta") is not Props meta || meta.GetValueOrDefault(TitleRoom) is not int titleRoom)
        {
            return;
        }

        var names = Traces.Where(trace => trace.GetValueOrDefault("showlegend") is not false && trace.GetValueOrDefault("visible") is not false)
            .Select(trace => trace.GetValueOrDefault("name") as string ?? "").ToList();
        bool oneLine = (bool)Layout.GetValueOrDefault("showlegend", names.Count > 1) && names.Sum(name => name.Length + 8) <= 112;
        Layout.Child("margin")["t"] = titleRoom + (oneLine ? 22 : 0) + (int)meta.GetValueOrDefault(LabelRoom, 0);
        Layout["legend"] = oneLine
            ? new { itemsizing = "constant", orientation = "h", x = 0, yref = "container", yanchor = "top", y = 1 - ((titleRoom - 10.0) / (int)Layout["height"]) }
            : (object)new { itemsizing = "constant", tracegroupgap = 0 };
    }

    [GeneratedRegex(@"^[xy]axis\d*$")]
    private static partial Regex AxisName();
}
