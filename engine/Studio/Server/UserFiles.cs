using System.Text.Json;

namespace MethodologyEngine.Studio.Server;

/// <summary>Where, and in what form, the studio keeps what outlasts it.</summary>
internal static class UserFiles
{
    public static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    public static string PathTo(string name) =>
        Path.Join(
            Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify),
            "MethodologyEngine",
            name
        );
}
