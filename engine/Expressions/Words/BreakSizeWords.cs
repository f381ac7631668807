using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Terms;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Expressions.Words;

/// <summary>The size at a rank or a coverage of a whole group.</summary>
internal static class BreakSizeWords
{
    private const string Topic = "Standing in a group";

    public static Word[] All() =>
        [
            new(
                Receiver.Security,
                Topic,
                "SizeAtCoverage(share, size, covered, group, [per])",
                "With the group in order of `size`, largest first, the size of the first that brings it to that share of its total of "
                    + "`covered`. Securities that share `per`, such as issuer, are summed. It is the same for every security.",
                AtCoverage
            ),
            new(
                Receiver.Security,
                Topic,
                "SizeAtRank(n, size, group, [per])",
                "The same, of the one at that rank, or the last if there are fewer.",
                call => call.Whole(0, 1, int.MaxValue) is { } rank ? Bind(call, rank, covered: null, groupPosition: 2) : null
            ),
        ];

    private static Node? AtCoverage(Call call) =>
        call.Constant(0, FieldType.Number)?.Number switch
        {
            null => null,
            double share and > 0 and <= 1 => call.Alone(2, FieldType.Number) is { } covered
                ? Bind(call, share, covered, groupPosition: 3)
                : null,
            _ => call.Fail($"'{call.Name}' needs a share above 0 and at most 100%", "write the share first, like 85%"),
        };

    private static BreakSizeNode? Bind(Call call, double target, Node? covered, int groupPosition)
    {
        var hasPer = call.Count > groupPosition + 1;
        var (size, group) = (call.Alone(1, FieldType.Number), call.Group(groupPosition));
        var per = hasPer ? call.Alone(groupPosition + 1) : null;
        return size is null || group is null || (hasPer && per is null) ? null : new(call.Slot, target, size, covered, group, per);
    }
}
