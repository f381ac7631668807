using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Intraday;

/// <summary>Keeps the time of a day by its ticks: opens and closes sessions, and gives the values that go by the clock.</summary>
internal sealed class LiveClock
{
    private const long Never = long.MaxValue;
    private readonly SessionPlan[] sessions;
    private readonly int[] sessionOf;
    private readonly int main;
    private readonly LiveQuote[] quotes;
    private readonly long[] due;
    private readonly bool[] hasOpened;
    private readonly Action<LiveLevel> give;
    private int current = -1;
    private long now;
    private long nextDue = Never;

    /// <param name="names">What <see cref="Tick.Session"/> counts in.</param>
    public LiveClock(
        IReadOnlyList<SessionPlan> sessions,
        IReadOnlyList<string> names,
        IReadOnlyList<LiveQuote> quotes,
        Action<LiveLevel> give
    )
    {
        (this.sessions, this.quotes, this.give) = ([.. sessions], [.. quotes], give);
        sessionOf = [.. names.Select(name => Array.FindIndex(this.sessions, session => session.Name == name))];
        main = Array.FindIndex(this.sessions, session => session.Name == SessionPlan.Main);
        (due, hasOpened) = (new long[quotes.Count], new bool[quotes.Count]);
    }

    /// <summary>The time of the last tick that was taken.</summary>
    public long Now => now;

    public TickFault FaultOf(long time, int named) => FaultIn(SessionOf(named, time), time);

    public bool IsStillToCome(long time) => time >= now && Enumerable.Range(0, sessions.Length).Any(session => Covers(session, time));

    /// <summary>Gives all that falls due before a tick's time, unless the tick has a fault.</summary>
    public TickFault MoveTo(long time, int named)
    {
        var session = SessionOf(named, time);
        if (FaultIn(session, time) is not TickFault.None and var fault)
        {
            return fault;
        }

        if (session > current)
        {
            CloseBefore(session);
            Open(session, time);
        }

        GiveBefore(time);
        now = time;
        return TickFault.None;
    }

    /// <summary>Goes back to a late tick, so that the values from its time on are given again.</summary>
    public void TurnBackTo(long time, int named)
    {
        (current, now, nextDue) = (SessionOf(named, time), time, Never);
        for (var i = 0; i < quotes.Length; i++)
        {
            var period = quotes[i].Frequency.Period;
            if (period > 0)
            {
                var first = FirstDue(period, current, time);
                due[i] = first + (Math.Max(0, time - first + period - 1) / period * period);
                nextDue = Math.Min(nextDue, due[i]);
            }
        }
    }

    public void Give(LiveQuote quote)
    {
        ref var opened = ref hasOpened[quote.Series.Position];
        Give(quote, opened ? LiveStatus.Firm : LiveStatus.Open);
        opened = true;
    }

    public void Finish() => CloseBefore(sessions.Length);

    private TickFault FaultIn(int session, long time) =>
        session < 0 ? TickFault.UnknownSession
        : !Covers(session, time) ? TickFault.OutOfHours
        : time < now || session < current ? TickFault.Late
        : TickFault.None;

    /// <summary>-1 for one that the edition does not have.</summary>
    private int SessionOf(int named, long time) =>
        named switch
        {
            // An empty cell is unchanged while that session lasts.
            Tick.NoSession => current >= 0 && Covers(current, time) ? current : main,
            < 0 => -1,
            _ => sessionOf[named],
        };

    /// <summary>A session with no hours starts its clock at the first whole period from its first tick.</summary>
    private long FirstDue(long period, int session, long firstTick) =>
        sessions[session].Hours is { } hours ? hours.Open + period : (firstTick + period - 1) / period * period;

    private bool Covers(int session, long time) => sessions[session].Hours is not { } hours || (time >= hours.Open && time <= hours.Close);

    private void Give(LiveQuote quote, LiveStatus status) =>
        give(new LiveLevel(now, quote.Series, sessions[current].Name, quote.Portfolio.Level * quote.Scale, status));

    // The main session takes place with or without ticks.
    private void CloseBefore(int session)
    {
        if (current >= 0)
        {
            Close();
        }

        if (current < main && main < session && sessions[main].Hours is not null)
        {
            Open(main, now);
            Close();
        }
    }

    private void Open(int session, long firstTick)
    {
        (current, nextDue) = (session, Never);
        Array.Clear(hasOpened);
        for (var i = 0; i < quotes.Length; i++)
        {
            var period = quotes[i].Frequency.Period;
            due[i] = period == 0 ? Never : FirstDue(period, session, firstTick);
            nextDue = Math.Min(nextDue, due[i]);
        }
    }

    private void Close()
    {
        var close = sessions[current].Hours?.Close ?? now;
        GiveBefore(close);
        now = close;
        foreach (var portfolio in current >= main ? quotes.Select(quote => quote.Portfolio).Distinct() : [])
        {
            portfolio.CarryUntraded();
        }

        Array.ForEach(quotes, quote => Give(quote, LiveStatus.Close));
    }

    // A value waits for a later tick, since one more may come with the value's own time.
    private void GiveBefore(long time)
    {
        while (nextDue < time)
        {
            (now, nextDue) = (nextDue, Never);
            for (var i = 0; i < quotes.Length; i++)
            {
                if (due[i] == now)
                {
                    Give(quotes[i]);
                    due[i] += quotes[i].Frequency.Period;
                }

                nextDue = Math.Min(nextDue, due[i]);
            }
        }
    }
}
