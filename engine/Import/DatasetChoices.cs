using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Import;

internal enum DateOrder
{
    [Doc("Day, month, year: 31/12/2019.")]
    Dmy,

    [Doc("Month, day, year: 12/31/2019.")]
    Mdy,

    [Doc("Year, month, day, even when the year has two digits: 19/12/31 or 191231.")]
    Ymd,
}

internal enum Era
{
    [Doc("A two-digit year is from 1950 to 2049.")]
    Common,

    [Doc("A two-digit year is Buddhist: 62 is 2562, which is 2019.")]
    Buddhist,
}

internal enum DecimalMark
{
    [Doc("1,234.5")]
    Point,

    [Doc("1.234,5 or 1 234,5")]
    Comma,
}

internal enum FigureUnit
{
    [Doc("As written, whatever the header says.")]
    Ones,

    [Doc("5 is 5,000.")]
    Thousands,

    [Doc("5 is 5,000,000.")]
    Millions,

    [Doc("5 is 5,000,000,000.")]
    Billions,

    [Doc("45 is 0.45.")]
    Percent,

    [Doc("250 is 2.50; also for cents, satang and kopecks.")]
    Pence,
}

internal enum DatePlace
{
    [Doc("The name of the file or sheet.")]
    Name,

    [Doc("The rows above the header.")]
    Title,
}

internal enum Adjustment
{
    [Doc("The figures are as traded.")]
    None,

    [Doc("Closes, volumes and dividends are scaled for later splits.")]
    Splits,

    [Doc("Closes are scaled for later dividends too, unless the file has an adjusted_close beside them.")]
    SplitsAndDividends,
}

internal enum UnknownSymbols
{
    [Doc("Their rows are left out, with one warning.")]
    Warn,

    [Doc("Their rows are left out without a word.")]
    Skip,

    [Doc("They are an error.")]
    Refuse,
}
