using MethodologyEngine.Expressions.Evaluation;

namespace MethodologyEngine.Expressions.Terms;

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

    /// <summary>A table that the data may lack, and that then counts as having no rows.</summary>
    Table,

    /// <summary>An index's earlier levels, so the run must calculate it from further back.</summary>
    Levels,

    /// <summary>A series of the levels table.</summary>
    PublishedLevels,

    /// <summary>Something that only a price rule has.</summary>
    Holding,

    /// <summary>Something that only an event has.</summary>
    Occurrence,

    /// <summary>Something that only a review has, such as a rank.</summary>
    Standing,

    /// <summary>Something that only a weighting step has.</summary>
    StepWeight,

    /// <summary>An index's weights as it opens today, so its portfolio goes first.</summary>
    IndexWeight,

    /// <summary>An index's weights at an earlier close, so the run must keep them.</summary>
    ClosingWeight,

    /// <summary>Something that only a series' formula has.</summary>
    Series,

    /// <summary>A series' own level.</summary>
    OwnLevel,

    /// <summary>A name of the rates table.</summary>
    NamedRate,

    /// <summary>A column of fx that a series reads.</summary>
    FxColumn,

    /// <summary>In a series, something that only a currency or a group has.</summary>
    GroupItem,
}

internal sealed record Need(NeedKind Kind, string Name);

/// <summary>What a term reads from outside itself.</summary>
internal sealed class Needs
{
    private readonly Need[] all;

    private Needs(Need[] all)
    {
        this.all = all;
        ReadsRates = Has(NeedKind.Rates);
        DependsOnMethodology = Has(NeedKind.DefaultedField) || Has(NeedKind.Setting);
        ReadsInputs = Has(NeedKind.Holding) || Has(NeedKind.Occurrence) || Has(NeedKind.Standing) || Has(NeedKind.StepWeight);
        ReadsCurrentLists = ReadsInputs || Has(NeedKind.Index);
        ReadsState =
            ReadsCurrentLists
            || Has(NeedKind.FormerIndex)
            || Has(NeedKind.State)
            || Has(NeedKind.Event)
            || Has(NeedKind.PublishedList)
            || Has(NeedKind.Series);
    }

    public static Needs None { get; } = new([]);

    public int Count => all.Length;

    /// <summary>Whether it reads anything of the run itself.</summary>
    public bool ReadsState { get; }

    /// <summary>Whether it reads the state that one review, event or price can change for the next.</summary>
    public bool ReadsCurrentLists { get; }

    /// <summary>Whether it reads <see cref="RuleInputs"/>.</summary>
    public bool ReadsInputs { get; }

    public bool DependsOnMethodology { get; }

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

        var added = Array.FindAll(more.all, need => !Array.Exists(all, known => known.Kind == need.Kind && known.Name == need.Name));
        return added.Length == 0 ? this : new Needs([.. all, .. added]);
    }

    public Needs Without(NeedKind kind) => Has(kind) ? new(Array.FindAll(all, need => need.Kind != kind)) : this;

    public IEnumerable<string> Named(NeedKind kind) => all.Where(need => need.Kind == kind).Select(need => need.Name);

    private bool Has(NeedKind kind) => Array.Exists(all, need => need.Kind == kind);
}
