using System.Text.RegularExpressions;
using MethodologyEngine.Model.Pages;

namespace MethodologyEngine.Analysis.Diff.Paper;

/// <summary>Against a saved run, whether the rules, data, options or engine changed.</summary>
internal static partial class InputBlocks
{
    public static IEnumerable<Block> Of(Difference difference) =>
        difference.Inputs.Count == 0
            ? []
            :
            [
                PageTable.OfPairs(
                    difference.Inputs.Select(input => (input.What, (Cell)(input.Differs ? $"changed: {Worded(input)}" : "same")))
                ),
                new Paragraph(
                    "A saved run holds its parameters and a hash of each file. So other rules cannot be compared one by one, "
                        + "and no move can be traced to a changed rule.",
                    IsAside: true
                ),
            ];

    // The manifest's own text calls the sides A and B.
    private static string Worded(InputDifference input) =>
        SideLetter()
            .Replace(input.Detail.Replace("A and B are", "the sides are", StringComparison.Ordinal), letter =>
                letter.Value == "A" ? "the current side" : "the proposed side"
            );

    [GeneratedRegex(@"(?<=\b(?:in|only) )[AB](?=$|,| and | is )")]
    private static partial Regex SideLetter();
}
