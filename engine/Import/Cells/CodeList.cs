using MethodologyEngine.Markets;
using MethodologyEngine.Model;

namespace MethodologyEngine.Import.Cells;

/// <summary>The standard values of a column, and the other ways in which people write them.</summary>
/// <param name="entries">Each is a standard value, then its other spellings as <see cref="Words.Key"/> gives them.</param>
internal sealed class CodeList(params string[] entries)
{
    private readonly string[][] spellings = Array.ConvertAll(entries, entry => entry.Split(' '));

    public static CodeList Types { get; } =
        new(
            "common commonstock commonshare commonshares ordinary ordinaryshare ordinaryshares หุ้นสามัญ ао обыкновенная обыкновенные",
            "preferred preferredstock preferredshare preferredshares preference pref หุ้นบุริมสิทธิ ап привилегированная привилегированные",
            "reit reits",
            "property_fund",
            "infrastructure_fund"
        );

    public static CodeList Listings { get; } = new("sole", "primary", "secondary");

    public static CodeList Statuses { get; } = new(StatusNames.Spellings);

    public static CodeList Roles { get; } = new("member members constituent", "reserve reserves reservelist");

    /// <summary>In the order of <see cref="Variant"/>.</summary>
    public static CodeList Variants { get; } =
        new("price pr pricereturn derived", "total tr tri totalreturn gross", "net nr ntr netreturn nettotalreturn");

    /// <summary>In the order of <see cref="ActionKind"/>, then rename.</summary>
    public static CodeList Actions { get; } =
        new(
            "split stocksplit",
            "stock_dividend bonus bonusissue",
            "spin_off demerger",
            "capital_repayment returnofcapital",
            "rights rightsissue rightsoffering",
            "placement privateplacement",
            "cancellation",
            "dividend cashdividend",
            "special_dividend",
            "merger",
            "takeover acquisition",
            "rename symbolchange tickerchange"
        );

    /// <summary>In the order of <see cref="DecisionKind"/>.</summary>
    public static CodeList Decisions { get; } =
        new(
            "add include",
            "remove delete exclude",
            "factor setfactor setafactor",
            "cap setcap setacap",
            "capping setcapping cappingfactor setcappingfactor",
            "recap recapping",
            "lock lockprice pricelock lockaprice",
            "unlock unlockprice priceunlock unlockaprice"
        );

    public IEnumerable<string> Names => spellings.Select(names => names[0]);

    public string this[int position] => spellings[position][0];

    /// <summary>The position of the standard value that the text spells, or -1.</summary>
    public int Find(string text)
    {
        for (var i = 0; i < spellings.Length; i++)
        {
            if (spellings[i][0] == text)
            {
                return i;
            }
        }

        var key = Words.Key(text);
        return Array.FindIndex(spellings, names => Words.Key(names[0]) == key || Array.IndexOf(names, key) >= 0);
    }

    /// <summary>A currency's code in capitals. GBp is pence, and must not become pounds.</summary>
    public static string? Currency(string? text) => text == "GBp" ? text : text?.ToUpperInvariant();

    /// <summary>The standard spelling of a text in a column of securities or facts.</summary>
    public static string Standard(string column, string text) =>
        column switch
        {
            "type" when Types.Find(text) is >= 0 and var type => Types[type],
            "listing" when Listings.Find(text) is >= 0 and var listing => Listings[listing],
            "currency" when text.Length == 3 => Currency(text)!,
            "country" when text.Length == 2 => text.ToUpperInvariant(),
            _ => text.Equals("none", StringComparison.OrdinalIgnoreCase) && column is not ("issuer" or "name") ? "none" : text,
        };
}
