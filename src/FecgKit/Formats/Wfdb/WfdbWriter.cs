using System.Text;

namespace FecgKit;

/// <summary>Writes a WFDB record in format 16, the one that every tool reads.</summary>
internal static class WfdbWriter
{
    public static void Write(string path, Recording recording)
    {
        // A header's fields are separated by spaces, so the signal file's name can have none.
        string name = string.Concat(Path.GetFileNameWithoutExtension(path).Select(c => char.IsLetterOrDigit(c) || c == '-' ? c : '_'));
        Require.That(name.Length > 0, $"'{path}' has no name before its extension. Give one, such as fetal.hea.");
        var scales = recording.Select(Scale).ToArray();
        int[] sums = new int[recording.Count];
        AtomicFile.Write(Path.Combine(Path.GetDirectoryName(path) ?? "", name + ".dat"), stream =>
        {
            using var writer = new BinaryWriter(stream, Encoding.ASCII, leaveOpen: true);
            for (int n = 0; n < recording.SampleCount; n++)
            {
                for (int i = 0; i < sums.Length; i++)
                {
                    short digital = Digital(i, n);
                    sums[i] += digital;
                    writer.Write(digital);
                }
            }
        });

        // The header comes last, so that it never describes a file that is not there yet. With no unit, readers would assume millivolts.
        var signals = recording.Select((lead, i) => Invariant(
            $"{name}.dat 16 {scales[i].Gain}({scales[i].Baseline})/{Unit(lead)} 16 0 {Digital(i, 0)} {(short)sums[i]} 0 {Labels.Clean(lead.Name)}\n"));
        string record = Invariant($"{name} {recording.Count} {recording.RateHz} {recording.SampleCount}\n");
        string note = recording.IsSimulated ? $"# {FileContent.SimulatedNote}\n" : "";
        AtomicFile.WriteText(Path.ChangeExtension(path, ".hea"), record + string.Concat(signals) + note);

        short Digital(int lead, int n) => recording[lead][n] is var x && double.IsFinite(x)
            ? (short)Math.Clamp(Math.Round((x * scales[lead].Gain) + scales[lead].Baseline), -short.MaxValue, short.MaxValue)
            : short.MinValue;
    }

    private static string Unit(Signal lead) => Labels.Ascii(lead.Unit).Replace(' ', '_') is { Length: > 0 } unit ? unit : "au";

    /// <summary>The gain that spreads the lead over the 16 bits, cut to three digits, and the baseline that centres it within 32 bits.</summary>
    private static (double Gain, long Baseline) Scale(Signal lead)
    {
        var (min, max) = LeadRange.Of(lead);
        double middle = (min + max) / 2, gain = Math.Min(65000 / (max - min), 2e9 / Math.Abs(middle));
        gain = Labels.Number(Invariant($"{gain:G3}")) ?? gain;
        return (gain, (long)Math.Round(-middle * gain));
    }
}
