using MethodologyEngine.Import.Cells;

namespace MethodologyEngine.Import.Layout;

/// <summary>A column's header, parted into its name and the unit that it states: "Value ('000 Baht)", "Объем, млн руб.".</summary>
internal sealed record HeaderText(string Name, FigureUnit Unit)
{
    public static HeaderText Of(string header)
    {
        header = header.Trim().TrimEnd('*');
        var start =
            header is [.., ')'] ? header.LastIndexOf('(')
            : header is [.., ']'] ? header.LastIndexOf('[')
            : header.LastIndexOf(',');
        return start > 0 && UnitOf(header[start..]) is { } unit
            ? new HeaderText(header[..start], unit)
            : new HeaderText(header, FigureUnit.Ones);
    }

    /// <summary>The code of the currency that a header states in its unit, as "Amount (USD)" does.</summary>
    public static string? CurrencyOf(string header) =>
        Of(header) is { Unit: not FigureUnit.Pence } text
            ? Array.Find(Words.SnakeCase(header.Trim()[text.Name.Length..]).ToUpperInvariant().Split('_'), word =>
                word is "THB" or "RUB" or "USD" or "EUR" or "GBP" or "JPY"
            )
            : null;

    /// <summary>Null unless every word is part of a unit, so that "Close (adjusted)" is never taken for the close.</summary>
    public static FigureUnit? UnitOf(string text)
    {
        var unit =
            text.Contains('%') ? FigureUnit.Percent
            : text.AsSpan().ContainsAny("$฿₽€£") ? FigureUnit.Ones
            : (FigureUnit?)null;
        if (text.Contains("GBp", StringComparison.Ordinal))
        {
            return FigureUnit.Pence;
        }

        foreach (
            var word in Words
                .SnakeCase(text.Replace("000,000", "000000", StringComparison.Ordinal))
                .Split('_', StringSplitOptions.RemoveEmptyEntries)
        )
        {
            FigureUnit? stated = word switch
            {
                "percent" or "pct" or "ร้อยละ" or "процентах" => FigureUnit.Percent,
                "000" or "000s" or "k" or "thousand" or "thousands" or "тыс" or "พันบาท" or "พันหุ้น" => FigureUnit.Thousands,
                "000000" or "m" or "mn" or "mln" or "mil" or "mb" or "million" or "millions" or "млн" or "ล้านบาท" or "ล้านหุ้น" or "ลบ" =>
                    FigureUnit.Millions,
                "mm"
                    when !text.Contains("dd", StringComparison.OrdinalIgnoreCase)
                        && !text.Contains("yy", StringComparison.OrdinalIgnoreCase) => FigureUnit.Millions,
                "bn" or "bln" or "billion" or "billions" or "млрд" or "พันล้านบาท" => FigureUnit.Billions,
                "pence" or "gbx" or "cents" or "satang" or "สตางค์" or "коп" => FigureUnit.Pence,
                "baht"
                or "thb"
                or "rub"
                or "rur"
                or "usd"
                or "us"
                or "eur"
                or "gbp"
                or "jpy"
                or "share"
                or "shares"
                or "units"
                or "times"
                or "x"
                or "in"
                or "of"
                or "per"
                or "บาท"
                or "หุ้น"
                or "หน่วย"
                or "เท่า"
                or "руб"
                or "шт"
                or "в"
                or "yyyy"
                or "dd"
                or "mm"
                or "yyyymmdd" => FigureUnit.Ones,
                _ => null,
            };
            if (stated is null)
            {
                return null;
            }

            unit = unit is null or FigureUnit.Ones ? stated : unit;
        }

        return unit;
    }
}
