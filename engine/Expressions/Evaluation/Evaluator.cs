using MethodologyEngine.Expressions.Rolling;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>What all the evaluations of one edition's rules in one run share. Not for several threads.</summary>
/// <param name="state">Null for a series.</param>
internal sealed class Evaluator(MarketView view, IRunState? state, FieldReader fields, CurrencyConverter currencies)
{
    private readonly TermCache ofMarket = TermCache.Of(view);
    private readonly TermCache ofRun = new();
    private readonly TermCache ofMemory = new();
    private readonly TermCache ofLists = new();

    public MarketView View => view;

    public IRunState State => state ?? throw new InvalidOperationException("A series reads no state of a run.");

    public FieldReader Fields => fields;

    public CurrencyConverter Currencies => currencies;

    /// <summary>Is told the place of each cited case or condition that settles its list.</summary>
    public Action<Location>? NotePartDecided { get; init; }

    /// <summary>The security that is being explained, if one is, and where the parts of its rules are taken down.</summary>
    public (int Security, PartTrail Trail)? Explained { get; init; }

    /// <summary>Null when every statistic is worked out for one security and moment at a time.</summary>
    public RollingTables? Rolling { get; init; }

    public Workspace Workspace { get; } = new();

    /// <summary>The longest-lived cache in which a term's values stay true.</summary>
    public TermCache CacheFor(Term term, RuleInputs? inputs)
    {
        var needs = term.Needs;
        if (inputs is not null && (needs.ReadsInputs || inputs.Trades is not null))
        {
            return inputs.Cache.AsOf(State.Version);
        }

        if (needs.ReadsState)
        {
            return needs.ReadsCurrentLists ? ofLists.AsOf(State.Version) : ofMemory.AsOf(State.MemoryVersion);
        }

        return DependsOnMarketAlone(term) ? ofMarket : ofRun;
    }

    /// <summary>A run must see for itself each default, assumed value and old exchange rate that it uses, since it reports them.</summary>
    public bool DependsOnMarketAlone(Term term)
    {
        var convertsCurrencies = term.Needs.ReadsRates && view.Currencies.MayConvert;
        return !term.Needs.ReadsState && !term.Needs.DependsOnMethodology && !convertsCurrencies && !fields.HasAssumptions;
    }
}
