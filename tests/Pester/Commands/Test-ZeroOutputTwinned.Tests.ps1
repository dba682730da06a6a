BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Test-ZeroOutputTwinned' {
    It 'fails only where a shared loop writes' {
        (Get-Example paper/not-twinned), (Get-Example paper/not-lca-conform) | Test-ZeroOutputTwinned | Should -Be $false, $true
    }
}
