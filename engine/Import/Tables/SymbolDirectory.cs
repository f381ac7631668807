using MethodologyEngine.Import.Cells;
using MethodologyEngine.Import.Layout;
using MethodologyEngine.Model;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Tables;

/// <summary>Says which security a symbol stands for on a date.</summary>
internal sealed class SymbolDirectory
{
    private readonly Dictionary<string, List<SymbolPeriod>> periods = [];
    private readonly Dictionary<string, UnknownRows> unknown = [];
    private Dictionary<string, List<SymbolPeriod>?>? loosely;

    /// <param name="acceptsAny">For finding the symbols of prices, and for checking the other tables when no symbols are known.</param>
    public SymbolDirectory(List<Listing> listings, bool acceptsAny)
    {
        (Listings, AcceptsAny) = (listings, acceptsAny);
        for (var security = 0; security < listings.Count; security++)
        {
            var listing = listings[security];
            var (symbol, from) = (listing.FirstSymbol, listing.Listed ?? DateOnly.MinValue);
            foreach (var rename in listing.Renames)
            {
                Add(symbol, new SymbolPeriod(security, from, rename.From));
                (from, symbol) = rename;
            }

            Add(symbol, new SymbolPeriod(security, from, listing.Delisted ?? DateOnly.MaxValue));
        }
    }

    public List<Listing> Listings { get; }

    public bool AcceptsAny { get; }

    /// <summary>Whether there is no securities table, so that the symbols are those with a close.</summary>
    public bool IsOfPrices { get; init; }

    /// <summary>The table that a symbol must be in.</summary>
    public string Table => IsOfPrices ? "prices" : "securities";

    /// <summary>Each symbol, and the securities that have had it, oldest first.</summary>
    public IReadOnlyDictionary<string, List<SymbolPeriod>> Periods => periods;

    /// <summary>Between two holders of a symbol, a row is about the coming one: figures are published before a listing.</summary>
    public static int Holder(List<SymbolPeriod> holders, DateOnly date)
    {
        for (var i = 0; i < holders.Count - 1; i++)
        {
            if (date < holders[i + 1].From && date <= holders[i].Until)
            {
                return holders[i].Security;
            }
        }

        return holders[^1].Security;
    }

    public bool Knows(string symbol) => KnownHolders(symbol) is not null;

    /// <summary>Those of a symbol as it is spelt, or else in any case.</summary>
    public List<SymbolPeriod>? KnownHolders(string symbol) => periods.GetValueOrDefault(symbol) ?? Loosely(symbol.ToUpperInvariant());

    public List<SymbolPeriod>? Holders(string symbol, Sheet sheet)
    {
        if (periods.TryGetValue(symbol, out var holders))
        {
            return holders;
        }

        if (AcceptsAny)
        {
            Listings.Add(new Listing(symbol));
            Add(symbol, new SymbolPeriod(Listings.Count - 1, DateOnly.MinValue, DateOnly.MaxValue));
            return periods[symbol];
        }

        // A spreadsheet turns 0050 into the number 50, and 1E3 into 1000.
        return Loosely(symbol.ToUpperInvariant()) ?? (sheet.Grid.IsTyped && AsNumber(symbol) is { } number ? Loosely(number) : null);
    }

    /// <summary>The security of a row's `symbol`; -1, with a report, when there is none.</summary>
    public int Resolve(DataRow row, DateOnly date, Faults faults)
    {
        if (row.RequiredText("symbol", faults) is not { } symbol)
        {
            return -1;
        }

        if (Holders(symbol, row.Sheet) is { } holders)
        {
            return Holder(holders, date);
        }

        NoteUnknown(symbol, row.Sheet, row.At, 1);
        return -1;
    }

    public void NoteUnknown(string symbol, Sheet sheet, Location at, int rows)
    {
        var policy = sheet.Source.UnknownSymbols
            ?? (sheet.Table.Name is "actions" or "members" or "decisions" ? UnknownSymbols.Refuse : UnknownSymbols.Warn);
        if (policy != UnknownSymbols.Skip)
        {
            var key = $"{sheet.Table.Name} {policy}";
            lock (unknown)
            {
                var found = unknown.TryGetValue(key, out var known)
                    ? known
                    : unknown[key] = new UnknownRows(sheet, at, symbol, policy == UnknownSymbols.Refuse);
                found.Symbols.Add(symbol);
                found.Rows += rows;
            }
        }
    }

    /// <summary>Reports the unknown symbols, one message a table, and any symbol that two securities hold at once.</summary>
    public void Report(Faults faults)
    {
        var (one, many) = IsOfPrices ? ("has", "have") : ("is", "are");
        foreach (var found in unknown.Values)
        {
            var others = found.Symbols.Where(symbol => symbol != found.First).Order(StringComparer.Ordinal).ToList();
            var message =
                $"{Faults.Quote(found.First)} {(IsOfPrices ? "has no close in prices" : "is not in securities")}"
                + (
                    others.Count == 0
                        ? ""
                        : $", nor {(others.Count == 1 ? one : many)} "
                            + $"{string.Join(", ", others.Take(4).Select(symbol => Faults.Quote(symbol)))}"
                )
                + (others.Count > 4 ? $" and {others.Count - 4} more" : "")
                + (
                    found.IsError ? ""
                    : found.Rows == 1 ? "; its row is left out"
                    : $"; {found.Rows} rows are left out"
                );
            var guess =
                found.First.Length <= 40 && Spelling.Closest(found.First, periods.Keys) is { } closest
                    ? $"did you mean '{closest}'? Otherwise "
                    : "";
            var hint =
                $"{guess}add it to {Table}"
                + (found.Sheet.Grid.Places is null ? $"; to leave such rows out, {found.Sheet.Setting("unknown_symbols: skip")}" : "");
            faults.Once(new Problem(found.IsError ? Severity.Error : Severity.Warning, found.At, message, hint));
        }

        foreach (var (symbol, holders) in periods)
        {
            for (var i = 1; i < holders.Count; i++)
            {
                var (earlier, later) = (Listings[holders[i - 1].Security], Listings[holders[i].Security]);
                if (holders[i].From < holders[i - 1].Until && !(earlier.Delisted <= holders[i].From))
                {
                    later
                        .Rows[0]
                        .Row.Error(
                            faults,
                            "overlap",
                            $"two securities are called {symbol} at once: this one and the one at {earlier.Rows[0].Row.At}",
                            "remove one, or give the earlier a `delisted` date or a rename"
                        );
                }
            }
        }
    }

    private static string? AsNumber(string symbol) =>
        FigureText.Read(symbol) is { IsNone: false } number ? $" {Decimals.Text(number.Either)}" : null;

    private List<SymbolPeriod>? Loosely(string key)
    {
        if (loosely is null)
        {
            var spellings = new Dictionary<string, List<SymbolPeriod>?>();
            foreach (var (symbol, holders) in periods)
            {
                foreach (var loose in new[] { symbol.ToUpperInvariant(), AsNumber(symbol) }.OfType<string>())
                {
                    spellings[loose] = spellings.ContainsKey(loose) ? null : holders;
                }
            }

            loosely = spellings;
        }

        return loosely.GetValueOrDefault(key);
    }

    private void Add(string symbol, SymbolPeriod period)
    {
        var holders = periods.TryGetValue(symbol, out var known) ? known : periods[symbol] = [];
        holders.Insert(holders.FindLastIndex(other => other.From <= period.From) + 1, period);
    }

    private sealed record UnknownRows(Sheet Sheet, Location At, string First, bool IsError)
    {
        public HashSet<string> Symbols { get; } = [];

        public int Rows { get; set; }
    }
}

/// <summary>The time for which a security had a symbol. <paramref name="Until"/> is the first day without it.</summary>
internal sealed record SymbolPeriod(int Security, DateOnly From, DateOnly Until);
