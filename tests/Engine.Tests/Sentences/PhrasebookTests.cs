using Engine.Tests.Yaml;
using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Sentences;
using MethodologyEngine.Expressions.Words;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Sentences;

public class PhrasebookTests
{
    [Fact]
    public void Every_word_and_standard_column_has_a_phrase_and_no_phrase_is_left_over()
    {
        Assert.Equal(
            Vocabulary.Words.Select(word => $"{word.Receiver} {word.Signature}").Order(StringComparer.Ordinal),
            Phrasebook.Words.SelectMany(of => of.Value.Keys.Select(signature => $"{of.Key} {signature}")).Order(StringComparer.Ordinal)
        );
        Assert.Equal(
            StandardFields.All.Select(field => field.Name).Order(StringComparer.Ordinal),
            Phrasebook.Columns.Keys.Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void Every_phrase_uses_all_the_arguments_of_its_word_and_leaves_no_code() => Assert.All(Vocabulary.Words, word =>
        {
            var most = word.MostArguments == Call.Many ? word.LeastArguments + 1 : word.MostArguments;
            for (var count = word.LeastArguments; count <= most; count++)
            {
                var sentence = Sample(word, [.. Enumerable.Range(1, count).Select(i => $"\"arg{i}\"")], "\"target\"");
                Assert.All(Enumerable.Range(1, count), i => Assert.Contains($"arg{i}", sentence, StringComparison.Ordinal));
                Assert.DoesNotMatch(ShippedSentenceTests.Code(), sentence);
            }

            if (word.Receiver is not (Receiver.Security or Receiver.Day))
            {
                Assert.Contains("{0}", Phrasebook.Of(word)!.Template, StringComparison.Ordinal);
            }
        });

    [Fact]
    public void Every_condition_has_its_negation() =>
        Assert.All(Vocabulary.Words.Select(Phrasebook.Of).Where(phrase => phrase?.Sort == Sort.Condition), phrase =>
            Assert.Contains('|', phrase!.Template)
        );

    /// <summary>How a word reads with the names of its arguments in their places, for the page of words.</summary>
    internal static string Reads(Word word)
    {
        var names = word.Signature[word.Name.Length..].Split(['(', ')', '[', ']', ',', '"'], StringSplitOptions.TrimEntries);
        string[] arguments = [.. names.Where(name => name is not ("" or "...")).Select(AsArgument)];
        return Sample(word, arguments, word.Receiver == Receiver.Date ? "date" : "\"text\"")
            .Replace("“‹", "‹", StringComparison.Ordinal)
            .Replace("›”", "›", StringComparison.Ordinal);

        static string AsArgument(string name) =>
            name.Contains("=> condition", StringComparison.Ordinal) ? "x => \"‹condition›\""
            : name.Contains("=>", StringComparison.Ordinal) ? $"x => \"‹{name[5..]}›\""
            : char.IsDigit(name[0]) ? $"\"{name}\""
            : $"\"‹{name}›\"";
    }

    internal static string Reads(string column) => Say(column, isOfSeries: false);

    private static string Sample(Word word, string[] arguments, string target)
    {
        var before = word.Receiver switch
        {
            Receiver.Series => "Months(12).",
            Receiver.Date or Receiver.Text => target + ".",
            _ => "",
        };
        var call = before + word.Name + (word.IsCalled ? $"({string.Join(", ", arguments)})" : "");
        return Say(call, word.Receiver == Receiver.Day);
    }

    private static string Say(string code, bool isOfSeries)
    {
        var formula = new Formula(code, new Location("test.yaml"));
        var definition = Reading.Valid(Reading.Head) with
        {
            Series = isOfSeries ? [new(new Scalar("S", formula.At), new SeriesDefinition { Level = formula, Base = null! })] : [],
        };
        return new SentenceWriter(definition).Of(formula).Text;
    }
}
