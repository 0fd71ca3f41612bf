namespace FecgKit.Notebooks;

/// <summary>A type of this package that shows itself as HTML under a cell.</summary>
internal interface IHtmlView
{
    string ToHtml();
}

/// <summary>Marks a static method that takes one value and returns its HTML. It becomes that type's display under a cell.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class HtmlViewAttribute : Attribute;
