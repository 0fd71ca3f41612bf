namespace FecgKit.Notebooks;

/// <summary>Claims as HTML: published beside measured, at the paper's precision.</summary>
internal static class ClaimViews
{
    public static string Symbol(Verdict verdict) => verdict switch
    {
        Verdict.Reproduced => "✓",
        Verdict.Consistent => "≈",
        Verdict.Differs => "✗",
        _ => "○",
    };

    public static string Badge(Verdict verdict, int? count = null) =>
        Invariant($"<span class=\"fk-badge fk-{Claim.NameOf(verdict)}\">{Symbol(verdict)} {count}{(count is null ? "" : " ")}{Claim.NameOf(verdict)}</span>");

    public static string Tally(IReadOnlyList<Claim> claims) =>
        $"<p class=\"fk-tally\">{string.Join(" ", claims.CountBy(claim => claim.Verdict).OrderBy(pair => pair.Key).Select(pair => Badge(pair.Key, pair.Value)))}</p>";

    /// <summary>Each different note once; many are folded away.</summary>
    public static string Notes(IReadOnlyList<Claim> claims)
    {
        string[] notes = [.. claims.Select(claim => claim.Note).Where(note => note != "").Distinct().Select(Html.Note)];
        return notes.Length > 5 ? Html.Details("Notes", string.Concat(notes)) : string.Concat(notes);
    }

    /// <summary>A number with the decimals that the published value, or a tolerance of its last digit, implies.</summary>
    public static string Write(Claim claim, double? value)
    {
        if (value is not { } number || claim.Published is not { } published)
        {
            return Numbers.Missing;
        }

        if (published != 0 && Math.Abs(published) is < 1e-4 or >= 1e7)
        {
            return Numbers.Format(number, 5);
        }

        int printed = Enumerable.Range(0, 10).FirstOrDefault(decimals => Math.Round(published, decimals) == published, 10);
        int implied = claim.Tolerance > 0 ? (int)Math.Floor(1e-9 - Math.Log10(claim.Tolerance.Value)) : 0;
        int shown = Math.Max(printed, Math.Min(implied, printed + 2));

        // Rounding must not hide a fraction beside a whole number, or turn a small value into zero.
        bool hidden = (shown == 0 && number != Math.Round(number)) || (number != 0 && Math.Abs(number) < Math.Pow(10, -shown));
        return hidden ? Numbers.Format(number, 3) : Numbers.Format(number, Invariant($"F{shown}"));
    }

    [HtmlView]
    internal static string Show(Claim claim) => Show([claim]);

    [HtmlView]
    internal static string Show(IEnumerable<Claim> claims)
    {
        Claim[] all = [.. claims];
        var rows = all.Select((claim, index) =>
        {
            string note = claim.Note == "" || (index > 0 && all[index - 1].Note == claim.Note) ? "" : Html.Note(claim.Note);
            string values = claim.Published is null
                ? $"<td colspan=\"3\" class=\"fk-text\">{Html.Escape(claim.Evidence)}</td>"
                : $"<td>{Write(claim, claim.Published)}</td><td>{Write(claim, claim.Measured)}</td><td>±&nbsp;{Numbers.Label(claim.Tolerance, 2)}</td>";
            return $"<tr><td class=\"fk-text fk-claim\" title=\"{Html.Escape(claim.Id)}\">{Html.Escape(claim.Statement)}{note}</td>{values}<td class=\"fk-text\">{Badge(claim.Verdict)}</td></tr>";
        });
        string values = all.Any(claim => claim.Published is not null) ? "<th>Published</th><th>Measured</th><th>Tolerance</th>" : "<th colspan=\"3\" class=\"fk-text\">Measured</th>";
        return Html.TableOf("", $"<tr><th class=\"fk-text\">Claim</th>{values}<th class=\"fk-text\">Verdict</th></tr>", string.Concat(rows));
    }

    /// <summary>The verdicts of a whole paper. Long runs of claims under one prefix, such as a table's cells, are folded.</summary>
    public static string Summary(IReadOnlyList<Claim> claims)
    {
        var folded = claims.GroupBy(claim => claim.Id.Split('/')[0]).Where(group => group.Count() > 8).ToList();
        var single = claims.Except(folded.SelectMany(group => group)).ToList();
        return Tally(claims) + (single.Count > 0 ? Show(single) : "") + string.Concat(folded.Select(group => Html.Details(
            $"{group.Key}: {string.Join(", ", group.CountBy(claim => claim.Verdict).OrderBy(pair => pair.Key).Select(pair => Invariant($"{pair.Value} {Claim.NameOf(pair.Key)}")))}",
            Show(group))));
    }

    [HtmlView]
    internal static string Show(ClaimSheet sheet) => Summary([.. sheet]);
}
