using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>The working state in which one run evaluates one edition's expressions. Not for several threads.</summary>
internal sealed class EvaluationContext(
    MarketView view,
    IRunState state,
    IReadOnlyDictionary<string, string> assumed,
    Dictionary<string, StandIn> standIns
)
{
    /// <summary>The subjects that one expression can hold: its own, and one for each nested lambda.</summary>
    public const int SlotsPerCall = 8;

    private readonly Memo perRun = new();
    private readonly Memo perState = new();
    private readonly Memo perMemory = new();
    private readonly Stack<List<SecurityAsOf>> spareItems = new();
    private readonly Stack<List<double>> spareValues = new();
    private readonly Dictionary<int, bool> lacking = [];
    private FieldSource?[] sources = [];
    private SecurityAsOf[] slots = new SecurityAsOf[SlotsPerCall * 8];
    private ITape? tape;
    private int origin;

    public MarketView View { get; } = view;

    public IRunState State { get; } = state;

    /// <summary>The rule that is running, for messages.</summary>
    public RuleLabel? Rule { get; set; }

    /// <summary>The first thing found unknown since this was last cleared.</summary>
    public string? Unknown { get; set; }

    /// <summary>The first day on which anything read since this was last set may be different.</summary>
    public int StableUntil { get; set; }

    /// <summary>Takes the workings down while it is set.</summary>
    public Recorder? Recorder { get; set; }

    /// <summary>The second security of the event that is running, or -1.</summary>
    public int Other { get; set; } = -1;

    public double Amount { get; set; } = double.NaN;

    public ref SecurityAsOf this[int slot] => ref slots[origin + slot];

    public double Evaluate(Node node, SecurityAsOf subject)
    {
        Enter();
        slots[origin] = subject;
        try
        {
            return node.Evaluate(this);
        }
        finally
        {
            origin -= SlotsPerCall;
        }
    }

    /// <summary>Evaluates a whole expression on each of a run of days.</summary>
    public void FillDays(Node node, int security, int first, Span<double> days)
    {
        Enter();
        try
        {
            node.FillDays(this, 0, security, first, days);
        }
        finally
        {
            origin -= SlotsPerCall;
        }
    }

    public bool TryFill(Field field, int security, int first, Span<double> days) =>
        field.Default is null && SourceOf(field).TryFill(security, first, days);

    /// <summary>Evaluates a rule's expression, so that a failure can name the rule and what was unknown.</summary>
    public double Run(RuleLabel rule, Node node, SecurityAsOf subject)
    {
        var outer = Rule;
        (Rule, Unknown) = (rule, null);
        var value = Evaluate(node, subject);
        Rule = outer;
        return value;
    }

    /// <summary>From now on, `close` and `has_traded` on the tape's day are what its ticks have shown.</summary>
    public void Follow(ITape ticks, Field close)
    {
        var earlier = Open(close);
        (tape, sources[close.Position]) = (ticks, new TapeSource(ticks, earlier));
    }

    public bool HasTraded(in SecurityAsOf subject) =>
        subject.Day == tape?.Day ? !double.IsNaN(tape.LastTrade(subject.Security)) : View.HasTraded(subject.Security, subject.Last);

    public void MayChangeOn(int day) => StableUntil = Math.Min(StableUntil, day);

    public void MayChangeDaily() => StableUntil = int.MinValue;

    public double NoData(string what)
    {
        Unknown ??= what;
        return double.NaN;
    }

    public double Read(Field field, in SecurityAsOf subject)
    {
        var value = SourceOf(field).Read(this, subject);
        if (!double.IsNaN(value))
        {
            return value;
        }

        if (field.Default is not { } fallback)
        {
            return NoData(field.Name);
        }

        if (!standIns.ContainsKey(field.Name))
        {
            standIns[field.Name] = new StandIn(field.Name, field.Definition.Default!.Text, IsAssumed: false);
        }

        return fallback;
    }

    public Memo MemoFor(Term term)
    {
        if (!term.Needs.ReadsState && tape is null)
        {
            return term.Needs.ReadsDefaults || (term.Needs.ReadsRates && View.Market.Rates.Count > 0) || assumed.Count > 0
                ? perRun
                : Memo.SharedBy(View);
        }

        return term.Needs.ReadsPresent || tape is not null ? perState.AsOf(State.Version) : perMemory.AsOf(State.MemoryVersion);
    }

    public ProblemException Fault(Location at, string what, string hint)
    {
        var subject = slots[origin];
        var whose = subject.Security < 0 ? "" : $" for {View.Symbol(subject.Security, subject.Day)}";
        return new ProblemException(
            at,
            $"{(Rule is null ? "this rule" : $"rule '{Rule}'")} {what}{whose} on {View.Calendar[subject.Day].Iso()}",
            hint
        );
    }

    public List<SecurityAsOf> BorrowItems() => spareItems.TryPop(out var list) ? list : [];

    public List<double> BorrowValues() => spareValues.TryPop(out var list) ? list : [];

    public void Return(List<SecurityAsOf> list)
    {
        list.Clear();
        spareItems.Push(list);
    }

    public void Return(List<double> list)
    {
        list.Clear();
        spareValues.Push(list);
    }

    /// <summary>Unknown when the data has no such column.</summary>
    public double ReadIfPresent(Field field, in SecurityAsOf subject)
    {
        var isLacking = false;
        if ((field.Position >= sources.Length || sources[field.Position] is null) && !lacking.TryGetValue(field.Position, out isLacking))
        {
            lacking[field.Position] = isLacking = FieldSource.Lacks(View, field, assumed) is not null;
        }

        var unknown = Unknown;
        var value = isLacking ? double.NaN : Read(field, subject);
        Unknown = unknown;
        return value;
    }

    private void Enter()
    {
        origin += SlotsPerCall;
        if (origin + SlotsPerCall > slots.Length)
        {
            Array.Resize(ref slots, slots.Length * 2);
        }
    }

    private FieldSource SourceOf(Field field) => (field.Position < sources.Length ? sources[field.Position] : null) ?? Open(field);

    private FieldSource Open(Field field)
    {
        var source = FieldSource.Find(View, field);
        if (source is null && FieldSource.Lacks(View, field, assumed) is { } lack)
        {
            lack.Rule = Rule;
            throw lack;
        }

        if (source is null && assumed.TryGetValue(field.Name, out var text) && Literals.TryRead(text, field.Definition.Type, out var value))
        {
            standIns[field.Name] = new StandIn(field.Name, text, IsAssumed: true);
            source = FieldSource.Always(value);
        }

        if (field.Position >= sources.Length)
        {
            Array.Resize(ref sources, field.Position + 16);
        }

        return sources[field.Position] = source ?? FieldSource.Always(double.NaN);
    }
}
