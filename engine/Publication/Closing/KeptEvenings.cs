using MethodologyEngine.Publication.Inputs;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>Tells a splice of the earlier evenings, and keeps what the next one must know of this one.</summary>
internal static class KeptEvenings
{
    private const string OpenKind = "open";

    public static PastEvenings Of(RecordContents record)
    {
        var leftOpen = record.Parts.Where(part => part.Kind == OpenKind).SelectMany(part => CorrectionBytes.Read(part.Content.ToArray()));
        var last = record.LastDay ?? DateOnly.MinValue;
        return new([.. record.Entries.Where(entry => entry.Kind == EntryKind.Close).Select(entry => entry.LastDay).Order()], last)
        {
            OpenSince = StillOpen(leftOpen, record).FirstOrDefault()?.Date,
        };
    }

    /// <summary>The earliest open correction of a daily table, so that a folder which starts after it cannot hide it.</summary>
    public static IEnumerable<InputPart> FirstOpen(IEnumerable<Correction> corrections, RecordContents record) =>
        StillOpen(corrections.Where(MarketParts.IsOfDailyTable), record)
            .Take(1)
            .Select(first => new InputPart(OpenKind, "first", CorrectionBytes.Write([first])));

    private static IEnumerable<Correction> StillOpen(IEnumerable<Correction> corrections, RecordContents record) =>
        CorrectionList.Of(corrections, record).Where(listed => listed.IsOpen).Select(listed => listed.Correction);
}
