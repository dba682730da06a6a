<#
.SYNOPSIS
Builds, tries, tests and packs TreeTransducer. It needs only the .NET SDK: dotnet tool exec powershell build.ps1 <task>

.PARAMETER Task
Build    Builds everything. Then Import-Module ./TreeTransducer.psd1 works.
Demo     Builds, then decides and converts the files in examples/.
Shell    Builds, then opens a shell with the module loaded.
Test     Builds, then runs xunit and Pester. The last line gives the counts.
Pester   Runs only Pester, on the last build.
Test74   Builds, then runs Pester on PowerShell 7.4, which it fetches from NuGet.
Peers    Builds, then tests against the other tools that are on the PATH, and names those that are not.
Lint     Checks the formatting and runs the analyzers.
Docs     Refreshes docs/cmdlets.md.
Api      Refreshes the PublicAPI files.
Pack     Makes the module's package and the libraries' NuGet packages in artifacts/packages.
Install  Builds, then copies the module to your module folder.
Bench    Builds, then times the cmdlets beside other tools.

.PARAMETER Filter
For Pester and Test74: runs only the test files with this in their name. For Peers: those whose name starts with it.

.PARAMETER Precompile
For Build, Shell, Test, Install and Bench: adds machine code, which starts sooner, but needs this kind of system and the SDK's .NET.

.PARAMETER Destination
For Pack and Install: the folder to write to.
#>
[CmdletBinding(PositionalBinding = $false)]
param(
    [Parameter(Position = 0)]
    [ValidateSet('Build', 'Demo', 'Shell', 'Test', 'Pester', 'Test74', 'Peers', 'Lint', 'Docs', 'Api', 'Pack', 'Install', 'Bench')]
    [string] $Task = 'Build',
    [string] $Filter,
    [string] $Destination,
    [switch] $Precompile
)

Set-StrictMode -Version Latest
$ErrorActionPreference = 'Stop'
if ($Destination) { $Destination = $PSCmdlet.GetUnresolvedProviderPathFromPSPath($Destination) }
$Root = $PSScriptRoot
$Artifacts = Join-Path $Root 'artifacts'
. (Join-Path $Root 'tools/build/Shell.ps1')
. (Join-Path $Root 'tools/build/Testing.ps1')
. (Join-Path $Root 'tools/build/Packaging.ps1')

function Build-Project([string] $Path) {
    Invoke-Program 'dotnet', 'msbuild', $Path, '-restore', '-p:Configuration=Release', '-m', '-nologo', '-v:quiet', '-tl:off'
}

# The help generator refers to the module, so this builds both, and nothing of the tests.
function Build-Module {
    Write-Host 'Building the module...'
    Build-Project 'tools/HelpGenerator'
}

# Machine code only saves time, so a system that cannot get the compiler keeps the portable module.
function Optimize-Module {
    if (-not $Precompile) { return }
    try { Invoke-Program 'dotnet', 'msbuild', 'tools/build/Precompile.proj', '-restore', '-t:Precompile', '-nologo', '-v:quiet', '-tl:off' }
    catch { Write-Warning "The module works, but it could not be precompiled, so its first answers will be slower. $_" }
}

function Build-Solution {
    Build-Project 'TreeTransducers.sln'
    Optimize-Module
}

# The module is only ever loaded in a new process. A process cannot unload it, and on Windows would lock it against the next build.
function Invoke-Script([string[]] $Arguments) {
    Invoke-Program ((Get-ShellCommand) + @('-NoProfile', '-File') + $Arguments)
}

# The shell gets its own copy of the module, so that the checkout can be rebuilt while it is open.
function Enter-Shell {
    $modules = Join-Path ([IO.Path]::GetTempPath()) "TreeTransducer-$(New-Guid)"
    $program, $arguments = Get-ShellCommand
    $start = [Diagnostics.ProcessStartInfo]::new($program, [string[]] (@($arguments) + '-NoLogo', '-NoExit', '-Command', 'Import-Module TreeTransducer' -ne $null))
    $start.WorkingDirectory = $Root
    $start.Environment['PSModulePath'] = $modules + [IO.Path]::PathSeparator + $env:PSModulePath
    Copy-Module (Join-Path $modules 'TreeTransducer')
    Write-Host 'Try: Import-TransducerYaml examples/*.yaml | Test-Linearizable -Detailed'
    $shell = [Diagnostics.Process]::Start($start)
    try { $shell.WaitForExit() }
    finally { [IO.Directory]::Delete($modules, $true) }
}

Push-Location -LiteralPath $Root
try {
    switch ($Task) {
        Build { Build-Solution }
        Demo { Build-Module; Invoke-Script 'examples/Start-Demo.ps1' }
        Shell { Build-Module; Optimize-Module; Enter-Shell }
        Test { Build-Solution; Complete-Testing (Invoke-Xunit), (Invoke-PesterSuite) }
        Pester { Complete-Testing (Invoke-PesterSuite $Filter) }
        Test74 {
            Build-Module
            Build-Project 'tests/PowerShell74'
            Complete-Testing (Invoke-PesterSuite $Filter (Join-Path $Artifacts 'test-tools/PowerShell74/pwsh'))
        }
        Peers { Build-Project 'TreeTransducers.sln'; Complete-Testing (Invoke-PeerTests $Filter) }
        Lint { Invoke-Program 'dotnet', 'format', 'TreeTransducers.sln', '--verify-no-changes' }
        Docs { Build-Module; Copy-Item 'tools/HelpGenerator/bin/Release/net10.0/cmdlets.md' 'docs' }
        Api { Update-PublicApi }
        Pack { Build-Module; New-Packages ($Destination ? $Destination : (Join-Path $Artifacts 'packages')) }
        Install { Build-Module; Optimize-Module; Install-BuiltModule ($Destination ? $Destination : (Get-UserModuleFolder)) }
        Bench { Build-Solution; Invoke-Script 'tests/benchmarks/Compare-Peers.ps1' }
    }
}
finally {
    Pop-Location
}
