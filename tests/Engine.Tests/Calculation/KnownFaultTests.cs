using static Engine.Tests.Calculation.Runs;

namespace Engine.Tests.Calculation;

/// <summary>The small inputs of ../shared/cases/faults, run as a user would.</summary>
public class KnownFaultTests
{
    [SkippableFact]
    public void Each_gives_its_level_or_a_message_that_names_the_cause()
    {
        var cases = SharedRows("cases/faults/expected.csv");

        Assert.NotEmpty(cases);
        Assert.All(cases, row =>
            Check(name: row[0], options: row[1], series: $",{row[2]},{row[3]},", date: row[4], level: row[5], word: row[6])
        );
    }

    private static void Check(string name, string options, string series, string date, string level, string word)
    {
        using var output = new TempFolder();
        var folder = Repository.Shared($"cases/faults/{name}");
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
        var last = rows.Last(row => row.StartsWith(date, StringComparison.Ordinal) && row.Contains(series, StringComparison.Ordinal));
        Assert.Equal(Number(level), Number(last.Split(',')[4]));
    }
}
