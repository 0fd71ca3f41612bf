using System.Collections;
using System.Runtime.CompilerServices;

namespace FecgKit.Notebooks;

/// <summary>The attributes of one plotly.js object: a trace, a layout or an axis.</summary>
internal sealed class Props : Dictionary<string, object>
{
    public Props()
    {
    }

    public Props(IEnumerable<KeyValuePair<string, object>> values)
        : base(values)
    {
    }

    /// <summary>A copy that can be changed without touching the chart it came from.</summary>
    public static Props From(DynamicObj.DynamicObj source) => new(source.GetProperties(false).Select(
        pair => KeyValuePair.Create(pair.Key, pair.Value is DynamicObj.DynamicObj inner ? From(inner) : pair.Value)));

    public Props Child(string name) => (Props)(TryGetValue(name, out object? child) && child is Props ? child : this[name] = new Props());

    public void Append(string name, params IEnumerable<object> items) =>
        this[name] = (this.GetValueOrDefault(name) as IEnumerable<object> ?? []).Concat(items).ToArray();

    public T Into<T>(T target, Func<string, DynamicObj.DynamicObj>? createChild = null)
        where T : DynamicObj.DynamicObj
    {
        foreach (var (name, value) in this)
        {
            target.SetProperty(name, AsProps(value) is { } inner ? inner.Into(createChild?.Invoke(name) ?? new()) : value);
        }

        return target;
    }

    /// <summary>Anonymous objects become attributes too, as Plotly.NET's own styling calls expect.</summary>
    private static Props? AsProps(object value) => value.GetType().IsDefined(typeof(CompilerGeneratedAttribute), inherit: false) && value is not IEnumerable
        ? new(value.GetType().GetProperties().Select(property => KeyValuePair.Create(property.Name, property.GetValue(value)!)))
        : value as Props;
}
