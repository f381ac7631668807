using YamlDotNet.Core;
using YamlDotNet.Core.Tokens;

namespace MethodologyEngine.Language.Yaml;

/// <summary>
/// Makes a second look ahead give the same token. Without it, YamlDotNet's parser loses the comma in `{ a: &amp;n 50, b: x }`.
/// </summary>
internal sealed class PeekingScanner(Scanner scanner) : IScanner
{
    private bool hasPeeked;

    public Mark CurrentPosition => scanner.CurrentPosition;

    public Token? Current => scanner.Current;

    public bool MoveNext()
    {
        if (hasPeeked)
        {
            ConsumeCurrent();
        }

        return MoveNextWithoutConsuming();
    }

    public bool MoveNextWithoutConsuming() => hasPeeked ? Current is not StreamEnd : hasPeeked = scanner.MoveNextWithoutConsuming();

    public void ConsumeCurrent()
    {
        scanner.ConsumeCurrent();
        hasPeeked = false;
    }
}
