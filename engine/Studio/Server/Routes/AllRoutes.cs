using Microsoft.AspNetCore.Routing;

namespace MethodologyEngine.Studio.Server.Routes;

/// <summary>Every route is a POST under /api, which takes one record as JSON and gives another, or a file.</summary>
internal static class AllRoutes
{
    public static void Map(IEndpointRouteBuilder api)
    {
        CompareRoutes.Map(api);
        DataRoutes.Map(api);
        DiskRoutes.Map(api);
        DownloadRoutes.Map(api);
        DraftRoutes.Map(api);
        EditingRoutes.Map(api);
        EditionRoutes.Map(api);
        ExplainRoutes.Map(api);
        FigureRoutes.Map(api);
        FileRoutes.Map(api);
        FolderRoutes.Map(api);
        MemberRoutes.Map(api);
        RecentRoutes.Map(api);
        ResultRoutes.Map(api);
        RevisionRoutes.Map(api);
        RuleRoutes.Map(api);
        ScenarioRoutes.Map(api);
        StartRoutes.Map(api);
        SweepRoutes.Map(api);
    }
}
