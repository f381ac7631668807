using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Model.Tables;
using MethodologyEngine.Publication.Notices;
using MethodologyEngine.Publication.Outlooks;
using MethodologyEngine.Publication.Storage;

namespace MethodologyEngine.Publication.Closing;

/// <summary>The members and changes that go out with the levels of some days.</summary>
internal sealed class EveningTables
{
    private readonly ResultTable changes;
    private readonly ResultTable reserveChanges;
    private readonly ResultTable divisors;

    /// <param name="earlier">The published levels that these days go on from.</param>
    public EveningTables(Replay replay, IReadOnlyList<KeptSeries> earlier, DateRange days)
    {
        var result = replay.Result;
        Outlook = Outlook.Of(replay.Plan, replay.Market, replay.Settings, days.To, replay.LastCloses(earlier, days.To));
        changes = RunTables.Changes([.. result.Changes.Where(row => IsIn(row.Date))]);
        reserveChanges = OutlookTables.ReserveChanges(Outlook.ReserveChangesFrom(days.From));
        divisors = RunTables.Divisors([.. result.Divisors.Where(row => IsIn(row.Date))]);

        bool IsIn(DateOnly date) => date >= days.From && date <= days.To;
    }

    public Outlook Outlook { get; }

    public IEnumerable<Problem> Warnings => Outlook.Warnings;

    /// <summary>The rest can be calculated again from the inputs.</summary>
    public IEnumerable<ResultTable> Kept => WithRows(OutlookTables.Constituents(Outlook.Constituents), changes, reserveChanges);

    /// <param name="notices">All that has been announced by this evening, oldest first.</param>
    public IReadOnlyList<ResultTable> Written(IEnumerable<NoticeRow> notices) =>
        [.. Outlook.AsAnnounced(new AnnouncementDays(notices)).Tables, changes, reserveChanges, .. WithRows(divisors)];

    public static IEnumerable<ResultTable> WithRows(params ResultTable[] tables) => tables.Where(table => table.RowCount > 0);
}
