using System.Globalization;
using System.Text;

namespace TreeTransducers.PowerShell;

/// <summary>Takes an encoding by PowerShell's name for it, by its registered name, or by its code page.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EncodingArgumentAttribute : ArgumentTransformationAttribute
{
    /// <summary>The code pages of the names that PowerShell's own cmdlets take.</summary>
    public static Dictionary<string, int> ShellNames() => new(StringComparer.OrdinalIgnoreCase)
    {
        ["ansi"] = CultureInfo.CurrentCulture.TextInfo.ANSICodePage,
        ["ascii"] = 20127,
        ["bigendianunicode"] = 1201,
        ["bigendianutf32"] = 12001,
        ["latin1"] = 28591,
        ["oem"] = CultureInfo.CurrentCulture.TextInfo.OEMCodePage,
        ["unicode"] = 1200,
        ["utf8"] = 65001,
        ["utf8BOM"] = 65001,
        ["utf8NoBOM"] = 65001,
        ["utf32"] = 12000,
    };

    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        var value = Argument.Unwrap(inputData);
        if (value is null or Encoding) return value;
        var name = Convert.ToString(value, CultureInfo.InvariantCulture);
        try
        {
            return ShellNames().TryGetValue(name, out var page) || int.TryParse(name, out page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw new ArgumentTransformationMetadataException($"'{name}' is not an encoding. Give a name such as utf8, unicode or windows-1252, or a code page.", exception);
        }
    }
}
