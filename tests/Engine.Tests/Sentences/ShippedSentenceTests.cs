using System.Collections;
using System.Text.RegularExpressions;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Sentences;

public partial class ShippedSentenceTests
{
    [Fact]
    public void No_shipped_expression_leaves_code()
    {
        var files = Directory
            .GetDirectories(Repository.PathTo("methodologies"))
            .SelectMany(folder => Directory.GetFiles(folder, "*.yaml"))
            .Order(StringComparer.Ordinal);
        List<string> lines = [];
        foreach (var edition in files.SelectMany(file => MethodologyReader.Load(file, new ProblemList())?.Editions ?? []))
        {
            var writer = new SentenceWriter(edition);
            foreach (var sentence in FormulasOf(edition).Select(writer.Of))
            {
                lines.AddRange(sentence.Lines().Select(line => line.Text).Append(sentence.Text));
            }
        }

        Assert.True(lines.Count > 500, $"only {lines.Count} lines were made");
        Assert.DoesNotContain(lines, Code().IsMatch);
    }

    [GeneratedRegex(@"[=<>&|?!_*{}\[\]""]|\w\(|[A-Za-z)]\.[A-Za-z]|\de\d|  ")]
    internal static partial Regex Code();

    private static IEnumerable<Formula> FormulasOf(object? value) =>
        value switch
        {
            Formula formula => [formula],
            FunctionDefinition or string => [],
            INamed named => FormulasOf(named.Content),
            IEnumerable items => items.Cast<object>().SelectMany(FormulasOf),
            Section section => section
                .GetType()
                .GetProperties()
                .Where(key => key.IsDefined(typeof(DocAttribute), inherit: true))
                .SelectMany(key => FormulasOf(key.GetValue(section)))
                .Concat(section is Compound { Form: not CompoundForm.Expression } whole ? [whole.Expression] : []),
            _ => [],
        };
}
