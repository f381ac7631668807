using System.Globalization;
using System.Text;
using System.Xml;
using System.Xml.Linq;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Runs;

internal enum JUnitStatus
{
    Passed,
    Failure,
    Error,
    Skipped,
}

/// <param name="Lines">Why it did not pass. The first is its message.</param>
internal sealed record JUnitCase(string Suite, string Class, string Name, JUnitStatus Status, IReadOnlyList<string> Lines)
{
    public TimeSpan Time { get; init; }

    public Location? At { get; init; }
}

/// <summary>Outcomes as JUnit XML, for a CI server. It holds times, so it is never part of an output folder.</summary>
internal static class JUnitFile
{
    /// <summary>The file appears whole or not at all.</summary>
    public static void Save(IReadOnlyList<JUnitCase> outcomes, string file)
    {
        if (!YamlFile.IsValidPath(file) || YamlFile.IsYamlName(file) || Directory.Exists(file))
        {
            throw new ProblemException(null, $"--junit cannot write to '{file}'", "name a file such as results.xml");
        }

        var draft = $"{file}.{Environment.ProcessId}.tmp";
        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(file))!);
            File.WriteAllBytes(draft, Write(outcomes));
            File.Move(draft, file, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            if (File.Exists(draft))
            {
                File.Delete(draft);
            }

            throw new ProblemException(null, failure.Message);
        }
    }

    private static byte[] Write(IReadOnlyList<JUnitCase> outcomes)
    {
        var suites = outcomes
            .GroupBy(outcome => outcome.Suite)
            .Select(file => new XElement("testsuite", new XAttribute("name", Clean(file.Key)), Counts([.. file]), file.Select(Case)));
        using var bytes = new MemoryStream();
        using (
            var writer = XmlWriter.Create(
                bytes,
                new XmlWriterSettings
                {
                    Encoding = new UTF8Encoding(false),
                    Indent = true,
                    NewLineChars = "\n",
                }
            )
        )
        {
            new XElement("testsuites", Counts(outcomes), suites).Save(writer);
        }

        return bytes.ToArray();
    }

    private static XAttribute[] Counts(IReadOnlyList<JUnitCase> outcomes) =>
        [
            new("tests", outcomes.Count),
            new("failures", outcomes.Count(outcome => outcome.Status == JUnitStatus.Failure)),
            new("errors", outcomes.Count(outcome => outcome.Status == JUnitStatus.Error)),
            Time(outcomes.Sum(outcome => outcome.Time.TotalSeconds)),
        ];

    private static XAttribute Time(double seconds) => new("time", seconds.ToString("0.000", CultureInfo.InvariantCulture));

    private static XElement Case(JUnitCase outcome) =>
        new(
            "testcase",
            new XAttribute("name", Clean(outcome.Name)),
            new XAttribute("classname", Clean(outcome.Class)),
            outcome.At is { } at ? new XAttribute[] { new("file", Clean(at.File)), new("line", at.Line) } : null,
            Time(outcome.Time.TotalSeconds),
            outcome.Status == JUnitStatus.Passed
                ? null
                : new XElement(
                    outcome.Status.ToString().ToLowerInvariant(),
                    new XAttribute("message", Clean(outcome.Lines[0])),
                    string.Join('\n', outcome.Lines.Select(Clean))
                )
        );

    // Going through UTF-8 replaces half a surrogate pair, which XML cannot hold.
    private static string Clean(string text) =>
        string.Concat(
            Encoding
                .UTF8.GetString(Encoding.UTF8.GetBytes(TerminalText.OneLine(text)))
                .Where(c => XmlConvert.IsXmlChar(c) || char.IsSurrogate(c))
        );
}
