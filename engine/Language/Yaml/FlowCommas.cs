using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Language.Yaml;

/// <summary>Finds values that a comma cut in two, inside { } or [ ].</summary>
internal static class FlowCommas
{
    public static Problem Split(YamlScalar head, YamlScalar tail) =>
        IsNumber(head, tail)
            ? YamlHints.CommaInNumber($"{head.Text},{tail.Text}", head.At with { Length = head.Text.Length + 1 + tail.Text.Length })
            : Problem.Error(
                head.At,
                $"inside brackets a comma ends a value, so YAML reads only '{YamlHints.Short(head.Text)}'",
                YamlHints.Quote + ", or in [ ] if it is a list"
            );

    /// <summary>The items, with the parts of each cut value replaced by one broken value.</summary>
    public static List<YamlNode> Rejoin(List<YamlNode> items, Action<Problem> report)
    {
        // [1,7] is two numbers. In [0,15, 0,2] the writer plainly parts items by a comma and a space.
        var hasSpaces = items
            .Skip(1)
            .Where((item, before) => items[before] is YamlScalar a && item is YamlScalar b && a.At.Line == b.At.Line && !AreGlued(a, b))
            .Any();
        List<YamlNode> kept = [];
        for (var i = 0; i < items.Count; i++)
        {
            if (
                items[i] is not YamlScalar { IsPlain: true } head
                || items.ElementAtOrDefault(i + 1) is not YamlScalar tail
                || !(YamlHints.OpenBrackets(head.Text) > 0 || (hasSpaces && IsNumber(head, tail)))
            )
            {
                kept.Add(items[i]);
                continue;
            }

            report(Split(head, tail));
            kept.Add(YamlScalar.Broken(head.At));
            var open = YamlHints.OpenBrackets(head.Text);
            do
            {
                open += items[++i] is YamlScalar part ? YamlHints.OpenBrackets(part.Text) : 0;
            } while (open > 0 && i + 1 < items.Count);
        }

        return kept;
    }

    private static bool AreGlued(YamlScalar head, YamlScalar tail) =>
        head.At.Line == tail.At.Line && tail.At.Column == head.At.Column + head.Text.Length + 1;

    private static bool IsNumber(YamlScalar head, YamlScalar tail) =>
        AreGlued(head, tail) && YamlHints.IsNumberWithComma($"{head.Text},{tail.Text}");
}
