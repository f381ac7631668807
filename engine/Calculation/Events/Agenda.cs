using System.Collections.Concurrent;
using System.Linq.Expressions;
using MethodologyEngine.Language.Plans;
using NRules;
using NRules.RuleModel;
using NRules.RuleModel.Builders;

namespace MethodologyEngine.Calculation.Events;

/// <summary>
/// Runs a day's events through NRules, with one rule for each event of the methodology. Of all that could fire, the
/// event that stands first in the file does; and of its facts, the one that came first. What it changes may set off more.
/// </summary>
internal sealed class Agenda(IReadOnlyList<EventPlan> events, Action<EventPlan, Occurrence> fire)
{
    // Compiling rules is slow, and they depend only on what each event listens for.
    private static readonly ConcurrentDictionary<string, Lazy<ISessionFactory>> Factories = new();
    private readonly List<Fact> facts = [];
    private ISession? session;

    /// <summary>Has a spare core compile the rules before the first event needs them.</summary>
    public void PrepareInBackground()
    {
        if (events.Any(e => e.IsCascade) && !Factories.ContainsKey(Signature()))
        {
            new Thread(() => _ = Factory().Value) { IsBackground = true }.Start();
        }
    }

    public void Add(Order order) => Insert(new Fact(this, order.Occurrence, Position(order.Event)));

    /// <summary>Announces a vacancy or a joining.</summary>
    public void Add(Occurrence change)
    {
        if (events.Any(e => e.Definition.When.Contains(change.Trigger)))
        {
            Insert(new Fact(this, change, -1));
        }
    }

    public void Fire()
    {
        if (facts.Count == 0)
        {
            return;
        }

        try
        {
            session!.Fire();
        }
        catch (RuleExpressionEvaluationException wrapped) when (wrapped.InnerException is { } cause)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(cause);
        }

        session!.RetractAll(facts);
        facts.Clear();
    }

    private int Position(EventPlan plan) => events.Index().First(e => ReferenceEquals(e.Item, plan)).Index;

    private void Insert(Fact fact)
    {
        facts.Add(fact);
        (session ??= Factory().Value.CreateSession()).Insert(fact);
    }

    private Lazy<ISessionFactory> Factory() => Factories.GetOrAdd(Signature(), _ => new Lazy<ISessionFactory>(Compile));

    private string Signature() =>
        string.Join(
            '\n',
            events.Select(e => e.IsCascade ? $"{string.Join(',', e.Definition.When)}\t{string.Join('\t', e.Watches)}" : "order")
        );

    private ISessionFactory Compile() => new RuleCompiler { ExpressionCompiler = new Interpreter() }.Compile(events.Select(RuleFor));

    private static IRuleDefinition RuleFor(EventPlan plan, int position)
    {
        var (triggers, indices) = (plan.Definition.When.ToList(), plan.Watches.ToList());
        Expression<Func<Fact, bool>> condition = plan.IsCascade
            ? fact => triggers.Contains(fact.Occurrence.Trigger) && indices.Contains(fact.Occurrence.Index!)
            : fact => fact.OrderFor == position;
        Expression<Action<IContext, Fact>> action = (context, fact) => fact.Fire(position);

        var rule = new RuleBuilder();
        rule.Name($"event {position}");
        rule.Priority(-position);
        rule.LeftHandSide().Pattern(typeof(Fact), "fact").Condition(condition);
        rule.RightHandSide().Action(action);
        return rule.Build();
    }

    private void Fire(int position, Occurrence occurrence) => fire(events[position], occurrence);

    /// <summary>Compared by reference, since two vacancies can look alike.</summary>
    private sealed class Fact(Agenda agenda, Occurrence occurrence, int orderFor)
    {
        public Occurrence Occurrence => occurrence;

        /// <summary>The event that it is an order for, or -1.</summary>
        public int OrderFor => orderFor;

        public void Fire(int position) => agenda.Fire(position, occurrence);
    }

    /// <summary>Facts are few, so interpreting the rules costs less than generating code for them.</summary>
    private sealed class Interpreter : NRules.Extensibility.IExpressionCompiler
    {
        public TDelegate Compile<TDelegate>(Expression<TDelegate> expression)
            where TDelegate : Delegate => expression.Compile(preferInterpretation: true);
    }
}
