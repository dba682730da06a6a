# Cleans an XML page twice: with the transducer, and with the XSLT stylesheet that it exports. Both print the same document.
$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../TreeTransducer.psd1')

$sanitiser = Import-TransducerYaml -LiteralPath (Join-Path $PSScriptRoot 'sanitiser.yaml')
$page = [xml] (Get-Content -LiteralPath (Join-Path $PSScriptRoot 'xml/page.xml'))
$page | ConvertTo-RankedTree | Invoke-Transducer -Transducer $sanitiser | Format-RankedTree -Format Xml -Compress

$stylesheet = New-TemporaryFile
try {
    $sanitiser | Export-Transducer -LiteralPath $stylesheet -Format Xslt
    $xslt = [Xml.Xsl.XslCompiledTransform]::new()
    $xslt.Load($stylesheet.FullName)
    $output = [IO.StringWriter]::new()
    $xslt.Transform($page, $null, $output)
    $output.ToString() | ConvertTo-RankedTree | Format-RankedTree -Format Xml -Compress
}
finally {
    Remove-Item -LiteralPath $stylesheet
}
