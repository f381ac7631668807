using MethodologyEngine.Model;
using MethodologyEngine.Model.Results;
using MethodologyEngine.Reporting.Folders;

namespace MethodologyEngine;

/// <summary>Between the public enums, whose values are fixed, and the engine's own.</summary>
internal static class EnumConversions
{
    public static TableFormat ToInternal(this OutputFormat format) =>
        format switch
        {
            OutputFormat.Csv => TableFormat.Csv,
            OutputFormat.Json => TableFormat.Json,
            OutputFormat.Xlsx => TableFormat.Xlsx,
            OutputFormat.Parquet => TableFormat.Parquet,
            _ => throw new ArgumentOutOfRangeException(nameof(format)),
        };

    public static ReturnVariant ToPublic(this Variant variant) =>
        variant switch
        {
            Variant.Price => ReturnVariant.Price,
            Variant.Total => ReturnVariant.Total,
            Variant.Derived => ReturnVariant.Derived,
            _ => ReturnVariant.Net,
        };

    public static IndexRole ToPublic(this Role role) =>
        role switch
        {
            Role.Member => IndexRole.Member,
            Role.Reserve => IndexRole.Reserve,
            _ => IndexRole.Out,
        };

    public static RuleStatus ToPublic(this CheckOutcome outcome) =>
        outcome switch
        {
            CheckOutcome.Passed => RuleStatus.Passed,
            CheckOutcome.Failed => RuleStatus.Failed,
            CheckOutcome.NoData => RuleStatus.NoData,
            CheckOutcome.NotApplicable => RuleStatus.NotApplicable,
            _ => RuleStatus.Measured,
        };

    public static IntradayStatus ToPublic(this LiveStatus status) =>
        status switch
        {
            LiveStatus.Open => IntradayStatus.Open,
            LiveStatus.Close => IntradayStatus.Close,
            _ => IntradayStatus.Firm,
        };
}
