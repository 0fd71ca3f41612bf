namespace FecgKit;

/// <summary>Where a lead's electrodes were placed.</summary>
public enum LeadRole
{
    /// <summary>Not an ECG lead, or a derived signal such as a separated source.</summary>
    Other,

    /// <summary>On the mother's abdomen: both hearts.</summary>
    Abdominal,

    /// <summary>On the mother's chest: her heart alone.</summary>
    Thoracic,

    /// <summary>On the fetus's scalp: a reference for scoring, which no method may see.</summary>
    Scalp,
}
