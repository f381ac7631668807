using System.Text;
using MethodologyEngine.Expressions.Binding;
using MethodologyEngine.Import;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Studio.Server;

/// <summary>A market that stays in memory once it has been read, as do the errors that kept it from being read.</summary>
/// <param name="folder">Null for the made-up market.</param>
internal sealed class OpenData(string? folder)
{
    /// <summary>What a request names in place of a folder.</summary>
    public const string MadeUp = "built-in:made-up";

    private volatile Market? market;
    private volatile IReadOnlyList<Problem>? errors;

    public string? Folder => folder;

    public MarketData Data { get; } = folder is null ? MarketData.MadeUp() : MarketData.FromFolder(folder);

    public bool IsMadeUp => folder is null;

    /// <summary>Of the files before they were read.</summary>
    public string Version { get; } = VersionOf(folder);

    /// <summary>Changes when a file that the data is read from comes, goes or is written. Other files in the folder do not count.</summary>
    public static string VersionOf(string? folder) =>
        folder is null ? "" : StoredText.VersionOf(Encoding.UTF8.GetBytes(string.Join('\n', StampsOf(folder))));

    /// <exception cref="ProblemException">The data has errors.</exception>
    public Market Read(CancellationToken cancellation = default) => TryRead(cancellation) ?? throw new ProblemException(errors!);

    /// <summary>Null when the data has errors.</summary>
    public Market? TryRead(CancellationToken cancellation = default)
    {
        try
        {
            return errors is null ? market ??= WithStandardColumns(cancellation) : null;
        }
        catch (ProblemException bad)
        {
            errors = bad.Problems;
            return null;
        }
    }

    private static IEnumerable<string> StampsOf(string folder)
    {
        try
        {
            return [.. MarketReader.FilesOf(folder).Order(StringComparer.Ordinal).Select(StampOf)];
        }
        catch (ProblemException unclear)
        {
            // Until this is mended, no file is read.
            return unclear.Problems.Select(problem => $"{problem.At} {problem.Message}");
        }
    }

    private static string StampOf(string path) =>
        new FileInfo(PathSandbox.RealPath(path) ?? path) is { Exists: true } file
            ? FormattableString.Invariant($"{path} {file.Length} {file.LastWriteTimeUtc.Ticks}")
            : path;

    // All at once, so that no edit has to wait for one.
    private Market WithStandardColumns(CancellationToken cancellation)
    {
        var columns = StandardFields
            .All.Where(field => field.Definition.Table == FieldTable.Prices)
            .Select(field => KeyValuePair.Create(field.Name, field.Definition.Type));
        try
        {
            return Data.Source.With(columns, cancellation);
        }
        catch (ProblemException)
        {
            // As in a run, a fault in a column stops only the rules that read it.
            return Data.Source.With([], cancellation);
        }
    }
}
