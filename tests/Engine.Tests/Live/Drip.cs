namespace Engine.Tests.Live;

/// <summary>Gives a byte at a time, and notes what has been printed when it is asked for more after a line.</summary>
internal sealed class Drip(byte[] bytes, MemoryStream output) : MemoryStream(bytes)
{
    public List<int> LinesOutAfterEachLine { get; } = [];

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (Position > 0 && ToArray()[Position - 1] == '\n')
        {
            LinesOutAfterEachLine.Add(output.ToArray().Count(letter => letter == '\n'));
        }

        return base.Read(buffer, offset, Math.Min(count, 1));
    }
}
