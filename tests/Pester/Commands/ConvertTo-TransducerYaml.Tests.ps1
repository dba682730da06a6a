BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'ConvertTo-TransducerYaml' {
    It 'writes one string, with the input alphabet, that reads back the same' {
        $typed = Get-Example kinds/typed-operators
        $text = $typed | ConvertTo-TransducerYaml
        $text | Should -BeOfType string
        $text | Should -Match '(?m)^input:'
        "$(ConvertFrom-TransducerYaml $text)" | Should -BeExactly "$typed"
    }
}
