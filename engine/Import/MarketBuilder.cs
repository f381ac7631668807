using MethodologyEngine.Import.Layout;
using MethodologyEngine.Import.Prices;
using MethodologyEngine.Import.Prices.Actions;
using MethodologyEngine.Import.Tables;
using MethodologyEngine.Markets;
using MethodologyEngine.Markets.Actions;
using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import;

/// <summary>Puts the tables together into a market.</summary>
internal sealed class MarketBuilder(TableOrigin origin, TableLoader tables, ReadingContext context)
{
    private Faults Faults => context.Faults;

    /// <summary>Null when there is any error.</summary>
    /// <param name="inspects">Whether to look for faults in what a methodology may never read.</param>
    public Market? Build(bool inspects)
    {
        using var ahead = tables.StartOnPrices(context);
        var takesPricedSymbols = !Has(DataTables.Securities) && Has(DataTables.Prices);
        var securityRows = takesPricedSymbols ? PricedSymbols.AsSecurities(tables, context) : tables.Rows(DataTables.Securities, context);
        var actionRows = tables.Rows(DataTables.Actions, context);
        var listings = Listings.Join(securityRows, actionRows, Faults);
        var directory = context.Symbols = new SymbolDirectory(
            listings,
            acceptsAny: listings.Count == 0 || tables.IsBroken(DataTables.Securities)
        )
        {
            IsOfPrices = takesPricedSymbols,
        };
        var mayHaveOnlyLevels = securityRows.Count == 0 && Has(DataTables.Levels);
        if (securityRows.Count == 0 && !mayHaveOnlyLevels && Has(DataTables.Securities))
        {
            ReportNoRows(DataTables.Securities);
        }

        var attributes = FieldRows.Attributes(listings, tables.SheetsOf(DataTables.Securities), Faults);
        var errorsBeforeActions = Faults.Errors;
        var actions = ActionRows.Read(actionRows, directory, Faults);
        var knowsAllActions = Faults.Errors == errorsBeforeActions && !tables.IsBroken(DataTables.Actions);
        var statuses = IfAny(DataTables.Statuses, rows => MarketRows.Statuses(rows, directory, Faults)) ?? [];
        context.Request = context.Request with { NeedsVolume = actions.Count > 0 || statuses.Exists(spell => spell.Status == "suspended") };

        var errors = Faults.Errors;
        var fieldsContext = context.WithOwnFaults();
        var hasFields = Has(DataTables.Facts) || Has(DataTables.Financials);
        using var fields =
            hasFields && CanReadInParallel(directory) ? BackgroundWork.Start(() => ReadFields(directory, fieldsContext)) : null;
        var fxContext = context.WithOwnFaults();
        var fx = new Lazy<FxTable?>(() => Has(DataTables.Fx) ? ReadFx(fxContext) : null);
        using var fxAhead = Has(DataTables.Fx) && CanReadInParallel(directory) ? BackgroundWork.Start(() => fx.Value) : null;
        var pence = new PenceUnits(tables, attributes, actionRows, () => fx.Value?.Rates ?? [], context);
        var prices = tables.Prices(directory, actions, pence, context);
        foreach (var sheet in tables.SheetsOf(DataTables.Prices))
        {
            SheetChecks.Swaps(sheet, Faults);
        }

        var pricesAreSound = Faults.Errors == errors;
        if (prices is null && !mayHaveOnlyLevels)
        {
            ReportNoPrices(pricesAreSound);
        }

        var rateTables = new RateTables(origin, tables, context, inspects);
        var rates = fx.Value?.Rates ?? [];
        Faults.Add(fxContext.Faults);
        var forwards = fx.Value is null ? null : rateTables.Forwards(fx.Value.Rows);
        var namedRates = Has(DataTables.Rates) ? rateTables.Rates() : null;
        var lists = IfAny(DataTables.Members, rows => IndexRows.Lists(rows, directory, Faults)) ?? [];
        var levels = IfAny(DataTables.Levels, rows => IndexRows.Levels(rows, Faults)) ?? [];
        var decisionRows = IfAny(DataTables.Decisions, rows => rows);
        var decisions = decisionRows is null ? [] : IndexRows.Decisions(decisionRows, directory, Faults);
        var calendarRows = IfAny(DataTables.Calendar, rows => new CalendarRows(rows, attributes, Faults));
        var (facts, financials, shareFacts) = fields?.Result() ?? ReadFields(directory, fieldsContext);
        Faults.Add(fieldsContext.Faults);
        directory.Report(Faults);
        if (mayHaveOnlyLevels)
        {
            prices = WithoutSecurities(prices, levels, pricesAreSound);
        }

        origin.WarnOfUnread();
        CheckSheets(prices);
        foreach (var name in inspects ? DataTables.Fractions : [])
        {
            (attributes.GetValueOrDefault(name) as TableColumn)?.Read(FieldType.Fraction, Faults);
            (facts.Columns.GetValueOrDefault(name) as TableColumn)?.Read(FieldType.Fraction, Faults);
        }

        if (prices is null)
        {
            return null;
        }

        var calendar = new TradingCalendar(prices.Dates);
        var securities = listings.ConvertAll(listing => listing.ToSecurity());
        var converted = decisions.ConvertAll(stated => stated.Decision);
        List<CalendarDay> calendarDays = [];
        Dictionary<int, StatedShares> statedShares = [];
        List<Sheet> fieldSheets = [.. tables.SheetsOf(DataTables.Securities), .. tables.SheetsOf(DataTables.Facts)];
        if (calendarRows is not null && (!directory.AcceptsAny || (mayHaveOnlyLevels && Faults.Errors == 0)))
        {
            calendarDays = calendarRows.Days(Assemble(), Faults);
            calendar = new TradingCalendar(prices.Dates, calendarRows.OfWholeMarket(calendarDays));
        }

        if (pricesAreSound && !directory.AcceptsAny)
        {
            var history = new CloseHistory(Assemble());
            decisions = decisionRows is null ? decisions : pence.SettleDecisions(decisions, decisionRows, history, Faults);
            pence.Check(history, Faults);
            if (context.Request.PriceColumns?.ContainsKey("shares") != false && fieldSheets.Exists(ShareRows.AreIn))
            {
                // The column may hold anything, as long as no methodology asks for share counts.
                var shareFaults = context.Request.PriceColumns is null ? new Faults() : Faults;
                statedShares = new ShareRows(history, directory, shareFaults).Read(shareFacts);
            }

            converted = CheckMoney(history, decisions);
            new PriceChecks(prices, history) { KnowsAllActions = knowsAllActions }.Report(Faults);
        }

        if (Faults.Errors > 0)
        {
            return null;
        }

        var forAll = calendarRows?.DaysOfOneCalendar(calendarDays);
        return Assemble(withOneCalendar: forAll is null ? null : Assemble(forAll));

        Market Assemble(List<CalendarDay>? otherDays = null, Market? withOneCalendar = null) =>
            new()
            {
                Source = origin.Name,
                Calendar = otherDays is null ? calendar : new TradingCalendar(prices.Dates, calendarRows!.OfWholeMarket(otherDays)),
                CalendarDays = otherDays ?? calendarDays,
                WithOneCalendar = withOneCalendar,
                Securities = securities,
                Attributes = attributes,
                Prices = prices.Table,
                StatedShares = statedShares,
                HowToCalculateShares = ShareRows.HowToCalculate(fieldSheets),
                HowToReadColumn = origin.HowToReadColumn(),
                Facts = facts,
                Financials = financials,
                Statuses = statuses,
                Actions = actions,
                Rates = rates,
                ForwardColumn = forwards,
                RatesTable = namedRates,
                Lists = lists,
                Levels = levels,
                Decisions = converted,
                Inputs = origin.Inputs,
                Warnings = Faults.ToProblems(),
            };
    }

    /// <summary>Published levels are a market by themselves, as long as no table speaks of a security.</summary>
    private LoadedPrices? WithoutSecurities(LoadedPrices? prices, List<PublishedLevel> levels, bool pricesAreSound)
    {
        var ofSecurities = DataTables.All.Where(table => table.Columns.Contains("symbol"));
        if (ofSecurities.Any(table => tables.IsBroken(table) || tables.SheetsOf(table).Any(sheet => sheet.Rows > 0)))
        {
            if (Has(DataTables.Securities))
            {
                ReportNoRows(DataTables.Securities);
            }

            if (prices is null)
            {
                ReportNoPrices(pricesAreSound);
            }

            return prices;
        }

        if (levels.Count == 0)
        {
            if (Faults.Errors == 0)
            {
                ReportNoRows(DataTables.Levels);
            }

            return null;
        }

        var none = new PriceTable
        {
            FirstDay = [],
            Columns = new Dictionary<string, double[][]> { ["close"] = [] },
            Available = ["close"],
        };
        return new LoadedPrices([.. levels.Select(level => level.Date).Distinct()], none, _ => []);
    }

    /// <returns>The decisions, with each price in its security's currency.</returns>
    private List<Decision> CheckMoney(CloseHistory history, List<StatedDecision> decisions)
    {
        var foreign = new ForeignFigures(history, Faults);
        foreign.CheckFinancials();
        foreach (var sheet in tables.SheetsOf(DataTables.Prices))
        {
            foreign.CheckHeader(sheet, "close");
            ExtraColumns.CheckPrices(sheet, context.Request, hasActions: Has(DataTables.Actions), Faults);
        }

        foreach (var sheet in tables.SheetsOf(DataTables.Actions))
        {
            foreign.CheckHeader(sheet, "amount");
            foreign.CheckHeader(sheet, "price");
        }

        var converted = foreign.Convert(decisions);
        converted.ForEach(new StatedPrices(history, Faults).Check);
        return converted;
    }

    private void CheckSheets(LoadedPrices? prices)
    {
        foreach (var table in DataTables.All)
        {
            foreach (var sheet in tables.SheetsOf(table))
            {
                if (table != DataTables.Prices)
                {
                    SheetChecks.Swaps(sheet, Faults);
                }
                else if (prices is not null)
                {
                    SheetChecks.Millions(sheet, prices.Table, Faults);
                }

                if (prices is not null && sheet.EarlyDates.Count > 0)
                {
                    SheetChecks.Century(sheet, prices.Dates, Faults);
                }

                if (table == DataTables.Facts)
                {
                    SheetChecks.Trades(sheet, Faults);
                }
            }
        }
    }

    // A directory that takes any symbol grows as it is asked, so it cannot serve two threads.
    private bool CanReadInParallel(SymbolDirectory directory) => !directory.AcceptsAny && origin is FolderOrigin;

    private FxTable ReadFx(ReadingContext reading)
    {
        var rows = tables.Rows(DataTables.Fx, reading);
        return new FxTable(rows, new SpotRows(reading.Faults).Read(rows));
    }

    private (DatedTable Facts, DatedTable Financials, List<DataRow> ShareFacts) ReadFields(
        SymbolDirectory directory,
        ReadingContext reading
    )
    {
        var factRows = tables.Rows(DataTables.Facts, reading);
        var shareFacts = tables.SheetsOf(DataTables.Facts).Any(ShareRows.AreIn) ? factRows : [];
        var facts = FieldRows.Facts(factRows, tables.SheetsOf(DataTables.Facts), directory, reading.Faults);
        if (!Has(DataTables.Financials))
        {
            return (facts, DatedTable.Empty, shareFacts);
        }

        var rows = tables.Rows(DataTables.Financials, reading);
        return (facts, FieldRows.Financials(rows, tables.SheetsOf(DataTables.Financials), directory, reading.Faults), shareFacts);
    }

    private bool Has(DataTable table) => origin.PartsOf(table).Count > 0;

    // Code that is never called is never compiled, which a run of half a second notices.
    private T? IfAny<T>(DataTable table, Func<List<DataRow>, T> read)
        where T : class => Has(table) ? read(tables.Rows(table, context)) : null;

    private void ReportNoRows(DataTable table)
    {
        if (!tables.IsBroken(table))
        {
            Faults.Once(
                origin.PartsOf(table) is [var part, ..]
                    ? Problem.Error(
                        part.At,
                        $"the {table.Name} table has no rows",
                        $"add rows with the columns {string.Join(", ", table.Columns.Take(3))}"
                    )
                    : Problem.Error(new Location(origin.Name), $"there is no {table.Name} table", origin.HowToAdd(table))
            );
        }
    }

    private void ReportNoPrices(bool unexplained)
    {
        var sheets = tables.SheetsOf(DataTables.Prices);
        if (sheets.FirstOrDefault(sheet => sheet.Rows > 0) is not { } first)
        {
            ReportNoRows(DataTables.Prices);
        }
        else if (sheets.All(sheet => sheet["close"] is null) && !tables.IsBroken(DataTables.Prices))
        {
            Faults.Once(SheetLayout.Lacks(first, "close"));
        }
        else if (unexplained)
        {
            Faults.Once(
                Problem.Error(
                    first.At(0),
                    "no row of the prices is for a symbol in securities",
                    $"spell the symbols alike; to drop a suffix, {first.Setting("columns: { symbol: { strip: .BK } }")}"
                )
            );
        }
    }

    private sealed record FxTable(List<DataRow> Rows, List<ExchangeRate> Rates);
}
