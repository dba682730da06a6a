# Asks of each pass, and then of the whole pipeline, whether it needs copying or states. Prints the one pass that does it all.
$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../TreeTransducer.psd1')

$first, $rest = Get-ChildItem -LiteralPath (Join-Path $PSScriptRoot 'passes') | Import-TransducerYaml
$pipeline = $first | Join-Transducer -Then $rest

@($first) + $rest + $pipeline | Format-Table Name,
    @{ Name = 'Linearizable'; Expression = { $_ | Test-Linearizable } },
    @{ Name = 'Homomorphism'; Expression = { $_ | Test-Homomorphism } }
$pipeline | ConvertTo-Homomorphism
