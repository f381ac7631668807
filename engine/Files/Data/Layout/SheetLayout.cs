using MethodologyEngine.Model;

namespace MethodologyEngine.Files;

/// <summary>Finds which column of a sheet is which.</summary>
internal static class SheetLayout
{
    public static SheetRows? Open(Sheet sheet, ReadingContext context)
    {
        var rows = sheet.Grid.Rows;
        if (!rows.Next())
        {
            return null;
        }

        var header = rows.ToArray();
        sheet.HeaderLine = rows.Line;
        for (var i = 0; i < header.Length; i++)
        {
            sheet.Add(new SourceColumn(sheet, Words.SnakeCase(header[i]), header[i], i));
        }

        return sheet.Table.Required.FirstOrDefault(name => sheet[name] is null) is { } lacking
            ? throw new ProblemException([Lacks(sheet, lacking)])
            : new SheetRows(sheet, rows, header, context);
    }

    public static Problem Lacks(Sheet sheet, string column) => Problem.Error(sheet.At(sheet.HeaderLine), $"the {sheet.Table.Name} table has no column '{column}'", "add it");
}
