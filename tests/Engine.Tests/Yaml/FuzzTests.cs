using System.Globalization;
using System.Text;
using MethodologyEngine.Language.Reading;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace Engine.Tests.Yaml;

public class FuzzTests
{
    private static readonly string[] Seeds =
    [
        ExtendsTests.Parent,
        "extends: parent.yaml\nparameters: { floor: 15%, top: ~ }\nindices:\n  B: remove\n  A:\n    review:\n      filters:\n        - { name: Age, remove: true }\n        - rule: 4.2\n          keep: '!a'\n",
        "name: &n ดัชนี\ncurrency: \"T\\u0048B\"\nin_force: 2025-01-01 # note\nmeasures:\n  a: >-\n    b +\n    c\n  d: &d { value: 'x''y', name: *n }\n  e: { <<: *d, rule: 5.10 }\nschedules:\n  r: { day: 15th, months: [Jan, July] }\nfields:\n  f: fraction\n",
    ];

    private static readonly string[] Pieces =
    [
        ": ",
        ":",
        "- ",
        "\n",
        "\n  ",
        "\r",
        " ",
        "\t",
        "#",
        " #",
        "!",
        "!!",
        "&a ",
        "*a",
        "*d",
        "<<: ",
        "[",
        "]",
        "{",
        "}",
        ",",
        "'",
        "\"",
        "\\",
        "|",
        ">",
        "?",
        "? ",
        "%",
        "@",
        "~",
        "---\n",
        "...\n",
        "“",
        "\u00A0",
        "\uFEFF",
        "📈",
        "\\U0011FFFF",
        "\\uD800",
        "0,15",
        "(",
        ")",
        "remove",
        "remove: true",
        "format: 9",
        "1e999",
        "%YAML 1.2\n",
        "%TAG ! x\n",
        "/",
        "..",
    ];

    internal static int Iterations { get; } =
        int.Parse(Environment.GetEnvironmentVariable("FUZZ_ITERATIONS") ?? "3000", CultureInfo.InvariantCulture);

    [Fact]
    public void Any_text_ends_in_a_definition_or_a_located_error()
    {
        var (file, parent) = (Path.GetFullPath("test.yaml"), Path.GetFullPath("parent.yaml"));
        var random = new Random(6);
        var read = 0;
        for (var i = 0; i < Iterations; i++)
        {
            var text = Mutate(Seeds[i % Seeds.Length], random);
            var problems = new ProblemList();
            var options = new ReadOptions
            {
                Unsaved = new Dictionary<string, string> { [file] = text, [parent] = ExtendsTests.Parent },
                MayRead = path => path == file || path == parent,
            };
            MethodologySource source = null;

            var fault = Record.Exception(() => source = MethodologyReader.Load("test.yaml", problems, options));

            if (
                fault is not null
                || (source is null && !problems.HasErrors)
                || problems.All.Any(problem => problem.At is not { Line: > 0 })
            )
            {
                Assert.Fail($"input {i}:\n{text}\n{fault}\n{string.Join('\n', problems.All)}");
            }

            read += problems.HasErrors ? 0 : 1;
        }

        Assert.InRange(read, Iterations / 100, Iterations / 2);
    }

    internal static string Mutate(string seed, Random random)
    {
        var text = new StringBuilder(seed);
        for (var edits = random.Next(1, 5); edits > 0 && text.Length > 0; edits--)
        {
            var at = random.Next(text.Length);
            var length = Math.Min(random.Next(1, 12), text.Length - at);
            _ = random.Next(8) switch
            {
                0 or 1 => text.Remove(at, length),
                2 => text.Insert(random.Next(text.Length), text.ToString(at, length)),
                3 => text.Remove(at, text.Length - at),
                _ => text.Insert(at, Pieces[random.Next(Pieces.Length)]),
            };
        }

        return text.ToString();
    }
}
