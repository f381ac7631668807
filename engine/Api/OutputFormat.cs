namespace MethodologyEngine;

/// <summary>The format of the tables in an output folder. Each holds the same rows and columns.</summary>
public enum OutputFormat
{
    /// <summary>UTF-8 text with commas.</summary>
    Csv,

    /// <summary>An array with an object for each row.</summary>
    Json,

    /// <summary>An Excel workbook for each table.</summary>
    Xlsx,

    /// <summary>Apache Parquet.</summary>
    Parquet,
}
