using MethodologyEngine.Calculation.Intraday;
using MethodologyEngine.Import.Ticks;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Live;

/// <summary>
/// Gives ticks to a day in their order. One that would set the day or make its clock jump is first checked against the ticks
/// after it, since all that it passed would be late.
/// </summary>
/// <param name="open">Opens a day, given a tick of it.</param>
/// <param name="isStream">Whether more ticks may be long in coming. Then it acts on fewer, and may have to turn back.</param>
internal sealed class TickPlayer(Func<DateOnly, Location, LiveDay> open, SkippedTicks skipped, Action<Problem> report, bool isStream)
{
    private const int MostHeld = 2000;

    /// <summary>In a stream, the latest ticks while they all contradict the day or the last jump. They may yet prove right.</summary>
    private readonly List<(TickRow Row, TickFault Fault)> contradicting = [];

    /// <summary>A tick in doubt, and all that has come since.</summary>
    private Queue<TickRow> held = new();
    private TakenTimes taken = new();
    private LiveDay? day;

    private enum Input
    {
        Flowing,
        Paused,
        Ended,
    }

    /// <summary>Null until a tick has set it.</summary>
    public LiveDay? Day => day;

    public long Taken => taken.Count;

    /// <param name="reader">It has just read the tick.</param>
    public void Add(in Tick tick, TickReader reader)
    {
        var isPlain = held.Count == 0 && contradicting.Count == 0 && day is not null && reader.Fault is null && !IsJump(tick);
        if (isPlain && day!.Take(tick) == TickFault.None)
        {
            taken.Add(tick.Time);
            if (day.OpeningIfFar(tick) is { } opening)
            {
                WarnOfFarTrade(TickRow.Of(tick, reader), opening);
            }

            return;
        }

        held.Enqueue(TickRow.Of(tick, reader));
        PlayHeld(Input.Flowing);
    }

    /// <summary>Call it before waiting for more ticks. In a stream, it plays all that need not wait for them.</summary>
    public void CatchUp() => PlayHeld(isStream ? Input.Paused : Input.Flowing);

    /// <summary>Plays what is held, when no more ticks will come.</summary>
    public void PlayOut()
    {
        PlayHeld(Input.Ended);
        SkipContradicting();
    }

    private bool IsJump(in Tick tick) => Taken == 0 || TickOrder.IsBehind(day!.Now, tick.Time);

    private void PlayHeld(Input input)
    {
        while (held.TryPeek(out var row))
        {
            var isInDoubt = row.IsKnown && (day is null || (IsJump(row.Tick) && day.FaultOf(row.Tick) == TickFault.None));
            if (isInDoubt && held.Count < MostHeld && MustWait(row.Tick, input))
            {
                return;
            }

            if (isInDoubt && day is null)
            {
                var known = held.Where(each => each.IsKnown).ToList();
                var date = TickOrder.DayOf(known.ConvertAll(each => each.Tick.Date));
                day = open(date, known.First(each => each.Tick.Date == date).At);
                continue;
            }

            var isAhead = isInDoubt && TickOrder.IsAhead(row.Tick.Time, LaterTimes());
            held.Dequeue();
            Play(row, isAhead ? TickFault.Ahead : FaultOf(row));
        }
    }

    private bool MustWait(in Tick tick, Input input)
    {
        if (input != Input.Paused || day is null)
        {
            return input == Input.Flowing;
        }

        var expected = Taken > 0 ? day.Now : day.Sessions.Min(session => session.Hours?.Open) ?? tick.Time;
        return tick.Time - expected > TickOrder.LongJump && !TickOrder.CanJudge(tick.Time, LaterTimes());
    }

    /// <summary>Of the ticks after the one in doubt, those that could be taken.</summary>
    private long[] LaterTimes() => [.. held.Skip(1).Where(row => row.IsKnown && day!.IsStillToCome(row.Tick)).Select(row => row.Tick.Time)];

    private TickFault FaultOf(TickRow row) => row.Fault is null ? day?.FaultOf(row.Tick) ?? TickFault.UnknownSymbol : TickFault.Malformed;

    private void Play(TickRow row, TickFault fault)
    {
        if (fault == TickFault.None)
        {
            SkipContradicting();
            day!.Take(row.Tick);
            taken.Add(row.Tick.Time);
            if (day.OpeningIfFar(row.Tick) is { } opening)
            {
                WarnOfFarTrade(row, opening);
            }
        }
        else if (isStream && CountContradicted(row, fault) is { } contradicted)
        {
            if (contradicting.Count > 0 && contradicting[0].Row.Tick.Date != row.Tick.Date)
            {
                SkipContradicting();
            }

            contradicting.Add((row, fault));
            if (contradicting.Count > contradicted)
            {
                TurnBack();
            }
        }
        else
        {
            skipped.Add(fault, row, day, isBeforeFirst: Taken == 0);
        }
    }

    /// <summary>How many of the ticks that were taken are wrong, if this one is right. Null if it is just late, or a stray.</summary>
    private int? CountContradicted(TickRow row, TickFault fault) =>
        fault switch
        {
            TickFault.OtherDay when row.IsKnown && Taken is > 0 and <= TickOrder.MostStrays => (int)Taken,
            TickFault.Late => taken.SinceJumpOver(row.Tick.Time),
            _ => null,
        };

    // What was printed cannot be taken back, but the rest of the day can still be right.
    private void TurnBack()
    {
        var (first, fault) = contradicting[0];
        var wrong = CountContradicted(first, fault)!.Value;
        var isFalseStart = wrong == Taken;
        var those = wrong == 1 ? "the tick" : $"the {wrong} ticks";
        var message = isFalseStart
            ? $"{those} taken so far had the wrong {(fault == TickFault.Late ? "time" : "day")}, so the day starts again here"
            : $"{those} taken last had too late a time, so the clock goes back here, and keeps the prices";
        report(Problem.Warning(first.At, message, "disregard the levels that were printed for the wrong times"));
        if (isFalseStart)
        {
            skipped.CountReported(fault == TickFault.Late ? TickFault.Ahead : fault, wrong);
            (day, taken) = (open(first.Tick.Date, first.At), new TakenTimes());
        }
        else
        {
            day!.TurnBackTo(first.Tick);
            taken.Forget(wrong);
        }

        held = new([.. contradicting.Select(each => each.Row), .. held]);
        contradicting.Clear();
    }

    private void SkipContradicting()
    {
        contradicting.ForEach(each => skipped.Add(each.Fault, each.Row, day, isBeforeFirst: false));
        contradicting.Clear();
    }

    private void WarnOfFarTrade(TickRow row, double opening) =>
        report(
            Problem.Warning(
                row.At,
                $"{row.Symbol} trades at {Decimals.Text(row.Tick.Trade)}, but opened at {Decimals.Text(opening)}; the trade is used",
                "give ticks in the unit of the closes, and any split in the actions table"
            )
        );
}
