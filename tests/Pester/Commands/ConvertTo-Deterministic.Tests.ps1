BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'ConvertTo-Deterministic' {
    It 'converts a function, and refuses a relation' {
        $result = Invoke-Captured { (Get-Example kinds/word-senses), (Get-Example kinds/serial-comma) | ConvertTo-Deterministic }
        $result.ErrorIds | Should -Be 'NotFunctional'
        $result.Output.Kind | Should -Be 'TopDown'
        "$($result.Output | Invoke-Transducer -Tree 'item(item(item(end)))')" | Should -Be 'item(comma(item(and(item(end)))))'
    }
}
