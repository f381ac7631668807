using MethodologyEngine.Calculation.Weighting.Steps;
using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Calculation.Weighting.Staged;

/// <summary>The groups' weights at one point of a step, with those that it has chosen. It evaluates the step's expressions.</summary>
internal sealed class StepView : IStepWeights
{
    // A weight that was cut to 4.5% must not be above 4.5% by the noise of the steps since.
    private const int SignificantDigits = 13;

    private readonly RuleLabel rule;
    private readonly StepInputs inputs;
    private readonly RebalanceFigures figures;

    public StepView(RuleLabel rule, StepInputs inputs, IReadOnlyDictionary<WeightGroup, double> weights, IEnumerable<WeightGroup> chosen)
    {
        (this.rule, this.inputs, Weights) = (rule, inputs, weights);
        Chosen = [.. chosen.OrderByDescending(group => WithoutNoise(weights[group])).ThenBy(group => group.Name, StringComparer.Ordinal)];
        Together = WithoutNoise(Chosen.Sum(group => weights[group]));
        figures = inputs.Figures.Seeing(this).Under(rule);
    }

    public IReadOnlyDictionary<WeightGroup, double> Weights { get; }

    /// <summary>The heaviest first, and then by name.</summary>
    public WeightGroup[] Chosen { get; }

    public bool HasGap => figures.HasGap;

    public double Together { get; }

    public double Smallest => Chosen.Length == 0 ? 0 : WithoutNoise(Weights[Chosen[^1]]);

    public double Heaviest => Chosen.Length == 0 ? 0 : WithoutNoise(Weights[Chosen[0]]);

    // Most steps read neither.
    private Dictionary<int, double> WeightBySecurity => field ??= BySecurity(Weights.Keys, group => Weights[group]);

    private Dictionary<int, double> RunningTotalBySecurity => field ??= RunningTotals();

    public static double WithoutNoise(double number)
    {
        var places = SignificantDigits - 1 - (number > 0 ? (int)Math.Floor(Math.Log10(number)) : 0);
        return places is >= 0 and <= 28 ? (double)Math.Round((decimal)number, places) : number;
    }

    public double WeightOf(int security) => WeightBySecurity.GetValueOrDefault(security);

    public double RunningTotalOf(int security) => RunningTotalBySecurity.GetValueOrDefault(security, Together);

    public StepView Choosing(IEnumerable<WeightGroup> chosen) => new(rule, inputs, Weights, chosen);

    public StepView With(IReadOnlyDictionary<WeightGroup, double> weights) => new(rule, inputs, weights, Chosen);

    public bool Holds(Node condition, WeightGroup group) => SameFor(condition, group.Members, group.Name).IsTrue;

    public bool HoldsOfWhole(Node condition) => OfWhole(condition).IsTrue;

    public double Share(Node figure, WeightGroup group) => NotNegative(figure, SameFor(figure, group.Members, group.Name).Number);

    public double ShareOfWhole(Node figure) => NotNegative(figure, OfWhole(figure).Number);

    public double ShareOfMember(Node figure, int member) => NotNegative(figure, Of(figure, member).Number);

    public double SumOver(Node figure, WeightGroup group) => group.Members.Sum(member => Of(figure, member).Number);

    private Dictionary<int, double> RunningTotals()
    {
        var total = 0.0;
        return BySecurity(Chosen, group => total += Weights[group]);
    }

    private Dictionary<int, double> BySecurity(IEnumerable<WeightGroup> groups, Func<WeightGroup, double> figureOf)
    {
        var bySecurity = new Dictionary<int, double>(Weights.Count);
        foreach (var group in groups)
        {
            var figure = WithoutNoise(figureOf(group));
            foreach (var member in group.Members)
            {
                bySecurity[inputs.Securities[member]] = figure;
            }
        }

        return bySecurity;
    }

    private RuleValue Of(Node node, int member) => figures.AtCutoff(rule, node, inputs.Securities[member]);

    private RuleValue OfWhole(Node node) => SameFor(node, [.. Chosen.SelectMany(group => group.Members)], groupName: null);

    private RuleValue SameFor(Node node, int[] members, string? groupName) =>
        members.Length == 1 || node.Constant is not null ? Of(node, members[0]) : SameForSeveral(node, members, groupName);

    private RuleValue SameForSeveral(Node node, int[] members, string? groupName)
    {
        var (whose, hint) = groupName is null
            ? ("the chosen", "write a condition on single members under `if_any`, and one on the whole with `together` or `heaviest`")
            : (
                $"of {groupName}",
                "use a figure of the whole group, such as Weight(INDEX, issuer), or `member_limit` for a limit on each member"
            );
        return figures.SameFor(rule, node, Array.ConvertAll(members, member => inputs.Securities[member]), whose, what =>
            Fault(what, hint)
        );
    }

    private double NotNegative(Node figure, double value) =>
        value < 0 && !figures.HasGap
            ? throw Fault($"gives a negative weight: {figure.Text} is {Decimals.Percent(value)}", "use Max(..., 0)")
            : value;

    private ProblemException Fault(string what, string hint) =>
        new(rule.At, $"on {figures.Today.Date.Iso()}, rule '{rule}' of {inputs.Index} {what}", hint);
}
