namespace MethodologyEngine.Import.Cells;

/// <summary>Reads dates as people write them, into day numbers. A time of day is dropped: the date as written stands.</summary>
internal static class DateText
{
    public const int FirstYear = 1800;
    public const int LastYear = 2399;
    private const int BuddhistOffset = 543;
    private const int Longest = 64;
    private const int IsoDayLength = 10;

    private static readonly string[] MonthNames =
    [
        "january มค มกราคม январь января",
        "february กพ กุมภาพันธ์ февраль февраля",
        "march มีค มีนาคม март марта",
        "april เมย เมษายน апрель апреля",
        "may พค พฤษภาคม май мая",
        "june มิย มิถุนายน июнь июня",
        "july กค กรกฎาคม июль июля",
        "august สค สิงหาคม август августа",
        "september กย กันยายน сентябрь сентября",
        "october ตค ตุลาคม октябрь октября",
        "november พย พฤศจิกายน ноябрь ноября",
        "december ธค ธันวาคม декабрь декабря",
    ];

    private static readonly string[] Fillers =
    [
        "st",
        "nd",
        "rd",
        "th",
        "of",
        "г",
        "года",
        "พศ",
        "คศ",
        "monday",
        "tuesday",
        "wednesday",
        "thursday",
        "friday",
        "saturday",
        "sunday",
    ];

    public static Readings Read(ReadOnlySpan<char> text, DateOrder? order = null, Era? era = null, bool countsFrom1904 = false)
    {
        // Most cells are ISO dates, which need no splitting into figures and words.
        var day = IsIsoDayAndTime(text) ? text[..IsoDayLength] : text;
        if (HasIsoShape(day) && IsoDay(day) is > 0 and var iso)
        {
            return One(iso);
        }

        return ReadAny(text, order, era, serialZero: countsFrom1904 ? new DateOnly(1904, 1, 1) : new DateOnly(1899, 12, 30));
    }

    private static bool HasIsoShape(ReadOnlySpan<char> text) => text is [_, _, _, _, '-', _, _, '-', _, _];

    /// <summary>As in 2024-01-31 16:30 or 2024-01-31T16:30:00Z.</summary>
    private static bool IsIsoDayAndTime(ReadOnlySpan<char> text) =>
        text.Length is > IsoDayLength and <= Longest
        && HasIsoShape(text[..IsoDayLength])
        && text[IsoDayLength..] is [' ' or 'T', >= '0' and <= '9', >= '0' and <= '9', ':', ..];

    private static double IsoDay(ReadOnlySpan<char> text)
    {
        var digits = 0;
        for (var i = 0; i < text.Length; i += i is 3 or 6 ? 2 : 1)
        {
            digits = char.IsAsciiDigit(text[i]) && digits >= 0 ? (digits * 10) + text[i] - '0' : -1;
        }

        return Day(new Figure(digits / 10000, 4), digits / 100 % 100, digits % 100, null);
    }

    private static Readings ReadAny(ReadOnlySpan<char> text, DateOrder? order, Era? era, DateOnly serialZero)
    {
        if (text.Length is < 5 or > Longest)
        {
            return Readings.None;
        }

        text = WithoutTime(text);
        Span<Figure> figures = stackalloc Figure[3];
        if (!Split(text, figures, out var count, out var month, ref era))
        {
            return Readings.None;
        }

        return (count, month) switch
        {
            (2, > 0) when figures[0].Digits == 4 || (order == DateOrder.Ymd && figures[1].Digits < 4) => One(
                Day(figures[0], month, figures[1].Value, era)
            ),
            (2, > 0) => One(Day(figures[1], month, figures[0].Value, era ?? (figures[1].Value >= 70 ? Era.Common : null))),
            (3, 0) => FromFigures(figures[0], figures[1], figures[2], order, era),
            (1, 0) => FromOneFigure(figures[0], order, era, serialZero),
            (2, 0) when figures[0].Digits == 5 && text[5] is '.' or ',' => FromOneFigure(figures[0], order, era, serialZero),
            (2, 0) when figures[0].Digits == 8 && text.EndsWith(".0") => FromOneFigure(figures[0], order, era, serialZero),
            _ => Readings.None,
        };
    }

    /// <summary>A year of four digits, common or Buddhist, as a common year; 0 when it is neither.</summary>
    public static int CommonYear(int year) =>
        year is >= FirstYear and <= LastYear ? year
        : year is > LastYear and < 2800 ? year - BuddhistOffset
        : 0;

    /// <summary>Whether the text is a far date that databases write for "never".</summary>
    public static bool IsNever(ReadOnlySpan<char> text) =>
        text.Length >= 8 && (text.StartsWith("9999") || text.EndsWith("9999") || text.StartsWith("2999"));

    private static Readings One(double day) => new(day, day);

    private static Readings FromFigures(Figure a, Figure b, Figure c, DateOrder? order, Era? era) =>
        a.Digits == 4 || (order == DateOrder.Ymd && c.Digits <= 2)
            ? One(Day(a, b.Value, c.Value, era))
            : new Readings(Day(c, b.Value, a.Value, era), Day(c, a.Value, b.Value, era));

    private static Readings FromOneFigure(Figure all, DateOrder? order, Era? era, DateOnly serialZero)
    {
        var n = all.Value;
        var yearFirst = Day(new Figure(n / 10000, all.Digits - 4), n / 100 % 100, n % 100, era);
        return all.Digits switch
        {
            5 when n >= 10000 => One(serialZero.DayNumber + n),
            6 when order == DateOrder.Ymd => One(yearFirst),
            8 when !double.IsNaN(yearFirst) => One(yearFirst),
            8 when order is DateOrder.Dmy or DateOrder.Mdy => FromFigures(
                new Figure(n / 1000000, 2),
                new Figure(n / 10000 % 100, 2),
                new Figure(n % 10000, 4),
                order,
                era
            ),
            _ => Readings.None,
        };
    }

    private static double Day(Figure written, int month, int day, Era? era)
    {
        // Unless told, 50 to 79 is no year at all: 62 is as likely 2562 as 1962.
        var year =
            written.Digits == 4 ? CommonYear(written.Value)
            : written.Digits != 2 ? 0
            : era == Era.Buddhist ? 2500 + written.Value - BuddhistOffset
            : written.Value < 50 ? 2000 + written.Value
            : written.Value >= 80 || era == Era.Common ? 1900 + written.Value
            : 0;
        return year > 0 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day).DayNumber
            : double.NaN;
    }

    private static ReadOnlySpan<char> WithoutTime(ReadOnlySpan<char> text)
    {
        var colon = text.IndexOf(':');
        var start = colon < 0 ? -1 : text[..colon].LastIndexOfAny(' ', 'T');
        return start > 0 && colon - start is 2 or 3 ? text[..start]
            : text.Length >= 15
            && text[8] is 'T' or ' '
            && !text[..8].ContainsAnyExceptInRange('0', '9')
            && !text[9..15].ContainsAnyExceptInRange('0', '9')
                ? text[..8]
            : text.Length == 14 && !text.ContainsAnyExceptInRange('0', '9') ? text[..8]
            : text;
    }

    private static bool Split(ReadOnlySpan<char> text, Span<Figure> figures, out int count, out int month, ref Era? era)
    {
        (count, month) = (0, 0);
        for (var at = 0; at < text.Length; )
        {
            var start = at;
            if (FigureText.Digit(text[at]) >= 0)
            {
                var value = 0;
                for (; at < text.Length && FigureText.Digit(text[at]) >= 0; at++)
                {
                    value = at - start < 9 ? (value * 10) + FigureText.Digit(text[at]) : value;
                }

                if (count == figures.Length)
                {
                    return false;
                }

                figures[count++] = new Figure(value, at - start);
            }
            else if (char.IsLetter(text[at]))
            {
                while (at < text.Length && FigureText.Digit(text[at]) < 0 && (Words.IsWordChar(text[at]) || text[at] == '.'))
                {
                    at++;
                }

                var word = Words.Key(text[start..at]);
                if (
                    month == 0
                    && Array.FindIndex(MonthNames, names => names.Split(' ').Any(name => Abbreviates(word, name))) is >= 0 and var found
                )
                {
                    month = found + 1;
                    era ??= word[0] is >= 'ก' and <= 'ฮ' or 'เ' ? Era.Buddhist : null;
                }
                else if (!Fillers.Any(filler => Abbreviates(word, filler)))
                {
                    return false;
                }
            }
            else if (text[at++] is not ('-' or '/' or '.' or ',' or ' ' or '\u00A0' or '_') || start == 0)
            {
                return false;
            }
        }

        return true;
    }

    private static bool Abbreviates(string word, string name) =>
        word == name || (word.Length >= 3 && name.StartsWith(word, StringComparison.Ordinal));

    private readonly record struct Figure(int Value, int Digits);
}
