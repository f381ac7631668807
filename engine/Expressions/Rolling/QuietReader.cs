using System.Runtime.InteropServices;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Rolling;

/// <summary>
/// Reads figures on another thread, for days that the run may never ask about. So it reports nothing: at a gap, a fault or an
/// old exchange rate it gives up, and leaves the run to meet that by itself.
/// </summary>
internal sealed class QuietReader
{
    private static readonly DataGap OldRate = new(null, "an exchange rate is old", "");

    private EvaluationContext context;

    public QuietReader(Evaluator ofRun)
    {
        var fields = new FieldReader(ofRun.View, new Dictionary<string, string>(), []);
        var currencies = ofRun.Currencies.ReportingTo(() => context!.Report(OldRate));
        context = new EvaluationContext(new Evaluator(ofRun.View, state: null, fields, currencies), new GapLog());
    }

    public MarketView View => context.View;

    /// <summary>Reads a figure on each session of a run of days. NaN is unknown.</summary>
    public bool TryRead(Node figure, int slot, DayRun days, SessionCalendar sessions, Span<double> values)
    {
        if (context.HasGap)
        {
            context = context with { Gaps = new GapLog() };
        }

        try
        {
            if (days.IsUnbrokenOn(sessions))
            {
                figure.FillDays(context, slot, days.Security, days.First, values);
            }
            else
            {
                ReadSessions(figure, slot, days, sessions, values);
            }
        }
        catch (ProblemException)
        {
            return false;
        }

        return !context.HasGap;
    }

    // Most sessions stand for one day. One that follows a skipped day of trading stands for that too, and is read by itself.
    private void ReadSessions(Node figure, int slot, DayRun days, SessionCalendar sessions, Span<double> values)
    {
        using var everyDay = new Scratch<double>(days.Count);
        figure.FillDays(context, slot, days.Security, days.First, everyDay.Span);
        var items = context.Workspace.BorrowItems();
        days.AddTo(items, View, sessions);
        var position = 0;
        foreach (ref readonly var item in CollectionsMarshal.AsSpan(items))
        {
            context[slot] = item;
            values[position++] = item.IsSpan ? figure.Evaluate(context).Number : everyDay.Span[item.Day - days.First];
        }

        context.Workspace.Return(items);
    }
}
