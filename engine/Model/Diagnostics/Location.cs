namespace MethodologyEngine.Model.Diagnostics;

/// <summary>A place in a user's file. Lines and columns count from 1; 0 means "not known".</summary>
internal sealed record Location(string File, int Line = 0, int Column = 0, int Length = 0, string? LineText = null)
{
    public override string ToString() =>
        Line == 0 ? File
        : Column == 0 ? $"{File}:{Line}"
        : $"{File}:{Line}:{Column}";
}
