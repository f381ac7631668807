using MethodologyEngine.Markets;

namespace MethodologyEngine.Expressions.Evaluation;

internal enum HoldingFigure
{
    Held,
    Price,
    PreviousPrice,
}

/// <summary>The holdings that a price rule can read.</summary>
internal interface IHoldings
{
    /// <summary>What <see cref="SecurityAsOf.HeldBy"/> is for the members of an index.</summary>
    int NumberOf(string id);

    /// <summary>NaN for a security that the index does not hold.</summary>
    double FigureOf(HoldingFigure figure, in SecurityAsOf asOf);
}

/// <summary>What the ticks have shown so far of a day that has not closed. It stands in for that day's price rows.</summary>
internal interface IIntradayTrades
{
    int Day { get; }

    /// <summary>NaN until the security trades.</summary>
    double LastTrade(int security);
}

/// <summary>The weights as a weighting step finds them. In a step on groups, each figure is that of the security's group.</summary>
internal interface IStepWeights
{
    double Together { get; }

    double Smallest { get; }

    double Heaviest { get; }

    double WeightOf(int security);

    double RunningTotalOf(int security);
}

/// <summary>What only some rules can read: an event's own figures, or the holdings of the index that a price rule is pricing.</summary>
internal sealed class RuleInputs
{
    /// <summary>The second security of an event, or -1.</summary>
    public int Other { get; init; } = -1;

    /// <summary>An event's dividend for one share.</summary>
    public double Amount { get; init; } = double.NaN;

    public IHoldings? Holdings { get; init; }

    public IStandings? Standings { get; init; }

    public IStepWeights? Weights { get; init; }

    public IIntradayTrades? Trades { get; init; }

    /// <summary>The statistics that read these inputs. They hold for no others.</summary>
    public TermCache Cache => field ??= new TermCache();
}
