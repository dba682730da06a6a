# Runs the Pester tests on the built module, and writes their counts to a JSON file. build.ps1 starts it in a process of its own.
param([string] $Filter, [Parameter(Mandatory)] [string] $CountsPath)

$ErrorActionPreference = 'Stop'
Import-Module (Join-Path $PSScriptRoot '../../artifacts/test-tools/Pester/Pester.psd1')
$configuration = New-PesterConfiguration
$configuration.Run.Path = (Get-ChildItem -LiteralPath $PSScriptRoot -Recurse -Filter "*$Filter*.Tests.ps1").FullName
$configuration.Run.PassThru = $true
$configuration.TestRegistry.Enabled = $false
if ($env:CI) { $configuration.Output.RenderMode = 'Plaintext' }

# The tests see errors as a user at the prompt does.
$ErrorActionPreference = 'Continue'
$result = Invoke-Pester -Configuration $configuration
@{
    Passed  = $result.PassedCount
    Failed  = $result.FailedCount + $result.FailedBlocksCount + $result.FailedContainersCount
    Skipped = $result.SkippedCount
} | ConvertTo-Json | Set-Content -LiteralPath $CountsPath
