namespace MethodologyEngine.Markets;

/// <summary>The standard statuses, and the other spellings that are read as them.</summary>
internal static class StatusNames
{
    /// <summary>Each is a standard status, then its other spellings in lower case and without spaces.</summary>
    public static string[] Spellings { get; } =
    [
        "suspended suspension suspend susp sp halt halted tradinghalt tradinghalted tradingsuspension tradingsuspended "
            + "พักการซื้อขาย หยุดพักการซื้อขาย приостановка приостановкаторгов приостановлен приостановлена приостановлены",
        "surveillance undersurveillance marketsurveillance surveillancelist",
        "default defaulted indefault ผิดนัดชำระหนี้ дефолт",
        "rehabilitation rehab underrehabilitation inrehabilitation ฟื้นฟูกิจการ",
        "adverse_opinion adverseauditopinion",
        "delisting pendingdelisting делистинг",
    ];

    public static string[] Standard { get; } = Array.ConvertAll(Spellings, entry => entry.Split(' ')[0]);

    /// <summary>The standard status that data with this spelling is read as, or null.</summary>
    public static string? ReadAs(string status)
    {
        var key = string.Concat(status.Split(' ', '_', '-')).ToLowerInvariant();
        return Array.Find(Spellings, entry => entry.Split(' ').Contains(key))?.Split(' ')[0];
    }
}
