using MethodologyEngine.Expressions.Series;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>
/// What an expression is evaluated with. It never changes: a caller that has another rule, or wants the workings,
/// passes on a copy that says so.
/// </summary>
internal sealed record EvaluationContext(Evaluator Evaluator, GapLog Gaps)
{
    /// <summary>The declarations under `indices` that the work is for. A gap names them.</summary>
    public IReadOnlyList<string> Indices { get; init; } = [];

    /// <summary>The rule that is running, for messages.</summary>
    public RuleLabel? Rule { get; init; }

    public RuleInputs? Inputs { get; init; }

    /// <summary>Null unless a series is being worked out. The view then has its days, and no securities.</summary>
    public ISeriesState? Series { get; init; }

    /// <summary>Takes the workings down, as far as the first gap.</summary>
    public Recorder? Recorder
    {
        get => field is null || HasGap ? null : field;
        init;
    }

    /// <summary>Is told when each thing that is read may next change.</summary>
    public Stability? Stability { get; init; }

    /// <summary>Is told where an expression about a row of a data file fails, how, and what to do. Otherwise null.</summary>
    private Action<Location, string, string>? FailInRow { get; init; }

    /// <summary>For a row of a data file. There is no market yet, and none of the words that a row has reads one.</summary>
    public static EvaluationContext OfRow(Action<Location, string, string> fail) => new(null!, new GapLog()) { FailInRow = fail };

    public MarketView View => Evaluator.View;

    public IRunState State => Evaluator.State;

    public Workspace Workspace => Evaluator.Workspace;

    public bool HasGap => Gaps.First is not null;

    /// <summary>For work on other securities, which is no part of this one's workings.</summary>
    public EvaluationContext Unrecorded => Recorder is null ? this : this with { Recorder = null };

    /// <summary>For a measure or a `when`: part of the workings, but not of the rule's own expression.</summary>
    public EvaluationContext Indirect => Recorder is { } recorder ? this with { Recorder = recorder.Indirect() } : this;

    /// <summary>Slot 0 is the security that the expression is about. Each lambda inside it has the next.</summary>
    public ref SecurityAsOf this[int slot] => ref Evaluator.Workspace[slot];

    /// <summary>Evaluates a rule's expression, so that a fault or a gap can name the rule.</summary>
    public RuleValue Evaluate(RuleLabel rule, Node node, SecurityAsOf asOf) =>
        (ReferenceEquals(rule, Rule) ? this : this with { Rule = rule }).Evaluate(node, asOf);

    public RuleValue Evaluate(Node node, SecurityAsOf asOf)
    {
        if (HasGap)
        {
            return RuleValue.Unknown(node.Text);
        }

        using var call = Workspace.EnterCall();
        this[0] = asOf;
        return node.Evaluate(this);
    }

    /// <summary>Evaluates a whole expression on each of a run of days.</summary>
    public void FillDays(Node node, int security, int first, Span<double> days)
    {
        using var call = Workspace.EnterCall();
        node.FillDays(this, 0, security, first, days);
    }

    /// <summary>
    /// The number of each security at one moment, as far as that can be had in bulk. NaN for any other: evaluate that one by itself.
    /// </summary>
    public void FillSecurities(Node node, SecurityAsOf moment, ReadOnlySpan<int> securities, Span<double> numbers)
    {
        if (HasGap || Recorder is not null || Stability is not null || Inputs?.Trades is not null || moment.IsYear)
        {
            numbers.Fill(double.NaN);
            return;
        }

        node.FillSecurities(this, moment, securities, numbers);
    }

    public RuleValue Read(Field field, in SecurityAsOf asOf) => Evaluator.Fields.Read(this, field, asOf);

    /// <summary>What one unit of the security's currency costs in the methodology's.</summary>
    public double RateOf(in SecurityAsOf asOf) => Evaluator.Currencies.RateOf(this, asOf);

    public TermCache CacheFor(Term term) => Evaluator.CacheFor(term, Inputs);

    /// <summary>Caches a term's value, unless a gap may have spoilt it.</summary>
    public T Keep<T>(Term term, in SecurityAsOf moment, T value)
        where T : class => HasGap ? value : CacheFor(term).Keep(term, moment, value);

    public void MayChangeOn(int day) => Stability?.MayChangeOn(day);

    public void MayChangeDaily() => Stability?.MayChangeOn(int.MinValue);

    /// <summary>Reports a gap, and gives the unknown that stands for the missing figure.</summary>
    public RuleValue Report(DataGap gap)
    {
        Gaps.Add(gap with { Rule = gap.Rule ?? Rule, Indices = Indices });
        return RuleValue.Unknown(gap.Column);
    }

    /// <summary>Stops at a rule that cannot be worked out. After a gap the fault may be no real one, and gives an unknown.</summary>
    public RuleValue Fail(Location at, string what, string hint)
    {
        FailInRow?.Invoke(at, what, hint);
        if (HasGap || FailInRow is not null)
        {
            return double.NaN;
        }

        var asOf = this[0];
        if (Series is not null)
        {
            // It stops that series alone, and only if its level needs the value: each measure is also worked out for figures.csv.
            return Report(new DataGap(null, $"it {what} on {View.Calendar[asOf.Day].Iso()}", hint) { Rule = Rule! with { At = at } });
        }

        var rule = Rule is null ? "this rule" : $"rule '{Rule}'";
        var whose = asOf.Security < 0 ? "" : $" for {View.Symbol(asOf.Security, asOf.Day)}";
        throw new ProblemException(at, $"{rule} {what}{whose} on {View.Calendar[asOf.Day].Iso()}", hint);
    }
}
