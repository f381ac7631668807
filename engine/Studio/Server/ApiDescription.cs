using System.Text.Json.Serialization.Metadata;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace MethodologyEngine.Studio.Server;

/// <summary>The OpenAPI document of the routes, from which the page's types are generated.</summary>
internal static class ApiDescription
{
    public const string Address = "/api/openapi.json";

    public static void Configure(OpenApiOptions options)
    {
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                document.Info = new()
                {
                    Title = "The studio",
                    Version = "1",
                    Description = $"Each request needs the token of the studio's address in the header {RequestGuard.TokenHeader}.",
                };
                document.Servers = [];
                return Task.CompletedTask;
            }
        );
        options.AddSchemaTransformer(
            (schema, context, _) =>
            {
                Tighten(schema, context.JsonTypeInfo);
                return Task.CompletedTask;
            }
        );
    }

    // A request may leave a property out, or put a number in quotes. An answer does neither.
    private static void Tighten(OpenApiSchema schema, JsonTypeInfo type)
    {
        if (schema.Type is { } kinds && (kinds.HasFlag(JsonSchemaType.Integer) || kinds.HasFlag(JsonSchemaType.Number)))
        {
            (schema.Type, schema.Pattern) = (kinds & ~JsonSchemaType.String, null);
        }

        if (schema.Properties is { Count: > 0 } properties && !type.Type.IsAssignableTo(typeof(IRequest)))
        {
            schema.Required = properties.Keys.ToHashSet();
        }
    }
}

/// <summary>Marks what the page sends, where a property with a default may be left out.</summary>
internal interface IRequest;
