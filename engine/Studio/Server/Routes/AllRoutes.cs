using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

/// <summary>Every route is a POST under /api, which takes one record as JSON and gives another.</summary>
internal static class AllRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        DataRoutes.Map(api);
        DiskRoutes.Map(api);
        DraftRoutes.Map(api);
        EditingRoutes.Map(api);
        EditionRoutes.Map(api);
        ExplainRoutes.Map(api);
        FigureRoutes.Map(api);
        FileRoutes.Map(api);
        FolderRoutes.Map(api);
        ResultRoutes.Map(api);
        StartRoutes.Map(api);
    }
}
