namespace MethodologyEngine.Model.Definitions;

[Doc("The notice that a change to a list must have. One with less is still made, with a warning.")]
internal sealed record NoticeDefinition : Cited
{
    [Doc("The time from the day of the announcement to the effective date, such as `2 trading days` or `14 days`.")]
    [Shorthand]
    public required Scalar AtLeast { get; init; }
}
