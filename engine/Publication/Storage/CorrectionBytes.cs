using MethodologyEngine.Model.Tables;

namespace MethodologyEngine.Publication.Storage;

/// <summary>Corrections as a stored table. Their places in the user's files are not kept.</summary>
internal static class CorrectionBytes
{
    public static byte[] Write(IReadOnlyList<Correction> corrections) =>
        TableBytes.Write(
            ResultTable
                .Of(Item.Standing, corrections)
                .Date("date", correction => correction.Date)
                .Text("table", correction => correction.Table)
                .Text("subject", correction => correction.Subject)
                .Text("column", correction => correction.Column)
                .Text("used", correction => correction.Used)
                .Text("now", correction => correction.Now)
                .Date("counts_from", correction => correction.CountsFrom)
        );

    public static IEnumerable<Correction> Read(ArraySegment<byte> bytes)
    {
        var table = TableBytes.Read(Item.Standing, bytes);
        var columns = table.Columns.ToDictionary(column => column.Name);
        for (var row = 0; row < table.RowCount; row++)
        {
            yield return new Correction(Date("date")!.Value, Text("table")!, Text("subject")!, Text("column")!, Text("used"), Text("now"))
            {
                CountsFrom = Date("counts_from"),
            };

            DateOnly? Date(string column) => ((DateColumn)columns[column])[row];

            string? Text(string column) => ((TextColumn)columns[column])[row];
        }
    }
}
