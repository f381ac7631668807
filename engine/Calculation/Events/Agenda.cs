using System.Collections.Concurrent;
using System.Linq.Expressions;
using MethodologyEngine.Language.Plans;
using NRules;
using NRules.RuleModel;
using NRules.RuleModel.Builders;

namespace MethodologyEngine.Calculation.Events;

/// <summary>
/// Puts a day's events in order, with one rule of NRules for each event of the methodology. Of all that could act, the
/// event that stands first in the file does; and of its occurrences, the one that came first. What it changes may set off more.
/// </summary>
internal sealed class Agenda(IReadOnlyList<EventPlan> events)
{
    // Compiling rules is slow, and they depend only on how many events there are.
    private static readonly ConcurrentDictionary<int, Lazy<ISessionFactory>> Factories = new();

    private readonly List<Fact> facts = [];
    private readonly Queue<(int Position, Occurrence Occurrence)> fired = [];
    private ISession? session;

    /// <summary>Adds an event that has fallen due.</summary>
    public void Add(TriggeredEvent due) => Insert(due.Occurrence, plan => ReferenceEquals(plan, due.Event));

    /// <summary>Announces a vacancy or a joining to the events that listen for it.</summary>
    public void Announce(Occurrence change) =>
        Insert(change, plan => plan.Definition.When.Contains(change.Trigger) && plan.Watches.Contains(change.Index));

    /// <summary>The event that acts next. Null when there is no more to do.</summary>
    public TriggeredEvent? Next()
    {
        if (facts.Count == 0)
        {
            return null;
        }

        session!.Fire(maxRulesNumber: 1);
        if (fired.TryDequeue(out var next))
        {
            return new TriggeredEvent(events[next.Position], next.Occurrence);
        }

        session.RetractAll(facts);
        facts.Clear();
        return null;
    }

    private static ISessionFactory Compile(int events) =>
        new RuleCompiler { ExpressionCompiler = new Interpreter() }.Compile(Enumerable.Range(0, events).Select(RuleFor));

    private static IRuleDefinition RuleFor(int position)
    {
        Expression<Func<Fact, bool>> condition = fact => fact.IsFor(position);
        Expression<Action<IContext, Fact>> action = (context, fact) => fact.Fire(position);
        var rule = new RuleBuilder();
        rule.Name($"event {position}");
        rule.Priority(-position);
        rule.LeftHandSide().Pattern(typeof(Fact), "fact").Condition(condition);
        rule.RightHandSide().Action(action);
        return rule.Build();
    }

    private void Insert(Occurrence occurrence, Func<EventPlan, bool> isFor)
    {
        if (events.Any(isFor))
        {
            facts.Add(new Fact(occurrence, [.. events.Select(isFor)], fired));
            session ??= Factories.GetOrAdd(events.Count, count => new(() => Compile(count))).Value.CreateSession();
            session.Insert(facts[^1]);
        }
    }

    /// <summary>Compared by reference, since two vacancies can look alike.</summary>
    private sealed class Fact(Occurrence occurrence, bool[] isForEvent, Queue<(int, Occurrence)> fired)
    {
        public bool IsFor(int position) => isForEvent[position];

        public void Fire(int position) => fired.Enqueue((position, occurrence));
    }

    /// <summary>Facts are few, so interpreting the rules costs less than generating code for them.</summary>
    private sealed class Interpreter : NRules.Extensibility.IExpressionCompiler
    {
        public TDelegate Compile<TDelegate>(Expression<TDelegate> expression)
            where TDelegate : Delegate => expression.Compile(preferInterpretation: true);
    }
}
