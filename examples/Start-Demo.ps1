# Decides every example, explains one no, and converts one yes of each sort.
$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../TreeTransducer.psd1')

$examples = Get-ChildItem -LiteralPath $PSScriptRoot -Recurse -Filter *.yaml | Import-TransducerYaml
$examples | ForEach-Object {
    $linear = $_ | Test-Linearizable -Detailed
    [pscustomobject]@{
        Name         = $_.Name
        Homomorphism = $_ | Test-Homomorphism
        Linearizable = $linear.Result
        Reason       = $linear.Reason
    }
} | Format-Table

'Why a table of contents needs copying:'
$examples | Where-Object Name -EQ table-of-contents | Test-Linearizable -Detailed | Format-List

'A banner beside a document does not. Here it is as written, and without copying:'
$examples | Where-Object Name -EQ headline | ForEach-Object { $_; $_ | ConvertTo-Linear } | Format-Custom

'These two states are not needed. Here they are as written, and as a homomorphism:'
$examples | Where-Object Name -EQ tagged-ast | ForEach-Object { $_; $_ | ConvertTo-Homomorphism } | Format-Custom
