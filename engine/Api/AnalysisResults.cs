using MethodologyEngine.Analysis.Runs;
using MethodologyEngine.Reporting.Folders;
using MethodologyEngine.Reporting.Pages;

namespace MethodologyEngine;

/// <summary>What an explanation, a comparison, a sweep or a reconciliation gave.</summary>
public abstract class AnalysisResults
{
    private protected AnalysisResults(AnalysisOutput output) => Output = output;

    /// <summary>Whether they come from the built-in market, which is made up. Say so wherever you show them.</summary>
    public bool IsMadeUp => Output.IsMadeUp;

    /// <summary>What looked doubtful in the methodology, the data and the calculation.</summary>
    public IReadOnlyList<Finding> Warnings => Finding.Of(Output.Warnings);

    internal AnalysisOutput Output { get; }

    /// <summary>The summary that the command prints.</summary>
    public string ToText() => TextPage.Render(Output.Summary());

    /// <summary>The report, as one self-contained page.</summary>
    public string ToHtml() => HtmlPage.Render(Output.Report());

    /// <summary>Writes the command's files. The folder appears whole or not at all, and replaces only an earlier output.</summary>
    /// <param name="report">Whether to write report.html too.</param>
    /// <returns>The names of the files.</returns>
    /// <exception cref="MethodologyException">The folder holds other files, or cannot be written.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public IReadOnlyList<string> WriteTo(
        string folder,
        OutputFormat format = OutputFormat.Csv,
        bool report = true,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(folder);
        return MethodologyException.Guard(() =>
        {
            CheckMayReplace(folder);
            return OutputWriter.Write(Output, OutputFolder.Claim(folder, cancellation), format.ToInternal(), report, cancellation);
        });
    }

    /// <summary>Refuses an earlier output that these results must not replace.</summary>
    private protected virtual void CheckMayReplace(string folder) { }
}
