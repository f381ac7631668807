using MethodologyEngine.Model;

namespace MethodologyEngine.Files;

/// <summary>Puts the tables together into a market.</summary>
internal sealed class MarketBuilder(TableOrigin origin, TableLoader tables, ReadingContext context)
{
    private Faults Faults => context.Faults;

    /// <summary>Null when there is any error.</summary>
    public Market? Build(bool checksFractions)
    {
        var securityRows = tables.Rows(DataTables.Securities);
        var actionRows = tables.Rows(DataTables.Actions);
        var listings = Listings.Join(securityRows, actionRows, Faults);
        var book = context.Book = new SymbolBook(listings, acceptsAny: listings.Count == 0 || tables.IsBroken(DataTables.Securities));
        if (securityRows.Count == 0)
        {
            ReportNoRows(DataTables.Securities);
        }

        var attributes = FieldRows.Attributes(listings, tables.SheetsOf(DataTables.Securities), Faults);
        var actions = ActionRows.Read(actionRows, book, Faults);
        var errors = Faults.Errors;
        var prices = tables.Prices(book);
        var pricesAreSound = Faults.Errors == errors;
        if (prices is null)
        {
            ReportNoPrices(pricesAreSound);
        }

        var facts = FieldRows.Facts(tables.Rows(DataTables.Facts), tables.SheetsOf(DataTables.Facts), book, Faults);
        var financials = FieldRows.Financials(tables.Rows(DataTables.Financials), tables.SheetsOf(DataTables.Financials), book, Faults);
        var statuses = MarketRows.Statuses(tables.Rows(DataTables.Statuses), book, Faults);
        var rates = MarketRows.Rates(tables.Rows(DataTables.Fx), Faults);
        var lists = IndexRows.Lists(tables.Rows(DataTables.Members), book, Faults);
        var levels = IndexRows.Levels(tables.Rows(DataTables.Levels), Faults);
        var decisions = IndexRows.Decisions(tables.Rows(DataTables.Decisions), book, Faults);
        var openDays = MarketRows.Calendar(tables.Rows(DataTables.Calendar), prices?.Dates ?? [], Faults);
        book.Report(Faults);
        foreach (var name in checksFractions ? DataTables.Fractions : [])
        {
            (attributes.GetValueOrDefault(name) as TableColumn)?.Read(FieldType.Fraction, Faults);
            (facts.Columns.GetValueOrDefault(name) as TableColumn)?.Read(FieldType.Fraction, Faults);
        }

        var securities = listings.ConvertAll(listing => listing.ToSecurity());
        if (prices is not null && pricesAreSound && !book.AcceptsAny)
        {
            new PriceChecks(prices, securities, actions, statuses).Report(Faults);
        }

        return prices is null || Faults.Errors > 0 ? null : new Market
        {
            Source = origin.Name,
            Calendar = new TradingCalendar(prices.Dates, openDays),
            Securities = securities,
            Attributes = attributes,
            Prices = prices.Table,
            Facts = facts,
            Financials = financials,
            Statuses = statuses,
            Actions = actions,
            Rates = rates,
            Lists = lists,
            Levels = levels,
            Decisions = decisions,
            Inputs = origin.Inputs,
            Warnings = Faults.ToProblems(),
        };
    }

    private void ReportNoRows(DataTable table)
    {
        if (!tables.IsBroken(table))
        {
            Faults.Once(origin.PartsOf(table) is [var part, ..]
                ? Problem.Error(part.At, $"the {table.Name} table has no rows", $"add rows with the columns {string.Join(", ", table.Columns.Take(3))}")
                : Problem.Error(new Location(origin.Name), $"there is no {table.Name} table", origin.HowToAdd(table)));
        }
    }

    private void ReportNoPrices(bool unexplained)
    {
        var sheets = tables.SheetsOf(DataTables.Prices);
        if (sheets.FirstOrDefault(sheet => sheet.Rows > 0) is not { } first)
        {
            ReportNoRows(DataTables.Prices);
        }
        else if (sheets.All(sheet => sheet["close"] is null))
        {
            Faults.Once(SheetLayout.Lacks(first, "close"));
        }
        else if (unexplained)
        {
            Faults.Once(Problem.Error(first.At(0), "no row of the prices is for a symbol in securities",
                $"spell the symbols alike; to drop a suffix, {first.Setting("columns: { symbol: { strip: .BK } }")}"));
        }
    }
}
