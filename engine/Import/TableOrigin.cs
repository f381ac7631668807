using MethodologyEngine.Import.Formats;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Layouts;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>Where the tables of a market come from.</summary>
internal abstract class TableOrigin
{
    /// <summary>What messages call it.</summary>
    public abstract string Name { get; }

    public virtual IReadOnlyList<InputFile> Inputs => [];

    public abstract IReadOnlyList<TablePart> PartsOf(DataTable table);

    /// <summary>Whether the user named the table, and it was not just found by the name of a file.</summary>
    public virtual bool IsAskedFor(DataTable table) => true;

    /// <summary>Counts the table's files as not read.</summary>
    public virtual void Forget(DataTable table) { }

    /// <summary>Once every table has been read, warns of what looks like data and was not.</summary>
    public virtual void WarnOfUnread() { }

    /// <summary>For a column that no table has, how to read a file that has it. It looks only when asked.</summary>
    public virtual Func<string, string?> HowToReadColumn() => _ => null;

    /// <summary>How to supply a table that is missing.</summary>
    public abstract string HowToAdd(DataTable table);
}

/// <summary>A file, or a table in memory, that holds some or all of a table's rows.</summary>
/// <param name="Open">Gives its grids, each of which is good until the next. It can be called again.</param>
internal sealed record TablePart(TableSource Source, Location At, Func<ReadingContext, IEnumerable<Grid>> Open)
{
    public DataFile? File { get; init; }

    /// <summary>Null unless the headers of each grid decide how it is read.</summary>
    public SourceForms? Forms { get; init; }

    /// <summary>One of its grids, ready to be read, and the source for just that grid.</summary>
    public (Grid Grid, TableSource Source) Fit(DataTable table, Grid grid)
    {
        var fitted = Forms?.Fit(grid) ?? (Grid: grid, Source);
        return table == DataTables.Fx && grid.Places is null ? WideRates.Stacked(fitted.Grid, fitted.Source) : fitted;
    }
}
