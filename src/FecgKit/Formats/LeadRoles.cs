using System.Text.RegularExpressions;

namespace FecgKit;

/// <summary>Gives each channel its role, from its label and unit or from the user's options.</summary>
internal static partial class LeadRoles
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>The role that a label states, or null where it does not say where the lead was placed.</summary>
    public static LeadRole? Stated(string name, string unit) =>
        NotEcgName().IsMatch(name) || NotEcgUnit().IsMatch(unit) ? LeadRole.Other
        : ScalpName().IsMatch(name) ? LeadRole.Scalp
        : AbdominalName().IsMatch(name) ? LeadRole.Abdominal
        : ThoracicName().IsMatch(name) ? LeadRole.Thoracic
        : null;

    /// <summary>
    /// Where no lead is known to be abdominal, all the unplaced ones are taken to be. Otherwise an unplaced ECG lead is taken as the mother's,
    /// and any other is left out of extraction. Each assumption is a warning.
    /// </summary>
    public static LeadRole[] Assign(IReadOnlyList<Channel> channels, LoadOptions options, InputFile file)
    {
        string[] names = [.. channels.Select(channel => channel.Name)];
        LeadRole?[] roles = [.. channels.Select(channel => Stated(channel.Name, channel.Unit))];
        int[] abdominal = Select(names, options.Abdominal, file), thoracic = Select(names, options.Thoracic, file);
        string both = Labels.List(abdominal.Intersect(thoracic).Select(i => names[i]));
        Require.That(both.Length == 0, $"{both} cannot be both abdominal and thoracic. Give each lead to only one of {OptionNames.Roles}.");
        for (int i = 0; i < roles.Length; i++)
        {
            bool replaced = (roles[i] == LeadRole.Abdominal && options.Abdominal is not null)
                || (roles[i] == LeadRole.Thoracic && options.Thoracic is not null);
            roles[i] = abdominal.Contains(i) ? LeadRole.Abdominal : thoracic.Contains(i) ? LeadRole.Thoracic : replaced ? LeadRole.Other : roles[i];
        }

        if (options.Abdominal is null)
        {
            if (!roles.Contains(LeadRole.Abdominal))
            {
                Assume(LeadRole.Abdominal, "taken as abdominal", _ => true);
            }

            Assume(LeadRole.Thoracic, "taken as thoracic", name => options.Thoracic is null && IsAdultEcg(name));
            Assume(LeadRole.Other, "left out of extraction", _ => true);
        }

        return Array.ConvertAll(roles, role => role ?? LeadRole.Other);

        void Assume(LeadRole role, string outcome, Func<string, bool> applies)
        {
            int[] unplaced = [.. Enumerable.Range(0, names.Length).Where(i => roles[i] is null && applies(names[i]))];
            Array.ForEach(unplaced, i => roles[i] = role);
            if (unplaced.Length > 0)
            {
                file.Warn(
                    $"No label says where these leads were placed, so they are {outcome}: {Labels.List(unplaced.Select(i => names[i]))}. To change that, use {OptionNames.Roles}.");
            }
        }
    }

    public static bool IsAdultEcg(string name) => AdultEcgName().IsMatch(name);

    private static int[] Select(string[] names, IReadOnlyList<string>? wanted, InputFile file) => [.. (wanted ?? []).SelectMany(item =>
    {
        if (Labels.IndexOf(names, item.Trim()) is >= 0 and int index)
        {
            return [index];
        }

        if (item.Split('-') is [var from, var to] && Labels.Integer(from) is >= 1 and long first && Labels.Integer(to) is { } last && first <= last
            && last <= names.Length)
        {
            return Enumerable.Range((int)first - 1, (int)(last - first) + 1);
        }

        return item.Contains(',', StringComparison.Ordinal)
            ? Select(names, item.Split(','), file)
            : throw new FecgException(
                Invariant($"'{file.Name}' has no lead '{item}'. Give names or numbers from 1 to {names.Length}; its leads are {Labels.List(names)}."));
    })];

    [GeneratedRegex(@"resp|rsp|pleth|spo2|sao2|co2|toco|press|accel|gyro|trigger|marker|status|event|annot|effort|belt|flow|doppler"
        + @"|quality|imped|batter"
        + @"|(?<![a-z])(abp|art|pap|cvp|icp|n?bp|ppg|pcg|temp|temperature|uc|ua|iup|eeg|emg|eog|ehg|sync|saw|dc|[fm]?hr|bpm|acc|res"
        + @"|trig|angle|fs|rate)(?![a-z])|^((subject|patient)[ _]?(id)?|id|date|label|class|mask)$", AnyCase)]
    private static partial Regex NotEcgName();

    [GeneratedRegex(@"^(mmHg|cmH2O|k?Pa|NU|%|bpm|Hz|deg.*|°.*|k?Ohms?|g|m/s.*|l/min|Boolean)$", AnyCase)]
    private static partial Regex NotEcgUnit();

    [GeneratedRegex(@"(?<!in)direct|scalp|(?<![a-z])fse(?![a-z])", AnyCase)]
    private static partial Regex ScalpName();

    [GeneratedRegex(@"abd|(?<![a-z])a_?ecg", AnyCase)]
    private static partial Regex AbdominalName();

    [GeneratedRegex(@"thora|chest|(?<![a-z])(tho|thor|thr|thx|m_?ecg)(?![a-z])", AnyCase)]
    private static partial Regex ThoracicName();

    [GeneratedRegex(@"^(maternal[ _]?)?e[ck]g|^(lead[ _]?)?((ML)?I{1,3}|aV[RLF]|V[1-6]?|MCL[1-6])$", AnyCase)]
    private static partial Regex AdultEcgName();
}
