BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Installing' {
    BeforeAll {
        # The tasks run in a clone, so that they do not rebuild the module that these tests have loaded.
        $clone = Join-Path $TestDrive 'clone'
        $hasGit = (Get-Command git -ErrorAction Ignore) -and (Test-Path -LiteralPath (Join-Path $Root '.git'))
        if ($hasGit) { Invoke-Program 'git', 'clone', '--quiet', ([uri]::new($Root, 'Absolute').AbsoluteUri), $clone }

        function Invoke-Task([string[]] $Arguments) {
            if (-not $hasGit) { Set-ItResult -Skipped -Because 'it needs git and a repository to clone' }
            Push-Location -LiteralPath $clone
            try { Invoke-Program (@('dotnet', 'tool', 'exec', 'powershell', 'build.ps1') + $Arguments) }
            finally { Pop-Location }
        }

        # Machine code makes an assembly more than IL, and binds it to one system.
        function Test-Portable([string] $Modules) {
            foreach ($file in Get-ChildItem $Modules -Recurse -Include TreeTransducers*.dll, YamlDotNet.dll) {
                $image = [Reflection.PortableExecutable.PEReader]::new($file.OpenRead())
                try { $image.PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size -eq 0 }
                finally { $image.Dispose() }
            }
        }

        # The main job, in a new process that finds the module by its name alone.
        function Test-Installation([string] $Modules) {
            Invoke-NewShell ("`$env:PSModulePath = '$($Modules -replace "'", "''")'; " + {
                    Import-Module TreeTransducer
                    $base = (Get-Module TreeTransducer).ModuleBase
                    $base.StartsWith($env:PSModulePath)
                    (Import-TransducerYaml "$base/examples/headline.yaml" | Test-Linearizable | ConvertTo-Linear).IsLinear
                    (Get-Help Test-Linearizable).Synopsis -like 'Decides*'
                    "$(Get-Help about_TreeTransducer_Format)" -like 'TOPIC*'
                    [bool] (Get-ChildItem $base -Recurse -Filter *.schema.json)
                    $notices = Get-Content "$base/THIRD-PARTY-NOTICES.md" -Raw
                    -not (Get-ChildItem "$base/module/bin/private" | Where-Object { -not $notices.Contains($_.Name) })
                }) | Should -Be (, 'True' * 6)
        }
    }

    It 'from a git URL' {
        Invoke-Task 'Install', '-Destination', "$TestDrive/installed"
        Test-Installation (Join-Path $TestDrive 'installed')
        Test-Portable (Join-Path $TestDrive 'installed') | Should -Be (, $true * 5)
    }

    It 'precompiles a package again when its version may have changed' {
        if ($PSVersionTable.PSVersion -lt '7.6') { Set-ItResult -Skipped -Because 'this PowerShell cannot load the machine code' }
        Invoke-Task 'Install', '-Precompile', '-Destination', "$TestDrive/installed"
        Get-ChildItem "$clone/tools/build/obj" -Recurse -Filter YamlDotNet.dll | Set-Content -Value 'an older version'
        (Get-Item "$clone/Directory.Packages.props").LastWriteTime = Get-Date
        Invoke-Task 'Install', '-Precompile', '-Destination', "$TestDrive/installed"
        Test-Installation (Join-Path $TestDrive 'installed')
        Test-Portable (Join-Path $TestDrive 'installed') | Should -Be (, $false * 5)
    }

    It 'keeps the old copy until the new one is whole' {
        . (Join-Path $Root 'tools/build/Packaging.ps1')
        function Copy-Module([string] $Folder) {
            New-Item -Force (Join-Path $Folder $edition) | Out-Null
            if ($edition -eq 'broken') { throw 'disk full' }
        }

        Push-Location -LiteralPath $Root
        try {
            $left = foreach ($edition in 'first', 'broken', 'second') {
                try { Install-BuiltModule "$TestDrive/twice" | Out-Null } catch { "$_" }
                (Get-ChildItem "$TestDrive/twice" -Recurse -File).Name
            }
        }
        finally { Pop-Location }
        $left | Should -Be 'first', 'disk full', 'first', 'second'
    }

    It 'from the package, through a local repository' {
        if (-not (Get-Command Save-PSResource -ErrorAction Ignore)) { Set-ItResult -Skipped -Because 'this PowerShell has no PSResourceGet' }
        $packages, $modules = 'packages', 'saved' | ForEach-Object { (New-Item -ItemType Directory (Join-Path $TestDrive $_)).FullName }
        Invoke-Task 'Pack', '-Destination', $packages
        (Get-ChildItem $packages).Name -replace '[\d.]+\.nupkg' | Sort-Object | Should -Be 'TreeTransducer', 'TreeTransducers', 'TreeTransducers.Documents', 'TreeTransducers.Formats'

        $formats = Get-ChildItem $packages -Filter TreeTransducers.Formats.*.nupkg
        [IO.Compression.ZipFile]::ExtractToDirectory($formats.FullName, "$TestDrive/formats")
        $metadata = ([xml] (Get-Content "$TestDrive/formats/*.nuspec" -Raw)).package.metadata
        ($metadata.dependencies.group.dependency | Where-Object id -eq TreeTransducers).version | Should -Be "[$($metadata.version)]"

        $repository = "TreeTransducer-test-$(New-Guid)"
        Register-PSResourceRepository -Name $repository -Uri $packages -Trusted
        try {
            (Find-PSResource -CommandName Test-Linearizable -Repository $repository).ParentResource.Name | Should -Be 'TreeTransducer'
            Save-PSResource TreeTransducer -Repository $repository -Path $modules -Quiet
        }
        finally { Unregister-PSResourceRepository -Name $repository }
        Test-Installation $modules
        Test-Portable $modules | Should -Be (, $true * 5)
    }
}
