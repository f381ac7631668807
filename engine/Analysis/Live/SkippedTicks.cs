using MethodologyEngine.Calculation.Intraday;
using MethodologyEngine.Import.Ticks;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Live;

/// <summary>Reports the first ticks that are skipped for each reason, and counts them all.</summary>
internal sealed class SkippedTicks(Action<Problem> report)
{
    private const int MostOfAKind = 20;
    private readonly long[] counts = new long[Enum.GetValues<TickFault>().Length];

    public long Count => counts.Sum();

    /// <param name="day">Null until a tick has set the day.</param>
    /// <param name="isBeforeFirst">No tick has been taken yet.</param>
    public void Add(TickFault fault, TickRow row, LiveDay? day, bool isBeforeFirst)
    {
        if (++counts[(int)fault] <= MostOfAKind)
        {
            var hint = counts[(int)fault] == MostOfAKind ? "more of this kind are only counted" : null;
            report(Problem.Warning(row.At, $"this tick is skipped: {Reason(fault, row, day, isBeforeFirst)}", hint));
        }
    }

    /// <summary>Counts ticks that have had a warning of their own.</summary>
    public void CountReported(TickFault fault, int count) => counts[(int)fault] += count;

    public void Sum(string name, long taken)
    {
        if (Count > 0)
        {
            var kinds = Enum.GetValues<TickFault>()
                .Where(fault => counts[(int)fault] > 0)
                .Select(fault => $"{counts[(int)fault]} {Word(fault)}");
            report(
                Problem.Warning(
                    new Location(name),
                    $"{Count} of {Count + taken} ticks {(Count == 1 ? "was" : "were")} skipped: {string.Join(", ", kinds)}"
                )
            );
        }
    }

    private static string Reason(TickFault fault, TickRow row, LiveDay? day, bool isBeforeFirst) =>
        fault switch
        {
            TickFault.Malformed => $"it is malformed, as {row.Fault}",
            TickFault.OtherDay => $"it is not of {day!.Date.Iso()}, the day of {(isBeforeFirst ? "the ticks after it" : "the first tick")}",
            TickFault.UnknownSymbol =>
                $"its symbol is unknown, as no security is listed as '{row.Symbol}'{(day is null ? "" : $" on {day.Date.Iso()}")}",
            TickFault.UnknownSession => $"the methodology has no session called '{row.Session}'",
            TickFault.OutOfHours => $"it is outside its session's hours ({string.Join("; ", day!.Sessions.Select(Hours))})",
            TickFault.Late => "it is late, as a later one came before it",
            TickFault.Ahead => $"it is stamped ahead, as its time of {Clock(row.Tick.Time)} is far past that of the ticks after it",
            _ => $"an action of {row.Symbol} waits until it trades, and the prices have no row for it on this day",
        };

    private static string Hours(SessionPlan session) =>
        $"{session.Name} {Clock(session.Hours!.Value.Open)} to {Clock(session.Hours.Value.Close)}";

    private static string Clock(long time)
    {
        var seconds = time / Tick.Second;
        return FormattableString.Invariant($"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}");
    }

    private static string Word(TickFault fault) =>
        fault switch
        {
            TickFault.Malformed => "malformed",
            TickFault.OtherDay => "of another day",
            TickFault.UnknownSymbol => "of an unknown symbol",
            TickFault.UnknownSession => "of an unknown session",
            TickFault.OutOfHours => "out of hours",
            TickFault.Late => "late",
            TickFault.Ahead => "stamped ahead",
            _ => "ahead of an action",
        };
}
