BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Test-TransducerType' {
    BeforeAll {
        $pass = Get-Example negation-normal-form
        $normal, $noOr = Import-TreeAutomaton $Root/examples/formats/normal-formulas.rtg, $Root/examples/formats/without-or.timbuk
    }

    It 'writes a real bool, or the transducers that pass' {
        $pass | Test-TransducerType -From $noOr -To $noOr | ConvertTo-Json | Should -BeExactly false
        ($pass, (Get-Example mirror) | Test-TransducerType -To $normal -PassThru).Name | Should -Be negation-normal-form
    }

    It 'gives a counterexample that can be replayed' {
        $verdict = $pass | Test-TransducerType -From $noOr -To $noOr -Detailed
        $verdict.Reason | Should -Be OutputOutsideType
        $noOr.Accepts($verdict.Witness.Input) | Should -BeTrue
        $pass | Invoke-Transducer -Tree $verdict.Witness.Input | Should -Be $verdict.Witness.Output
        $noOr.Accepts($verdict.Witness.Output) | Should -BeFalse
    }

    It 'tells whether one pass always suits the next' {
        $pass | Test-TransducerType -To ($pass | Get-TransducerDomain) | Should -BeTrue
        $pass | Test-TransducerType -To (Get-Example mirror | Get-TransducerDomain) | Should -BeFalse
    }

    It 'takes automata that have been through a file or a job' {
        $normal | Export-Clixml TestDrive:/normal.xml
        $pass | Test-TransducerType -To (Import-Clixml TestDrive:/normal.xml) | Should -BeTrue
        $job = Start-Job { Import-Module $using:Manifest; $using:pass | Test-TransducerType -From $using:noOr -To $using:noOr -Detailed }
        "$(($job | Receive-Job -Wait -AutoRemoveJob).Witness.Input)" | Should -BeExactly 'not(and(p, p))'
    }

    It 'gives no bool for a missing or mistaken automaton, or past a limit' {
        { $pass | Test-TransducerType -From $null -To $normal } | Should -Throw '*null*'
        { $pass | Test-TransducerType -To normal.rtg } | Should -Throw '*Import-TreeAutomaton*'
        { $pass | Test-TransducerType -To $normal, $noOr } | Should -Throw '*there are 2*'
        { $pass | Test-TransducerType -To $normal -MaxSteps 5 } | Should -Throw -ErrorId 'LimitExceeded*'
    }
}
