using MethodologyEngine.Model.Definitions;
using MethodologyEngine.Model.Diagnostics;

namespace MethodologyEngine.Import.Layouts;

/// <summary>Fills in what a source leaves unsaid from the forms of its layout.</summary>
internal static class SourceMerger
{
    /// <summary>Adds the keys that are needed before a file's headers are known, and so hold for all the forms.</summary>
    public static TableSource WithSharedKeys(TableSource own, List<TableSource> forms)
    {
        return own with
        {
            File = List("file", source => source.File),
            Sheet = List("sheet", source => source.Sheet),
            Header = List("header", source => source.Header),
            HeaderLine = One("header_line", source => source.HeaderLine),
            Encoding = One("encoding", source => source.Encoding),
            Separator = One("separator", source => source.Separator),
            TimeZone = One("time_zone", source => source.TimeZone),
            Adjusted = One("adjusted", source => source.Adjusted),
            IsAdjustedByLayout = own.Adjusted is null,
            Dividends = List("dividends", source => source.Dividends),

            // These two keys give the same thing, so either of the source's own wins over both of the layout's.
            Splits = own.CumulativeSplits.Count > 0 ? own.Splits : One("splits", source => source.Splits),
            CumulativeSplits = own.Splits is null ? List("cumulative_splits", source => source.CumulativeSplits) : own.CumulativeSplits,
            AdjustedClose = One("adjusted_close", source => source.AdjustedClose),
            SharesAdjusted = One("shares_adjusted", source => source.SharesAdjusted),
        };

        T? One<T>(string key, Func<TableSource, T?> value) => value(Decider(key, source => value(source)?.ToString()));

        IReadOnlyList<Scalar> List(string key, Func<TableSource, IReadOnlyList<Scalar>> value) =>
            value(Decider(key, source => string.Join('\n', value(source))));

        TableSource Decider(string key, Func<TableSource, string?> text) =>
            forms.Where(form => !string.IsNullOrEmpty(text(form))).DistinctBy(text).ToList() switch
            {
                [_, var second, ..] => throw new ProblemException(
                    second.At,
                    $"this form has another `{key}` than an earlier one, but that key holds for all the forms of a table",
                    "make them agree, or give this form a layout of its own"
                ),
                [var only] when string.IsNullOrEmpty(text(own)) => only,
                _ => own,
            };
    }

    /// <summary>Adds the keys in which forms may differ.</summary>
    public static TableSource WithForm(TableSource own, TableSource form) =>
        own with
        {
            Headers = [.. form.Headers, .. own.Headers],
            Decimal = own.Decimal ?? form.Decimal,
            Dates = own.Dates ?? form.Dates,
            Years = own.Years ?? form.Years,
            Empty = [.. own.Empty, .. form.Empty],
            Wide = own.Wide ?? form.Wide,
            DateIn = own.DateIn ?? form.DateIn,
            DateLabel = own.DateLabel ?? form.DateLabel,
            Where = own.Where ?? form.Where,
            UnknownSymbols = own.UnknownSymbols ?? form.UnknownSymbols,
            Columns =
            [
                .. own.Columns.Select(column => column with { Value = Merged(column.Value, form.Column(column.Id)) }),
                .. form.Columns.Where(column => own.Column(column.Id) is null),
            ],
        };

    // The layout's unit and codes describe the layout's cells, so they go when the source takes the column from elsewhere.
    private static ColumnSource Merged(ColumnSource own, ColumnSource? inherited) =>
        inherited is null || (own.From ?? own.Value ?? own.Calculate) is not null
            ? own
            : inherited with
            {
                Unit = own.Unit ?? inherited.Unit,
                Codes = [.. inherited.Codes.Where(code => own.Codes.All(other => other.Id != code.Id)), .. own.Codes],
                Strip = [.. own.Strip, .. inherited.Strip],
                Empty = [.. own.Empty, .. inherited.Empty],
                Optional = own.Optional,
            };
}
