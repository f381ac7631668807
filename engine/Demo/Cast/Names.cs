using System.Globalization;

namespace MethodologyEngine.Demo.Cast;

/// <summary>Hands out symbols and names. Every name has a word that says it is invented.</summary>
internal sealed class Names(Dice dice)
{
    private static readonly string[] Invented =
    [
        "Imaginary",
        "Fabled",
        "Mythic",
        "Pretend",
        "Storybook",
        "Daydream",
        "Notional",
        "Unreal",
        "Wishful",
        "Legendary",
        "Hypothetical",
        "Conjured",
    ];

    private static readonly (string English, string Thai)[] Things =
    [
        ("Lotus", "บัวหลวง"),
        ("Orchid", "กล้วยไม้"),
        ("Mango", "มะม่วง"),
        ("Heron", "นกกระสา"),
        ("Bamboo", "ไผ่"),
        ("Lantern", "โคมไฟ"),
        ("River", "สายน้ำ"),
        ("Monsoon", "มรสุม"),
        ("Teak", "ไม้สัก"),
        ("Jasmine", "มะลิ"),
        ("Gecko", "ตุ๊กแก"),
        ("Coral", "ปะการัง"),
        ("Pearl", "ไข่มุก"),
        ("Tiger", "เสือ"),
        ("Comet", "ดาวหาง"),
        ("Harbour", "ท่าเรือ"),
        ("Island", "เกาะแก้ว"),
        ("Kite", "ว่าว"),
        ("Meadow", "ทุ่งหญ้า"),
        ("Otter", "นาก"),
        ("Papaya", "มะละกอ"),
        ("Rainbow", "สายรุ้ง"),
        ("Summit", "ยอดเขา"),
        ("Turtle", "เต่า"),
        ("Valley", "หุบเขา"),
        ("Whale", "วาฬ"),
        ("Amber", "อำพัน"),
        ("Cloud", "เมฆ"),
        ("Dolphin", "โลมา"),
        ("Elephant", "ช้าง"),
        ("Firefly", "หิ่งห้อย"),
        ("Ginger", "ขิง"),
        ("Jade", "หยก"),
        ("Moon", "จันทรา"),
        ("Pepper", "พริกไทย"),
        ("Silk", "ไหม"),
    ];

    private readonly HashSet<string> taken = new(StringComparer.Ordinal);

    public (string Symbol, string Name) Next(Sector sector, bool inThai = false) => Next(sector.English, inThai ? sector.Thai : null);

    /// <param name="trade">The name's last word, such as Bank.</param>
    public (string Symbol, string Name) Next(string trade, string? tradeInThai = null)
    {
        var invented = dice.Pick(Invented);
        var (english, thai) = dice.Pick(Things);
        var stem = string.Concat(invented.AsSpan(0, 1), english.AsSpan(0, 3), trade.AsSpan(0, 1)).ToUpperInvariant();
        var suffix = "";
        for (var number = 2; !taken.Add(stem + suffix); number++)
        {
            suffix = number.ToString(CultureInfo.InvariantCulture);
        }

        var name = tradeInThai is null ? $"{invented} {english} {trade}" : $"บริษัท {thai}สมมติ{tradeInThai} จำกัด (มหาชน)";
        return (stem + suffix, $"{name} {suffix}".TrimEnd());
    }
}
