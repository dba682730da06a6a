BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'ConvertFrom-TransducerYaml' {
    BeforeAll {
        $mirror, $headline = 'mirror', 'headline' | ForEach-Object { Join-Path $Root "examples/$_.yaml" }
    }

    It 'joins piped lines, blank ones included' {
        ('axiom: q(x1)', '', 'rules:', '  - q(a) -> b' | ConvertFrom-TransducerYaml).Rules | Should -Be 'q(a) -> b'
    }

    It 'takes each string of several lines as a text of its own' {
        ((Get-Example mirror), (Get-Example headline) | ConvertTo-TransducerYaml | ConvertFrom-TransducerYaml).Name | Should -Be 'mirror', 'headline'
    }

    It 'joins a line to the text after it' {
        ('name: joined', "axiom: q(x1)`nrules: ['q(a) -> b']" | ConvertFrom-TransducerYaml).Name | Should -Be 'joined'
    }

    It 'keeps the files of Get-Content apart, with -Raw:<_>' -ForEach $false, $true {
        (Get-Content -LiteralPath $mirror, $mirror, $headline -Raw:$_ | ConvertFrom-TransducerYaml).Name | Should -Be 'mirror', 'mirror', 'headline'
    }

    It 'reads lines that come in batches' {
        (Get-Content -LiteralPath $mirror -ReadCount 3 | ConvertFrom-TransducerYaml).RuleCount | Should -Be 3
    }

    It 'keeps a line that was edited on the way with its file' {
        $edited = Get-Content -LiteralPath $mirror | ForEach-Object { $_ -like '*q(a)*' ? '  - q(a) -> c' : $_ } | ConvertFrom-TransducerYaml
        "$($edited | Invoke-Transducer -Tree 'f(a, b)')" | Should -Be 'f(b, c)'
    }

    It 'names the file and the line of a fault, and goes on' {
        Set-Content TestDrive:/bad.yaml 'axiom: q(x1)', '', 'rules:', '  - q(a) -> f(b'
        $result = Invoke-Captured { Get-Content -LiteralPath TestDrive:/bad.yaml, $mirror | ConvertFrom-TransducerYaml }
        $result.Errors | Should -HaveCount 1
        "$($result.Errors[0])" | Should -BeLike '*bad.yaml, line 4*'
        $result.Output.Name | Should -Be 'mirror'
    }

    It 'refuses text that Get-Content could not decode, in which two names would become one' {
        Set-Content TestDrive:/latin.yaml 'axiom: q(x1)', 'rules: ["q(a) -> é", "q(b) -> è"]' -Encoding latin1
        $result = Invoke-Captured { Get-Content TestDrive:/latin.yaml | ConvertFrom-TransducerYaml }
        $result.ErrorIds | Should -Be 'InvalidEncoding'
        $result.Output | Should -HaveCount 0
    }

    It 'points to Import-TransducerYaml when given a file' {
        $result = Invoke-Captured { Get-Item -LiteralPath $mirror | ConvertFrom-TransducerYaml }
        $result.ErrorIds | Should -Be 'NotText'
        $result.Output | Should -HaveCount 0
    }
}
