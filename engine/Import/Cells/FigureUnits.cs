namespace MethodologyEngine.Import.Cells;

internal static class FigureUnits
{
    /// <summary>The power of ten by which a figure in this unit is multiplied.</summary>
    public static int Power(this FigureUnit unit) =>
        unit switch
        {
            FigureUnit.Ones => 0,
            FigureUnit.Thousands => 3,
            FigureUnit.Millions => 6,
            FigureUnit.Billions => 9,
            _ => -2,
        };
}
