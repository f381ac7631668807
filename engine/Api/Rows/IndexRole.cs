namespace MethodologyEngine;

/// <summary>Where a security stands in an index.</summary>
public enum IndexRole
{
    /// <summary>Neither a member nor a reserve.</summary>
    Out,

    /// <summary>In the index.</summary>
    Member,

    /// <summary>Waiting for a vacancy.</summary>
    Reserve,
}
