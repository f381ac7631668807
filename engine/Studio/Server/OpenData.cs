using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Language.Plans;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Server;

/// <summary>A market that stays in memory once it has been read.</summary>
internal sealed class OpenData(MarketData data)
{
    private volatile Market? market;

    public MarketData Data => data;

    public bool IsMadeUp => data.Source.IsMadeUp;

    /// <summary>Reads every standard column of prices at once, so that no edit has to wait for one.</summary>
    /// <exception cref="ProblemException">The data has errors.</exception>
    public Market Read(CancellationToken cancellation = default)
    {
        var columns = StandardFields
            .All.Where(field => field.Definition.Table == FieldTable.Prices)
            .Select(field => KeyValuePair.Create(field.Name, field.Definition.Type));
        try
        {
            return market ??= data.Source.With(columns, cancellation);
        }
        catch (ProblemException)
        {
            // As in a run, a fault in a column stops only the rules that read it.
            return market = data.Source.With([], cancellation);
        }
    }
}
