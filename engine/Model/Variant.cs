namespace MethodologyEngine.Model;

internal enum Variant
{
    Price,
    Total,
    Net,

    /// <summary>A series, whose levels a formula makes from other levels.</summary>
    Derived,
}
