using MethodologyEngine.Import.Cells;
using MethodologyEngine.Markets;

namespace MethodologyEngine.Import.Tables;

/// <summary>Warns of a figure in a standard column that its kind of row has no use for: its author meant something by it.</summary>
internal static class UnusedFigures
{
    private static readonly string[] ActionFigures = ["ratio", "price", "amount", "shares", "other"];

    /// <param name="kind">A position in <see cref="CodeList.Actions"/>.</param>
    public static void InAction(DataRow row, int kind, Faults faults)
    {
        foreach (var column in ActionFigures)
        {
            if (!Uses(kind, column, row) && SaysSomething(row, kind, column))
            {
                Warn(row, column, $"the {CodeList.Actions[kind]} of {row.Text("symbol")}", Advice((ActionKind)kind, column), faults);
            }
        }
    }

    /// <summary>Warns unless the cell is empty or 0, with which exports fill the columns that a row does not need.</summary>
    public static void Check(DataRow row, string column, string subject, string advice, Faults faults)
    {
        if (IsFilled(row, column))
        {
            Warn(row, column, subject, advice, faults);
        }
    }

    private static void Warn(DataRow row, string column, string subject, string advice, Faults faults) =>
        row.Warn(
            faults,
            $"unused {column} {advice}",
            $"{subject} has {Faults.Quote(row.Text(column))} in the column '{column}', which is not used",
            $"{advice}; otherwise empty the cell"
        );

    private static bool Uses(int kind, string column, DataRow row) =>
        kind == ActionRows.Rename
            ? column == "other"
            : (ActionKind)kind switch
            {
                ActionKind.Split or ActionKind.StockDividend => column == "ratio",
                ActionKind.Rights => column is "ratio" or "price",
                ActionKind.Placement or ActionKind.Cancellation => column == "shares",
                ActionKind.SpinOff => column is "ratio" or "price" or "other",

                // Beside the exit price, an amount is only its cash part.
                ActionKind.Merger or ActionKind.Takeover => column is "price" or "other"
                    || (column == "amount" && !Words.IsNoFigure(row.Text("price"))),
                _ => column == "amount",
            };

    private static bool SaysSomething(DataRow row, int kind, string column) =>
        column switch
        {
            "other" => IsFilled(row, column) && row.Text(column) != row.Text("symbol"),

            // One for one changes nothing, unless the shares become another company's.
            "ratio" when (ActionKind)kind is not (ActionKind.Merger or ActionKind.Takeover) => IsFilled(row, column)
                && row.Number(column, new Faults()) != 1,
            _ => IsFilled(row, column),
        };

    private static bool IsFilled(DataRow row, string column) =>
        !Words.IsNoFigure(row[row.Sheet[column]]) && row.Number(column, new Faults()) != 0;

    private static string Advice(ActionKind kind, string column) =>
        (kind, column) switch
        {
            (ActionKind.Merger or ActionKind.Takeover, "shares") => "give the buyer's new shares as its own placement, or in prices",
            (ActionKind.Merger or ActionKind.Takeover, _) =>
                "a member leaves at `price`, or else at its last close: put what one share receives there",
            (ActionKind.Placement or ActionKind.Cancellation, "price") =>
                "these shares are valued at the previous close; an offer to all holders is `rights`",
            (ActionKind.Placement or ActionKind.Cancellation, "ratio") => "`shares` alone says how many are issued or cancelled",
            (ActionKind.Rights, "amount") => "the subscription price is `price`, and a dividend needs a row of its own",
            (ActionKind.Split or ActionKind.StockDividend or ActionKind.Rights or ActionKind.SpinOff, "shares") =>
                "`ratio` alone says how many shares there are afterwards; any others need a placement of their own",
            (ActionKind.StockDividend, "price") => "shares that holders pay for are `rights`",
            (_, "other") => "shares in another company are a `spin_off`, and a new symbol is a `rename`",
            (_, "ratio") => "a split or stock dividend on the same day needs a row of its own",
            (_, "shares") => "a placement or cancellation on the same day needs a row of its own",
            _ => "cash that is paid out is the `amount` of a dividend or capital repayment, in a row of its own",
        };
}
