using MethodologyEngine.Expressions.Evaluation;
using MethodologyEngine.Expressions.Terms;

namespace MethodologyEngine.Calculation.Selection;

/// <summary>Numbers the groups of a `within`. Securities with the same value have the same number.</summary>
internal sealed class Partition(Node by, int securities)
{
    private readonly Dictionary<RuleValue, int> numberByValue = [];
    private readonly int[] numbers = new int[securities];

    public Node By => by;

    public int this[int security] => numbers[security];

    public void Add(int security, RuleValue value)
    {
        if (!numberByValue.TryGetValue(value, out numbers[security]))
        {
            numbers[security] = numberByValue[value] = numberByValue.Count;
        }
    }
}
