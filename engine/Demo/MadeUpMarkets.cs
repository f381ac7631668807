using MethodologyEngine.Demo.World;
using MethodologyEngine.Markets;
using MethodologyEngine.Model.Definitions;

namespace MethodologyEngine.Demo;

internal static class MadeUpMarkets
{
    public static Market Create(MadeUpMarket name) => name == MadeUpMarket.World ? WorldMarket.Create() : DemoMarket.Create();
}
