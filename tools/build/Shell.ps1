# Starts new processes of this PowerShell, for build.ps1 and the tests.

# The command line that starts it. As a .NET tool it is a library that dotnet runs.
function Get-ShellCommand {
    $process = [Environment]::ProcessPath
    if ([IO.Path]::GetFileNameWithoutExtension($process) -eq 'dotnet') { $process, (Join-Path $PSHOME 'pwsh.dll') }
    else { , @($process) }
}

# Runs a program, and throws if it fails.
function Invoke-Program([string[]] $CommandLine) {
    & $CommandLine[0] @($CommandLine | Select-Object -Skip 1)
    if ($LASTEXITCODE -ne 0) { throw "Exit code ${LASTEXITCODE}: $CommandLine" }
}
