using System.Text;
using Engine.Tests.Sentences;
using Engine.Tests.Yaml;
using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Expressions.Words;

namespace Engine.Tests.Calculation;

public class WordsPageTests
{
    [Fact]
    public void The_page_of_words_is_current()
    {
        var page = new StringBuilder(
            "# Words of expressions\n\nGenerated from the engine's own list. [Expressions](expressions.md) explains how they combine. `[ ]` marks an optional value.\n"
        );
        Table(
            "Standard columns",
            StandardFields.All.Select(field => (field.Name, field.Definition.Name, PhrasebookTests.Reads(field.Name)))
        );
        foreach (var topic in Vocabulary.Words.GroupBy(word => word.Topic))
        {
            Table(
                topic.Key,
                topic.Select(word =>
                    (
                        word.Receiver is Receiver.Security or Receiver.Day
                            ? word.Signature
                            : $"{word.Receiver.ToString().ToLowerInvariant()}.{word.Signature}",
                        word.Help,
                        PhrasebookTests.Reads(word)
                    )
                )
            );
        }

        GeneratedFileTests.AssertCurrent("docs/words.md", page.ToString());

        void Table(string title, IEnumerable<(string Word, string Help, string Phrase)> rows) =>
            page.Append("\n## ")
                .Append(title)
                .Append("\n\n| word | meaning | in a sentence |\n|---|---|---|\n")
                .AppendJoin("", rows.Select(row => $"| `{row.Word}` | {row.Help} | {row.Phrase} |\n"));
    }
}
