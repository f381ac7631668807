namespace MethodologyEngine.Model;

/// <summary>A file that was read, named relative to its folder, with the XxHash128 of its bytes in hex.</summary>
internal sealed record InputFile(string Name, string Hash);
