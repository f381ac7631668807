namespace MethodologyEngine.Model;

internal enum Variant
{
    Price,
    Total,
    Net,
}
