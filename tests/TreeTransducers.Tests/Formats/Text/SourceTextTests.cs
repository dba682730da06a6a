using System.Text;
using CsCheck;
using TreeTransducers.Formats;

namespace TreeTransducers.Tests.Formats.Text;

public class SourceTextTests
{
    private const string Sample = "axiom: né(😀)\nrules: []\n";

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void DetectsUnicodeWithOrWithoutAMark(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        foreach (var lineEnd in new[] { "\n", "\r\n", "\r" })
        {
            var bytes = encoding.GetBytes(Sample.Replace("\n", lineEnd));
            Assert.Equal(Sample, SourceText.FromBytes(bytes).Text);
            Assert.Equal(Sample, SourceText.FromBytes([.. encoding.GetPreamble(), .. bytes], options: new ReadOptions { Encoding = Encoding.Latin1 }).Text);
        }
    }

    [Fact]
    public void GuessesWindows1252WithAWarningUnlessTold()
    {
        List<string> warnings = [];
        byte[] bytes = [(byte)'a', (byte)'\n', 0x80, 0xE9];
        Assert.Equal("a\n€é", SourceText.FromBytes(bytes, "f", new ReadOptions { Warning = warnings.Add }).Text);
        Assert.Equal("a\n\u0080é", SourceText.FromBytes(bytes, "f", new ReadOptions { Warning = warnings.Add, Encoding = Encoding.Latin1 }).Text);
        Assert.StartsWith("f, line 2: The file is not UTF-8", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("C3A90AE9", null)]
    [InlineData("EFBBBF610AE9", null)]
    [InlineData("610AE9", "utf-8")]
    [InlineData("610AC3A9", "us-ascii")]
    [InlineData("FFFE61000A0000D8", null)]
    [InlineData("6161616161616161616161616161616161610A00", null)]
    public void NeverReplacesAByte(string hex, string? encoding)
    {
        var options = new ReadOptions { Encoding = encoding is null ? null : Encoding.GetEncoding(encoding) };
        var error = Assert.Throws<SourceException>(() => SourceText.FromBytes(Convert.FromHexString(hex), options: options));
        Assert.Equal(("InvalidEncoding", 2), (error.ErrorId, error.Line));
    }

    [Fact]
    public void AnyBytesGiveATextOrOurError() => Gen.OneOf(Gen.Byte, Gen.OneOfConst<byte>(0, 0xFF, 0xFE, 0xD8, 10)).Array[0, 12].SampleSeeded(
        5000, bytes => Assert.True(Record.Exception(() => SourceText.FromBytes(bytes)) is null or SourceException));

    [Fact]
    public void RefusesALargeFileUnread()
    {
        var path = Path.GetTempFileName();
        try
        {
            using (var file = File.OpenWrite(path)) file.SetLength(FormatLimits.FileSize.Value + 1);
            Assert.Equal("LimitExceededFileSize", Assert.Throws<SourceException>(() => SourceText.Load(path)).ErrorId);
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Fact]
    public void AnErrorShowsThePartOfALongLineAndNoControlCharacter()
    {
        var error = SourceText.FromString("a\n" + new string('b', 1000) + "\u001B!" + new string('c', 1000)).Error(1003, "Id", "Cause.", "Fix.");
        Assert.Equal((2, 1002), (error.Line, error.Column));
        Assert.Matches("^Line 2: Cause. Fix.\nThe line reads: …b{79}\uFFFD!c{79}…$", error.Message);
    }
}
