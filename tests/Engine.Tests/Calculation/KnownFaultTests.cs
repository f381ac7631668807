using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

/// <summary>The small inputs of ../shared/cases/faults and files, run as a user would.</summary>
public class KnownFaultTests
{
    [SkippableTheory]
    [InlineData("cases/faults")]
    [InlineData("cases/files")]
    public void Each_gives_its_level_or_a_message_that_names_the_cause(string collection)
    {
        var cases = SharedRows($"{collection}/expected.csv");

        Assert.NotEmpty(cases);
        Assert.All(cases, row =>
            Check(collection, name: row[0], options: row[1], series: $",{row[2]},{row[3]},", date: row[4], level: row[5], word: row[6])
        );
    }

    private static void Check(string collection, string name, string options, string series, string date, string level, string word)
    {
        using var output = new TempFolder();
        var folder = Repository.Shared($"{collection}/{name}");
        var methodology = Directory.GetFileSystemEntries(folder, "index*").Single();
        string[] call = ["run", methodology, "--data", Path.Combine(folder, "data"), "--out", output.PathTo("out"), "--no-report"];

        var result = Cli.Run([.. call, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

        // The case's own name, which is in every path, often has the word.
        if (word != "" && result.Error.Replace(name, "", StringComparison.Ordinal).Contains(word, StringComparison.Ordinal))
        {
            return;
        }

        result.Exits(0);
        var rows = File.ReadLines(output.PathTo("out/levels.csv"));
        var last = rows.LastOrDefault(row =>
            row.StartsWith(date, StringComparison.Ordinal) && row.Contains(series, StringComparison.Ordinal)
        );
        Assert.Equal<double?>(level == "none" ? null : Number(level), last is null ? null : Number(last.Split(',')[4]));
    }
}
