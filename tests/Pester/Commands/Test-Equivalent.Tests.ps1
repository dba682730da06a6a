BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Test-Equivalent' {
    BeforeAll { $headline = Get-Example headline }

    It 'gives the output of the piped transducer first' {
        $contents = Get-Example table-of-contents
        $witness = ($contents | Test-Equivalent -To $headline -Detailed).Witness
        $witness.Output | Should -Be ($contents | Invoke-Transducer -Tree $witness.Input)
        $witness.OtherOutput | Should -Be ($headline | Invoke-Transducer -Tree $witness.Input)
    }

    It 'takes an answer for -To' {
        Test-Equivalent $headline -To ($headline | Test-Homomorphism) | Should -BeTrue
    }

    It 'does not pick one of several for -To' {
        { $headline | Test-Equivalent -To $headline, $headline } | Should -Throw '*there are 2*'
    }

    It 'gives no bool for two relations' {
        $senses = Get-Example kinds/word-senses
        $senses | Test-Equivalent -To $headline | Should -BeFalse
        { $senses | Test-Equivalent -To $senses } | Should -Throw '*undecidable*'
    }
}
