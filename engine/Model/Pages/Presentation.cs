namespace MethodologyEngine.Model.Pages;

/// <summary>Whom a run's report is for, and how it is headed.</summary>
/// <param name="IsForClient">Leaves out the warnings, the reasons of reviews and the names of files.</param>
internal sealed record Presentation(bool IsForClient = false, string? Title = null, Logo? Logo = null);

/// <summary>An image that a page carries inside itself.</summary>
internal sealed record Logo(string MediaType, byte[] Bytes)
{
    public string DataUri => $"data:{MediaType};base64,{Convert.ToBase64String(Bytes)}";
}
