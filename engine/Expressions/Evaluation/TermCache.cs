using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>Keeps what a term gave at a moment. Terms are told apart by meaning, so rules and variants share their work.</summary>
internal sealed class TermCache
{
    // Keeps a long-lived market, as in the studio, from growing without end.
    private const int MostEntries = 40_000;

    private static readonly ConditionalWeakTable<MarketView, TermCache> OfMarkets = [];

    private readonly ConcurrentDictionary<Key, object> entries = new(concurrencyLevel: 1, capacity: 31);
    private int count;
    private int version;

    /// <summary>Is held during work that takes all the cores, so that no other run repeats it.</summary>
    public Lock Filling { get; } = new();

    /// <summary>For terms that depend on the market alone. Runs on any thread share it.</summary>
    public static TermCache Of(MarketView view) => OfMarkets.GetValue(view, _ => new TermCache());

    public object? Find(Term term, in SecurityAsOf moment) =>
        entries.TryGetValue(new Key(term.Id, moment.First, moment.Last, moment.Day, moment.YearEnd), out var kept) ? kept : null;

    public T Keep<T>(Term term, in SecurityAsOf moment, T value)
        where T : class
    {
        if (Interlocked.Increment(ref count) > MostEntries)
        {
            Clear();
        }

        return (T)entries.GetOrAdd(new Key(term.Id, moment.First, moment.Last, moment.Day, moment.YearEnd), value);
    }

    /// <summary>Itself, emptied if what it kept was for another version of a run's state.</summary>
    public TermCache AsOf(int current)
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

    private readonly record struct Key(TermId Term, int First, int Last, int Day, int YearEnd)
    {
        public bool Equals(Key other) =>
            Term.Low == other.Term.Low
            && Term.High == other.Term.High
            && First == other.First
            && Last == other.Last
            && Day == other.Day
            && YearEnd == other.YearEnd;

        public override int GetHashCode() => (int)Term.Low + (Day * 31) + First;
    }
}
