using System.Collections.Concurrent;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>Keeps what a term gave at a moment. Terms are told apart by meaning, so rules and variants share their work.</summary>
internal sealed class Memo
{
    // Keeps a long-lived market, as in the studio, from growing without end.
    private const int MostEntries = 40_000;
    private readonly ConcurrentDictionary<Key, object> entries = new(1, 64);
    private int count;
    private int version;

    private static readonly System.Runtime.CompilerServices.ConditionalWeakTable<MarketView, Memo> OfMarkets = [];

    public static Memo SharedBy(MarketView view) => OfMarkets.GetOrCreateValue(view);

    public object? Find(Term term, in SecurityAsOf moment) =>
        entries.TryGetValue(new Key(term.Id, moment.First, moment.Last, moment.Day), out var kept) ? kept : null;

    public T Keep<T>(Term term, in SecurityAsOf moment, T value)
        where T : class
    {
        if (Interlocked.Increment(ref count) > MostEntries)
        {
            Clear();
        }

        return (T)entries.GetOrAdd(new Key(term.Id, moment.First, moment.Last, moment.Day), value);
    }

    /// <summary>Itself, emptied if what it kept was for another version of a run's state.</summary>
    public Memo AsOf(int current)
    {
        if (version != current)
        {
            Clear();
            version = current;
        }

        return this;
    }

    private void Clear()
    {
        if (count > 0)
        {
            entries.Clear();
            count = 0;
        }
    }

    private readonly record struct Key(int Term, int First, int Last, int Day)
    {
        public bool Equals(Key other) => Term == other.Term && First == other.First && Last == other.Last && Day == other.Day;

        public override int GetHashCode() => (Term * 104_729) + (Day * 31) + First;
    }
}
