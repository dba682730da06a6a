BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Test-Functional' {
    It 'shows an input with two of its outputs' {
        $senses = Get-Example kinds/word-senses
        $witness = ($senses | Test-Functional -Detailed).Witness
        $outputs = $senses | Invoke-Transducer -Tree $witness.Input
        $witness.Output | Should -BeIn $outputs
        $witness.OtherOutput | Should -BeIn $outputs
        $witness.Output | Should -Not -Be $witness.OtherOutput
    }
}
