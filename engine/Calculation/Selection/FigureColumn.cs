using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>
/// One expression for many securities. What cannot be had in bulk is evaluated when it is read, so faults and gaps arise in the order
/// of reading.
/// </summary>
internal sealed class FigureColumn : IDisposable
{
    private readonly EvaluationContext ofRule;
    private readonly Node node;
    private readonly SecurityAsOf moment;
    private readonly int[] securities;
    private readonly Scratch<double> numbers;

    public FigureColumn(RuleLabel rule, Node node, SecurityAsOf moment, int[] securities, EvaluationContext context)
    {
        (ofRule, this.node, this.moment, this.securities) = (context with { Rule = rule }, node, moment, securities);
        numbers = new(securities.Length);
        ofRule.FillSecurities(node, moment, securities, numbers.Span);
    }

    /// <summary>By position. NaN for one that is unknown, or has yet to be read.</summary>
    public double[] Numbers => numbers.Array;

    public RuleValue Read(int position) => double.IsNaN(Numbers[position]) ? Evaluate(position) : Numbers[position];

    public void Dispose() => numbers.Dispose();

    private RuleValue Evaluate(int position)
    {
        var value = ofRule.Evaluate(node, moment.For(securities[position]));
        Numbers[position] = value.Number;
        return value;
    }
}
