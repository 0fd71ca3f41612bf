namespace FecgKit;

/// <summary>
/// A plain detector for a signal in which the fetus is the strongest heart, of either polarity: peaks of the 14-45 Hz envelope,
/// then of a filter matched to their median beat. It marks peaks in noise too; <see cref="HeartSources"/> judges whether they are a heart.
/// </summary>
public static class FetalQrs
{
    /// <summary>The fetal R waves, at rates from about 50 to 280 bpm. A flat signal has none.</summary>
    public static Beats Detect(Signal signal) => Detect(new QrsLeads(new([signal], signal.Name), QrsKind.Fetal));

    internal static Beats Detect(QrsLeads band) => band.Refine(band.PickEnvelope(band.Rows));
}
