using MethodologyEngine.Import.Cells;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Tables;

/// <summary>Joins the rows of the securities table and the renames into one listing for each security.</summary>
internal sealed class Listings
{
    // A row may end or start a few days from its rename: on the last day of trading, or after a weekend.
    private const int Slack = 10;
    private readonly Dictionary<string, List<Listing>> bySymbol = [];
    private readonly HashSet<string?> renamed = [];
    private readonly Faults faults;

    private Listings(Faults faults) => this.faults = faults;

    /// <summary>The listings in the order of <see cref="Market.Securities"/>.</summary>
    public static List<Listing> Join(List<DataRow> securities, List<DataRow> actions, Faults faults)
    {
        var listings = new Listings(faults);
        var renames = actions.FindAll(row => row.Text("action") is { } action && CodeList.Actions.Find(action) == ActionRows.Rename);

        // A symbol that a rename frees may have a second security.
        renames.ForEach(row => listings.renamed.Add(row.Text("symbol")));

        // Where a symbol has had several holders, a file without `listed` speaks of the latest, whichever file comes first.
        var reused = securities
            .Where(row => row.Sheet["listed"] is not null)
            .GroupBy(row => (row.Sheet, Symbol: row.Text("symbol")))
            .Where(rows => rows.DistinctBy(row => row.Text("listed")).Skip(1).Any())
            .Select(rows => rows.Key.Symbol)
            .ToHashSet();
        foreach (var row in securities.OrderBy(IsOfLatest))
        {
            listings.Add(row, IsOfLatest(row));
        }

        if (renames.Count > 0)
        {
            listings.Apply(ReadRenames(renames, faults));
        }

        var all = listings.bySymbol.Values.SelectMany(same => same).Where(listing => listing.Rows.Count > 0).ToList();
        all.Sort(
            (a, b) =>
                string.CompareOrdinal(a.FirstSymbol, b.FirstSymbol) is not 0 and var order ? order : Nullable.Compare(a.Listed, b.Listed)
        );
        return all;

        bool IsOfLatest(DataRow row) => row.Sheet["listed"] is null && row.Sheet["delisted"] is null && reused.Contains(row.Text("symbol"));
    }

    private static List<Rename> ReadRenames(List<DataRow> rows, Faults faults)
    {
        var renames = new Dictionary<(DateOnly, string), Rename>();
        foreach (var row in rows)
        {
            if (row.RequiredDate("date", faults) is not { } date || row.Text("symbol") is not { } old)
            {
                continue;
            }

            if (row.Text("other") is not { } symbol || symbol == old)
            {
                row.Error(faults, "rename", $"the rename of {old} does not give a new symbol", "put the new symbol in the column 'other'");
            }
            else if (!renames.TryAdd((date, old), new Rename(date, old, symbol, row)))
            {
                row.Repeats(renames[(date, old)].Row, renames[(date, old)].New == symbol, $"the rename of {old} on {date.Iso()}", faults);
            }
        }

        return [.. renames.Values];
    }

    // A file with no column `listed` speaks of the same security, unless one ends before the other begins.
    private static bool IsUndatedTwin(Listing one, Listing other) =>
        !(one.Delisted <= other.Listed)
        && !(other.Delisted <= one.Listed)
        && Array.Exists([one, other], listing => listing.Rows.TrueForAll(row => row.Row.Sheet["listed"] is null));

    private void Apply(List<Rename> renames)
    {
        foreach (var day in renames.GroupBy(rename => rename.Date).OrderBy(day => day.Key))
        {
            // Every old symbol is given up before any is taken, so that two securities can swap.
            var leaving = day.OrderBy(rename => rename.Old, StringComparer.Ordinal)
                .Select(rename => (Rename: rename, Listing: TakeOld(rename)))
                .ToList();
            leaving.ForEach(pair => GiveNew(pair.Listing, pair.Rename));
        }
    }

    private void Add(DataRow row, bool isOfLatest)
    {
        if (row.RequiredText("symbol", faults) is not { } symbol)
        {
            return;
        }

        var listing = new Listing(symbol) { Listed = row.Date("listed", faults), Delisted = row.Date("delisted", faults) };
        listing.Rows.Add(new DatedRow(DateOnly.MinValue, row));
        if (listing.Delisted <= listing.Listed)
        {
            row.Error(
                faults,
                "dates",
                $"{symbol} is delisted on {listing.Delisted.Value.Iso()}, which is not after its listing on {listing.Listed.Value.Iso()}",
                "`delisted` is the first day no longer listed"
            );
        }

        var same = Called(symbol);
        if (
            (
                (isOfLatest ? same.MaxBy(other => other.Listed) : null)
                ?? same.Find(other => other.Listed == listing.Listed)
                ?? (same is [var only] && !renamed.Contains(symbol) && IsUndatedTwin(only, listing) ? only : null)
            )
            is not { } twin
        )
        {
            same.Add(listing);
            return;
        }

        // Files of one table may each hold some of the columns.
        if (twin.Rows[0].Row is var first && !SecurityRows.AreParts(row, first))
        {
            row.Repeats(first, SecurityRows.Repeats(row, first), symbol, faults);
            return;
        }

        twin.Rows.ForEach(other => SecurityRows.ReportConflicts(row, other.Row, faults));
        twin.Rows.Add(new DatedRow(DateOnly.MinValue, row));
        twin.Listed ??= listing.Listed;
        twin.Delisted ??= listing.Delisted;
    }

    private List<Listing> Called(string symbol) => bySymbol.TryGetValue(symbol, out var same) ? same : bySymbol[symbol] = [];

    private Listing TakeOld(Rename rename)
    {
        var same = Called(rename.Old);
        var listing = same.Where(old => !(old.Listed >= rename.Date) && !(old.Delisted < rename.Date.AddDays(-Slack)))
            .MaxBy(old => old.Renames.Count > 0 ? old.Renames[^1].From : old.Listed ?? DateOnly.MinValue)
            ?? new Listing(rename.Old);
        same.Remove(listing);
        return listing;
    }

    private void GiveNew(Listing listing, Rename rename)
    {
        var same = Called(rename.New);
        listing.Renames.Add(new NewSymbol(rename.Date, rename.New));
        listing.Delisted = listing.Delisted > rename.Date ? listing.Delisted : null;
        var successor = same.Where(next =>
                next.Renames.Count == 0 && !(next.Delisted <= rename.Date) && !(next.Listed > rename.Date.AddDays(Slack))
            )
            .MaxBy(next => next.Listed ?? DateOnly.MinValue);
        if (successor is not null)
        {
            same.Remove(successor);
            listing.Listed ??= successor.Listed < listing.Renames[0].From ? successor.Listed : null;
            listing.Delisted = successor.Delisted ?? listing.Delisted;
            listing.Rows.AddRange(
                successor.Rows.Select(row => new DatedRow(listing.Rows.Count == 0 ? DateOnly.MinValue : rename.Date, row.Row)).ToList()
            );
        }

        same.Add(listing);
    }

    private sealed record Rename(DateOnly Date, string Old, string New, DataRow Row);
}
