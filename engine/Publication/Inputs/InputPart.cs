namespace MethodologyEngine.Publication.Inputs;

/// <summary>A piece of the inputs as the record keeps it, such as one day's prices. Equal inputs give equal bytes.</summary>
/// <param name="Kind">What it is a piece of: "prices", "facts", "rules".</param>
/// <param name="Key">Which piece, such as a date. Unique within its kind.</param>
internal sealed record InputPart(string Kind, string Key, ReadOnlyMemory<byte> Content);
