BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Export-TreeAutomaton' {
    BeforeAll { $normal, $noOr = Import-TreeAutomaton $Root/examples/formats/normal-formulas.rtg, $Root/examples/formats/without-or.timbuk }

    It 'writes <File> with the first line <First>' -ForEach @(
        @{ File = 'a.rtg'; Options = @{}; First = 'formula' }
        @{ File = 'a.txt'; Options = @{}; First = 'Ops and:2 not:1 or:2 p:0 r:0' }
        @{ File = 'b.txt'; Options = @{ Format = 'Tiburon' }; First = 'formula' }
    ) {
        $normal | Export-TreeAutomaton TestDrive:/$File @Options
        Get-Content TestDrive:/$File -First 1 | Should -BeExactly $First
        (Import-TreeAutomaton TestDrive:/$File).Transitions | Sort-Object | Should -BeExactly ($normal.Transitions | Sort-Object)
    }

    It 'puts several in one Timbuk file' {
        $normal, $noOr | Export-TreeAutomaton TestDrive:/both.timbuk
        (Import-TreeAutomaton TestDrive:/both.timbuk).Name | Should -Be 'normal-formulas', 'without-or'
    }

    It 'leaves the old file when <Case> cannot be expressed' -ForEach @(
        @{ Case = 'a second grammar'; File = 'old.rtg'; Automata = { $normal, $noOr } }
        @{ Case = 'a name'; File = 'old.timbuk'; Automata = { ConvertFrom-TransducerYaml 'axiom: q(x1)', 'rules: |', '  q("a b") -> c' | Get-TransducerDomain } }
    ) {
        Set-Content TestDrive:/$File old
        (Invoke-Captured { & $Automata | Export-TreeAutomaton TestDrive:/$File }).ErrorIds | Should -Be NotExpressible
        Get-Content TestDrive:/$File | Should -BeExactly old
    }
}
