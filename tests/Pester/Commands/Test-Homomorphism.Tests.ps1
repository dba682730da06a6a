BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Test-Homomorphism' {
    It 'shows the candidate, and an input on which it differs' {
        $sanitiser = Get-Example sanitiser
        $witness = ($sanitiser | Test-Homomorphism -Detailed).Witness
        $witness.Candidate.States | Should -Be 'h'
        ($sanitiser | Invoke-Transducer -Tree $witness.Input) | Should -Be $witness.Output
        ($witness.Candidate | Invoke-Transducer -Tree $witness.Input) | Should -Not -Be $witness.Output
    }
}
