using System.Collections.Concurrent;
using MethodologyEngine.Import.Cells;

namespace MethodologyEngine.Import.Layout;

/// <summary>The usual other names of the standard columns, in English, Thai and Russian.</summary>
internal static class ColumnNames
{
    private const string Dates = "dates date1 traddt datetime timestamp dtyyyymmdd dtyymmdd วันที่ дата";

    private static readonly ConcurrentDictionary<string, ILookup<string, NameMatch>> ByTable = [];

    /// <summary>The standard column that a header names, or null.</summary>
    public static string? Standard(DataTable table, string header) => Match(table, header)?.Name;

    /// <summary>The standard column that a header names, with its unit.</summary>
    public static NameMatch? Match(DataTable table, string header)
    {
        if (table.Columns.Contains(header))
        {
            return new NameMatch(header, FigureUnit.Ones, 0);
        }

        // Most cells that are asked about are figures and dates, among which a header is sought.
        if (LacksLetters(header))
        {
            return null;
        }

        var (text, unit) = HeaderText.Of(header);
        var key = Words.Key(text);
        if (text.Contains('%') || key.EndsWith("pct", StringComparison.Ordinal) || key.EndsWith("percent", StringComparison.Ordinal))
        {
            (key, unit) = (
                key.Replace("pct", "", StringComparison.Ordinal).Replace("percent", "", StringComparison.Ordinal),
                FigureUnit.Percent
            );
        }

        foreach (var (name, _, rank) in ByTable.GetOrAdd(table.Name, _ => ByKey(table))[key])
        {
            if (
                unit != FigureUnit.Percent
                || name is "free_float" or "dividend_yield" or "payout_ratio" or "factor" or "ratio"
                || table == DataTables.Decisions
                || table == DataTables.Rates
            )
            {
                return new NameMatch(name, unit, rank);
            }
        }

        return null;
    }

    public static bool LacksLetters(string cell) => !cell.AsSpan().ContainsAnyExceptInRange(' ', '@');

    /// <summary>Whether a header that names the date also says which date it is, as "Ex-Date" does and "Timestamp" does not.</summary>
    public static bool SaysWhichDate(string header) =>
        !$" date {Dates} day tradingday วันที่ทำการ ".Contains($" {Words.Key(HeaderText.Of(header).Name)} ", StringComparison.Ordinal);

    private static ILookup<string, NameMatch> ByKey(DataTable table) =>
        table
            .Columns.Concat(table.Occasional)
            .SelectMany(name =>
                Others(table.Name, name)
                    .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                    .Prepend(Words.Key(name))
                    .Select((key, rank) => Tuple.Create(key, new NameMatch(name, FigureUnit.Ones, rank)))
            )
            .ToLookup(pair => pair.Item1, pair => pair.Item2);

    private static string Others(string table, string column) =>
        (table, column) switch
        {
            ("prices" or "levels" or "fx" or "calendar", "date") =>
                $"tradedate tradingdate pricedate tradingday {Dates} day วันที่ซื้อขาย วันที่ทำการ дататоргов",
            ("rates", "date") => $"effectivedate fixingdate observationdate asof asofdate {Dates} day",
            ("rates", "name") => "ratename series seriesid benchmark",
            ("rates", "value") => "rate interestrate fixing obsvalue pxlast อัตราดอกเบี้ย ставка",
            ("actions", "date") => $"exdate xdate xddate exdividenddate exdivdate exrightsdate effectivedate {Dates}",
            ("financials", "date") => "published publicationdate publishdate publisheddate datepublished "
                + $"announced announcementdate releasedate filingdate датапубликации {Dates}",
            (_, "date") => $"effectivedate effective effectivefrom asof asofdate {Dates}",
            (_, "symbol") => "ticker tickersymbol stocksymbol securitysymbol secid stockcode securitycode code ric stock "
                + "security หลักทรัพย์ ชื่อย่อหลักทรัพย์ ชื่อย่อ ชื่อหุ้น หุ้น тикер кодбумаги кодинструмента код",
            (_, "name") => "companyname company securityname shortname บริษัท ชื่อบริษัท наименование название",
            (_, "issuer") => "issuerid issuercode эмитент",
            (_, "type") => "securitytype sharetype ประเภทหลักทรัพย์ ประเภท типбумаги тип",
            (_, "market") => "exchange ตลาด рынок",
            (_, "country") => "countrycode ประเทศ страна",
            (_, "currency") => "ccy crncy currencycode สกุลเงิน валюта",
            (_, "listed") =>
                "listingdate listeddate datelisted listdate firsttradingdate ipodate วันที่จดทะเบียน วันที่เริ่มซื้อขาย даталистинга",
            (_, "delisted") => "delistingdate delisteddate datedelisted delistdate วันที่เพิกถอน датаделистинга",
            (_, "industry") => "industrygroup กลุ่มอุตสาหกรรม отрасль",
            (_, "sector") => "หมวดธุรกิจ сектор",
            (_, "icb") => "icbcode icbsubsector",
            (_, "close") =>
                "closeprice closingprice closing pxlast last lastprice price ราคาปิด ปิด ล่าสุด ราคา ценазакрытия закрытие цена "
                    + "closelast",
            (_, "volume") => "aomvolume vol tradedvolume tradingvolume volumetraded sharestraded pxvolume "
                + "totalvolume ปริมาณการซื้อขาย ปริมาณซื้อขาย ปริมาณ объем объём объемторгов",
            ("prices", "value") => "aomvalue tradedvalue tradingvalue valuetraded totalvalue มูลค่าการซื้อขาย มูลค่าซื้อขาย มูลค่า оборот",
            ("prices", "shares") => "listedshares sharesoutstanding outstandingshares sharesinissue issuedshares numberofshares "
                + "issuesize จำนวนหุ้นจดทะเบียน หุ้นจดทะเบียน จำนวนหุ้น количествоакций числоакций eqyshout",
            (_, "dividend_yield") => "divyield dvdyield yield อัตราเงินปันผลตอบแทน อัตราส่วนเงินปันผลตอบแทน дивиденднаядоходность",
            (_, "free_float") => "freefloatfactor freefloatratio коэффициентfreefloat",
            (_, "period") => "fiscalperiod fiscalyear periodend year fy งวด период",
            (_, "revenue") => "revenues totalrevenue รายได้รวม รายได้ выручка",
            (_, "net_profit") => "netincome กำไรสุทธิ чистаяприбыль",
            (_, "status") => "สถานะ статус",
            (_, "from") => "fromdate datefrom start startdate ตั้งแต่ начало с",
            (_, "to") => "todate dateto end enddate until ถึง конец по",
            (_, "action") => "actiontype corporateaction event type событие",
            (_, "other") => "othersymbol newsymbol",
            (_, "base") => "basecurrency from",
            (_, "quote") => "quotecurrency to",
            (_, "rate") => "fxrate exchangerate close อัตราแลกเปลี่ยน курс",
            (_, "index") => "indexid indexcode indexname ดัชนี индекс",
            ("members", "factor") => "cappingfactor capping",
            (_, "level") => "indexlevel indexvalue close value pxlast значение",
            ("calendar", "exchange") => "market mic venue",
            ("calendar", "open") => "isopen trading",
            _ => "",
        };
}

/// <param name="Rank">How good a name the header is: 0 for the column's own, then by the order of its other names.</param>
internal sealed record NameMatch(string Name, FigureUnit Unit, int Rank);
