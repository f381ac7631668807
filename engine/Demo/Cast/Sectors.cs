namespace MethodologyEngine.Demo.Cast;

internal static class Sectors
{
    public static Sector Food { get; } = new("AGRO", "FOOD", "45102020", "food", "Foods", "อาหาร");

    public static Sector Bank { get; } = new("FINCIAL", "BANK", "30101010", "conventional_finance", "Bank", "การธนาคาร", 0);

    public static Sector Property { get; } = new("PROPCON", "PROP", "35101010", "property", "Estates", "ที่ดิน", 0.2);

    public static Sector Energy { get; } = new("RESOURC", "ENERG", "60101000", "energy", "Energy", "พลังงาน", 0.7);

    public static Sector Commerce { get; } = new("SERVICE", "COMM", "40401010", "retail", "Stores", "พาณิชย์");

    public static Sector Transport { get; } = new("SERVICE", "TRANS", "50206060", "transport", "Transport", "ขนส่ง", 0.45);

    public static Sector Telecoms { get; } = new("TECH", "ICT", "15102015", "telecommunications", "Telecom", "สื่อสาร");

    public static Sector Steel { get; } = new("INDUS", "STEEL", "55102010", "metals", "Steel", "เหล็ก", 0.3);

    public static Sector Chemicals { get; } = new("INDUS", "PETRO", "55201000", "chemicals", "Chemicals", "เคมีภัณฑ์", 0.4);

    public static Sector Funds { get; } = new("PROPCON", "PF&REIT", "35102030", "property", "Trust", "กองทรัสต์", 0.2);

    public static Sector Investments { get; } = new("FINCIAL", "FIN", "30204000", "conventional_finance", "Investments", "การลงทุน", 0);

    /// <summary>Dealt out in turn from the largest company down. A sector that is named twice gets twice the companies.</summary>
    public static Sector[] InTurn { get; } =
    [
        Energy,
        Telecoms,
        Transport,
        Bank,
        Commerce,
        new("SERVICE", "HELTH", "20101010", "health", "Hospitals", "การแพทย์", 0),
        new("TECH", "ETRON", "10102015", "electronics", "Circuits", "อิเล็กทรอนิกส์", 0.6),
        new("PROPCON", "CONMAT", "50101030", "materials", "Cement", "วัสดุก่อสร้าง", 0.4),
        Food,
        Property,
        Chemicals,
        Energy,
        new("SERVICE", "TOURISM", "40501025", "entertainment", "Resorts", "การโรงแรม"),
        new("FINCIAL", "FIN", "30201020", "conventional_finance", "Leasing", "ลิสซิ่ง", 0),
        new("AGRO", "AGRI", "45102010", "farming", "Farms", "การเกษตร", 0.4),
        new("INDUS", "AUTO", "40101025", "vehicles", "Motors", "ยานยนต์", 0.6),
        new("AGRO", "FOOD", "45101010", "alcohol", "Breweries", "เครื่องดื่ม"),
        new("CONSUMP", "FASHION", "40204020", "clothing", "Textiles", "สิ่งทอ"),
        new("FINCIAL", "INSUR", "30302010", "conventional_finance", "Insurance", "ประกันภัย", 0),
        Steel,
        new("CONSUMP", "HOME", "40202015", "furniture", "Furniture", "เครื่องเรือน"),
        new("SERVICE", "MEDIA", "40301010", "entertainment", "Studios", "บันเทิง", 0),
        new("RESOURC", "ENERG", "65101010", "utilities", "Power", "ไฟฟ้า", 0.95),
    ];
}
