BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Test-Linearizable' {
    It 'gives <Reason> for <Name>' -ForEach @(
        @{ Name = 'mirror'; Reason = 'AsWritten' }
        @{ Name = 'headline'; Reason = 'Holds' }
        @{ Name = 'table-of-contents'; Reason = 'NotTwinned' }
        @{ Name = 'paper/not-lca-conform'; Reason = 'NotLcaConform' }
        @{ Name = 'kinds/typed-operators'; Reason = 'LookAheadNeeded' }
        @{ Name = 'kinds/dead-code'; Reason = 'DomainNotCheckable' }
        @{ Name = 'kinds/word-senses'; Reason = 'NotAFunction' }
    ) {
        (Get-Example $Name | Test-Linearizable -Detailed).Reason | Should -Be $Reason
    }

    It 'may keep the look-ahead' {
        Get-Example kinds/constant-folding | Test-Linearizable | Should -BeFalse
        Get-Example kinds/constant-folding | Test-Linearizable -KeepLookAhead | Should -BeTrue
    }
}
