BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'ConvertTo-Earliest' {
    It 'gives equivalent transducers the same text' {
        $headline = Get-Example headline
        "$($headline | ConvertTo-Linear | ConvertTo-Earliest)" | Should -BeExactly "$($headline | ConvertTo-Earliest)"
    }

    It 'refuses a relation' {
        (Invoke-Captured { Get-Example kinds/word-senses | ConvertTo-Earliest }).ErrorIds | Should -Be 'NotFunctional'
    }
}
