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
    public void Add(TickFault fault, TickReader reader, LiveDay? day)
    {
        if (fault != TickFault.None && ++counts[(int)fault] <= MostOfAKind)
        {
            var hint = counts[(int)fault] == MostOfAKind ? "more of this kind are only counted" : null;
            report(Problem.Warning(reader.At, $"this tick is skipped: {Reason(fault, reader, day)}", hint));
        }
    }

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

    private static string Reason(TickFault fault, TickReader reader, LiveDay? day) =>
        fault switch
        {
            TickFault.Malformed => $"it is malformed, as {reader.Fault}",
            TickFault.OtherDay => $"it is not of {day!.Date.Iso()}, the day of the first tick",
            TickFault.UnknownSymbol =>
                $"its symbol is unknown, as no security is listed as '{reader.Symbol}'{(day is null ? "" : $" on {day.Date.Iso()}")}",
            TickFault.UnknownSession => $"the methodology has no session called '{reader.Session}'",
            TickFault.OutOfHours => $"it is outside its session's hours ({string.Join("; ", day!.Sessions.Select(Hours))})",
            TickFault.Late => "it is late, as a later one came before it",
            _ => $"an action of {reader.Symbol} waits until it trades, and the prices have no row for it on this day",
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
            _ => "ahead of an action",
        };
}
