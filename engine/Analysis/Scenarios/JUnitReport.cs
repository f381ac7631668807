using System.Text;
using System.Xml;
using System.Xml.Linq;
using MethodologyEngine.Language.Yaml;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Analysis.Scenarios;

/// <summary>Scenario outcomes as JUnit XML, with a suite for each file. It has no times, so equal outcomes give equal bytes.</summary>
internal static class JUnitReport
{
    /// <summary>The file appears whole or not at all.</summary>
    public static void Save(IReadOnlyList<ScenarioOutcome> outcomes, string file)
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

    private static byte[] Write(IReadOnlyList<ScenarioOutcome> outcomes)
    {
        var suites = outcomes
            .GroupBy(outcome => outcome.Case.At.File)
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

    private static XAttribute[] Counts(IReadOnlyList<ScenarioOutcome> outcomes) =>
        [
            new("tests", outcomes.Count),
            new("failures", outcomes.Count(outcome => outcome.Mismatches.Count > 0)),
            new("errors", outcomes.Count(outcome => outcome.Errors.Count > 0)),
        ];

    private static XElement Case(ScenarioOutcome outcome) =>
        new(
            "testcase",
            new XAttribute("name", Clean($"{outcome.Case.Name} [{outcome.Case.Edition}]")),
            new XAttribute("classname", Clean(Path.GetFileNameWithoutExtension(outcome.Case.At.File))),
            new XAttribute("file", Clean(outcome.Case.At.File)),
            new XAttribute("line", outcome.Case.At.Line),
            outcome.Passed
                ? null
                : new XElement(
                    outcome.Errors.Count > 0 ? "error" : "failure",
                    new XAttribute("message", Clean(outcome.Lines.First())),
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
