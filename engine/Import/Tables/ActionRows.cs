using MethodologyEngine.Import.Cells;
using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Tables;

/// <summary>Reads the corporate actions. A merger also ends the listing of the security that goes.</summary>
internal static class ActionRows
{
    /// <summary>The place of `rename` in <see cref="CodeList.Actions"/>.</summary>
    public const int Rename = (int)ActionKind.Takeover + 1;

    public static List<CorporateAction> Read(List<DataRow> rows, SymbolDirectory directory, Faults faults)
    {
        var actions = new List<CorporateAction>();
        var sameDay = new Dictionary<string, List<(CorporateAction Action, DataRow Row)>>();
        foreach (var row in rows)
        {
            var kind = row.Code("action", CodeList.Actions, faults);
            if (kind >= 0)
            {
                UnusedFigures.InAction(row, kind, faults);
            }

            if (
                row.RequiredDate("date", faults) is not { } date
                || directory.Resolve(row, date, faults) is not (>= 0 and var security)
                || kind is < 0 or Rename
            )
            {
                continue;
            }

            var bare = new CorporateAction(date, security, (ActionKind)kind) { Currency = row.Currency() };
            var action = WithFigures(bare, row, directory, faults);
            var key = $"{date.DayNumber} {security} {kind}";
            if (!sameDay.TryGetValue(key, out var earlier))
            {
                sameDay[key] = earlier = [];
            }
            else if (!CountsToo(action, row, earlier, faults))
            {
                continue;
            }

            earlier.Add((action, row));
            actions.Add(action with { At = row.At });
            if (action.Kind == ActionKind.Merger && directory.Listings[security] is var listing && !(listing.Delisted < date))
            {
                listing.Delisted = date;
            }
            else if (
                action.Kind is ActionKind.Merger or ActionKind.Takeover
                && directory.Listings[security].Delisted is { } delisted
                && delisted < date
            )
            {
                row.Warn(
                    faults,
                    "after delisting",
                    $"the {CodeList.Actions[(int)action.Kind]} of {row.Text("symbol")} is dated "
                        + $"after its delisting on {delisted.Iso()}, so it has no seat left to pass on",
                    "date it on the first day on which the security is no longer listed"
                );
            }
        }

        actions.Sort(Compare);
        return actions;
    }

    public static int Compare(CorporateAction a, CorporateAction b) =>
        a.Date != b.Date ? a.Date.CompareTo(b.Date)
        : a.Security != b.Security ? a.Security - b.Security
        : (a.Kind, a.Ratio, a.Price, a.Amount, a.Shares, a.Other).CompareTo((b.Kind, b.Ratio, b.Price, b.Amount, b.Shares, b.Other))
            is not 0
                and var order
            ? order
        : string.CompareOrdinal(a.Currency, b.Currency);

    private static bool CountsToo(CorporateAction action, DataRow row, List<(CorporateAction Action, DataRow Row)> earlier, Faults faults)
    {
        var subject = $"the {CodeList.Actions[(int)action.Kind]} of {row.Text("symbol")} on {action.Date.Iso()}";
        var twin = earlier.Find(other => other.Action == action).Row;
        if (twin is not null || action.Kind is ActionKind.Split or ActionKind.StockDividend or ActionKind.Merger or ActionKind.Takeover)
        {
            row.Repeats(twin ?? earlier[0].Row, twin is not null, subject, faults);
            return false;
        }

        row.Warn(
            faults,
            "second",
            $"{subject} has other figures at {earlier[0].Row.At}; both count",
            "if one row corrects the other, remove the wrong one"
        );
        return true;
    }

    private static CorporateAction WithFigures(CorporateAction action, DataRow row, SymbolDirectory directory, Faults faults)
    {
        var name = CodeList.Actions[(int)action.Kind];
        return action.Kind switch
        {
            ActionKind.Split => action with { Ratio = Needed("ratio", "new shares for one old") },
            ActionKind.StockDividend => action with { Ratio = Needed("ratio", "extra shares for one old") },
            ActionKind.Rights => action with
            {
                Ratio = Needed("ratio", "new shares offered for one old"),
                Price = Needed("price", "the subscription price", orZero: true),
            },
            ActionKind.Placement or ActionKind.Cancellation => action with { Shares = Needed("shares", "the number of shares") },
            ActionKind.SpinOff => action with
            {
                Other = Other(),
                Ratio = Needed("ratio", "shares of the new company for one old"),
                Price = Needed("price", "the price of a new share"),
            },
            ActionKind.Merger or ActionKind.Takeover => action with
            {
                Other = Other(),
                Price = row.Positive("price", faults, orZero: true),
                Amount = Optional("amount"),
            },
            _ => action with { Amount = Needed("amount", "the amount a share") },
        };

        double Optional(string column) => row.Positive(column, faults, orZero: true) is > 0 and var value ? value : double.NaN;

        double Needed(string column, string meaning, bool orZero = false)
        {
            if (Words.IsNoFigure(row.Text(column)))
            {
                row.Error(
                    faults,
                    $"{name} {column}",
                    $"the {name} of {row.Text("symbol")} has no {column}",
                    $"put {meaning} in the column '{column}'"
                );
            }
            else if (column == "ratio" && row.Text(column)!.Contains(':'))
            {
                row.Error(
                    faults,
                    "ratio form",
                    $"the ratio {Faults.Quote(row.Text(column))} can be read both ways round",
                    $"write one number: {meaning}"
                );
                return double.NaN;
            }
            else if (column == "ratio" && row.Text(column) is [>= '0' and <= '9', ..] words && FigureText.Read(words).IsNone)
            {
                row.Error(faults, "ratio words", $"the ratio {Faults.Quote(words)} is not a number", $"write one number: {meaning}");
                return double.NaN;
            }

            return row.Positive(column, faults, orZero);
        }

        int Other()
        {
            var symbol = row.Text("other");
            var other =
                symbol is not null && directory.Holders(symbol, row.Sheet) is { } holders
                    ? SymbolDirectory.Holder(holders, action.Date)
                    : -1;
            if (other == action.Security || (symbol is null && action.Kind != ActionKind.Takeover))
            {
                row.Error(
                    faults,
                    $"{name} other",
                    $"the {name} of {row.Text("symbol")} does not name a second security",
                    "put its symbol in the column 'other'"
                );
            }
            else if (other < 0 && symbol is not null)
            {
                row.Warn(
                    faults,
                    "outside",
                    $"{Faults.Quote(symbol)} is not in securities, so it is taken to be outside the market",
                    "add it to securities if it is listed"
                );
            }

            return other;
        }
    }
}
