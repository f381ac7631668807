namespace MethodologyEngine.Model.Definitions;

internal enum FieldType
{
    [Doc("Any number.")]
    Number,

    [Doc("A share of a whole, from 0 to 1; 20% is 0.2.")]
    Fraction,

    [Doc("Words or a code, compared exactly as written.")]
    Text,

    [Doc("A calendar date.")]
    Date,

    [Doc("true or false.")]
    Boolean,
}
