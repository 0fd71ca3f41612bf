using System.Text;
using FecgKit.Notebooks;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FecgKit.Cli;

/// <summary>Colours C# with the compiler's own lexer.</summary>
internal static class Highlighter
{
    public static string ToHtml(string code)
    {
        var html = new StringBuilder();
        string previous = "";
        foreach (var token in SyntaxFactory.ParseTokens(code, options: new CSharpParseOptions(kind: SourceCodeKind.Script)))
        {
            AppendTrivia(html, token.LeadingTrivia);
            Append(html, token.Text, ClassOf(token, previous));
            AppendTrivia(html, token.TrailingTrivia);
            previous = token.Text;
        }

        return html.ToString();
    }

    private static string? ClassOf(SyntaxToken token, string previous) => token.Kind() switch
    {
        SyntaxKind.NumericLiteralToken => "number",
        SyntaxKind.IdentifierToken when token.Text is "var" or "with" or "await" or "yield" => "keyword",
        SyntaxKind.IdentifierToken => previous != "." && token.Text is [>= 'A' and <= 'Z', _, ..] ? "type" : null,
        _ when token.IsKeyword() => "keyword",
        _ => token.Text is [.., '"' or '\''] ? "string" : null,
    };

    private static void AppendTrivia(StringBuilder html, SyntaxTriviaList list)
    {
        foreach (var trivia in list)
        {
            string text = trivia.ToFullString();
            Append(html, text, string.IsNullOrWhiteSpace(text) ? null : trivia.IsDirective ? "keyword" : "comment");
        }
    }

    private static void Append(StringBuilder html, string text, string? cssClass) =>
        html.Append(cssClass is null ? Html.Escape(text) : $"<span class=\"{cssClass}\">{Html.Escape(text)}</span>");
}
