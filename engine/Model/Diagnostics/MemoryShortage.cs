namespace MethodologyEngine.Model.Diagnostics;

/// <summary>Tells memory that ran out from a fault in the input or in the engine.</summary>
internal static class MemoryShortage
{
    public const string Message = "there is not enough memory for this";

    /// <summary>The runtime's code for it, which a library that could not be loaded has too.</summary>
    private const int OutOfMemoryCode = unchecked((int)0x8007000E);

    /// <summary>It may come wrapped: by a type's initializer, by reflection, or by work on other threads.</summary>
    public static bool Caused(Exception? thrown) =>
        thrown is not null
        && (
            thrown is OutOfMemoryException or { HResult: OutOfMemoryCode }
            || Caused(thrown.InnerException)
            || (thrown is AggregateException several && several.InnerExceptions.Any(Caused))
        );
}
