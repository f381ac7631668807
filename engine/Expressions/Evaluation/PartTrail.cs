using MethodologyEngine.Model.Diagnostics;
using MethodologyEngine.Model.Results;

namespace MethodologyEngine.Expressions.Evaluation;

/// <summary>For one security, the latest workings of each rule outside its reviews that reads cases or a list of conditions.</summary>
internal sealed class PartTrail
{
    private readonly OrderedDictionary<(Location Rule, string Expression, string Indices), DatedCheck> latest = [];

    public IEnumerable<DatedCheck> Checks => latest.Values.OrderBy(check => check.Date);

    public void Add(DatedCheck dated) => latest[(dated.Check.Rule.At, dated.Check.Expression, string.Join('\n', dated.Indices))] = dated;
}
