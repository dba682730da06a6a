BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Test-LcaConform' {
    It 'fails only where other output lies between two copies' {
        (Get-Example paper/not-twinned), (Get-Example paper/not-lca-conform) | Test-LcaConform | Should -Be $true, $false
    }
}
