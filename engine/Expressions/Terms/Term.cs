using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Terms;

/// <summary>A bound part of an expression. Immutable once bound, so a plan can serve several runs at once.</summary>
internal abstract class Term
{
    /// <param name="meaning">What tells it from other terms with the same parts.</param>
    protected Term(string meaning, params ReadOnlySpan<Term?> parts)
    {
        var key = new System.Text.StringBuilder("\u0001").Append(meaning);
        foreach (var part in parts)
        {
            key.Append('\u0001').Append(part?.Id ?? -1);
            Slots |= part?.Slots ?? 0;
            Needs = Needs.With(part?.Needs);
            Reach = Reach.Max(part?.Reach ?? default);
            Cost += part?.Cost ?? 0;
            Depth = Math.Max(Depth, (part?.Depth ?? 0) + 1);
        }

        AlwaysRun = parts.ToArray();
        Id = (int)TextCodes.Of(key.ToString());
    }

    /// <summary>Equal for terms that mean the same.</summary>
    public int Id { get; }

    /// <summary>A bit for each subject of the enclosing expression that it reads.</summary>
    public int Slots { get; protected init; }

    public Needs Needs { get; protected init; } = Needs.None;

    public Reach Reach { get; protected init; }

    /// <summary>A rough count of steps for one security, to refuse what would run for hours.</summary>
    public double Cost { get; protected init; } = 1;

    public int Depth { get; }

    /// <summary>The parts that run whatever the data holds.</summary>
    public Term?[] AlwaysRun { get; init; }

    /// <summary>Whether it reads a column on every path, and not only behind a condition.</summary>
    public bool SurelyReads(string column) =>
        Needs.Named(NeedKind.Field).Contains(column)
        && (this is FieldNode || Array.Exists(AlwaysRun, part => part?.SurelyReads(column) == true));
}

/// <summary>How far back a term looks: calendar months, the current one included, and then trading days.</summary>
internal readonly record struct Reach(int Months, int Days)
{
    public Reach Max(Reach other) => new(Math.Max(Months, other.Months), Math.Max(Days, other.Days));

    public Reach Then(Reach inner) => new(Months == 0 ? inner.Months : Months + Math.Max(inner.Months - 1, 0), Days + inner.Days);

    public bool IsCovered(MarketView view, int day)
    {
        if (day < 0 || Months == 0)
        {
            return day >= Days;
        }

        var month = view.MonthOf(Math.Min(day, view.Calendar.LastDay)) - Months + 1;
        return view.HasWholeMonth(month) && (Days == 0 || view.StartOfMonth(month) >= Days);
    }

    public override string ToString() => Months > 0 ? $"{Months} months" : $"{Days + 1} trading days";
}

internal enum NeedKind
{
    Field,

    /// <summary>A field for which a default may stand in.</summary>
    DefaultedField,

    Rates,

    /// <summary>A schedule or a script: the same for a whole run, but not for all runs.</summary>
    Setting,

    /// <summary>An index's list as it now stands, so that index goes first.</summary>
    Index,
    FormerIndex,
    State,
    Event,
    PublishedList,

    /// <summary>Something that only a price rule has.</summary>
    Holding,

    /// <summary>Something that only an event has.</summary>
    Occurrence,
}

internal sealed record Need(NeedKind Kind, string Name)
{
    // A record's own comparison of an enum has to be compiled at start-up.
    public bool Equals(Need? other) => Kind == other?.Kind && Name == other.Name;

    public override int GetHashCode() => Name.GetHashCode(StringComparison.Ordinal);
}

/// <summary>What a term reads from outside itself.</summary>
internal sealed class Needs
{
    private readonly Need[] all;

    private Needs(Need[] all)
    {
        this.all = all;
        ReadsState = Array.Exists(all, need => need.Kind >= NeedKind.Index);
        ReadsPresent = Array.Exists(all, need => need.Kind is NeedKind.Index or NeedKind.Holding or NeedKind.Occurrence);
        ReadsRates = Array.Exists(all, need => need.Kind == NeedKind.Rates);
        ReadsDefaults = Array.Exists(all, need => need.Kind is NeedKind.DefaultedField or NeedKind.Setting);
    }

    public static Needs None { get; } = new([]);

    public int Count => all.Length;

    public bool ReadsState { get; }

    /// <summary>Whether it reads the state that one review, event or price can change for the next.</summary>
    public bool ReadsPresent { get; }

    public bool ReadsDefaults { get; }

    public bool ReadsRates { get; }

    public static Needs Of(NeedKind kind, params IEnumerable<string> names) =>
        new([.. names.Distinct().Select(name => new Need(kind, name))]);

    public static Needs Of(IEnumerable<Term?> terms) => terms.Aggregate(None, (needs, term) => needs.With(term?.Needs));

    public Needs With(Needs? more)
    {
        if (more is null || more == this || all.Length == 0)
        {
            return more ?? this;
        }

        var added = Array.FindAll(more.all, need => Array.IndexOf(all, need) < 0);
        return added.Length == 0 ? this : new Needs([.. all, .. added]);
    }

    public IEnumerable<string> Named(NeedKind kind) => all.Where(need => need.Kind == kind).Select(need => need.Name);
}
