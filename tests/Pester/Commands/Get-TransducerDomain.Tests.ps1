BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'Get-TransducerDomain' {
    It 'includes what a check demands of a deleted subtree' {
        $domain = ConvertFrom-TransducerYaml 'name: pick', 'axiom: q(x1)', 'rules:', '- q(f(x1, x2)) -> q(x1) if leaf(x2)', '- q(a) -> a', 'checks:', '- leaf(a)' | Get-TransducerDomain
        $domain.Name | Should -BeExactly pick-domain
        'f(f(a, a), a)', 'f(a, f(a, a))' | ConvertTo-RankedTree | ForEach-Object { $domain.Accepts($_) } | Should -Be $true, $false
    }

    It 'takes every kind, and an answer for its transducer' {
        $kinds = Import-TransducerYaml $Root/examples/kinds/*.yaml
        ($kinds | Test-Functional | Get-TransducerDomain).IsEmpty | Should -Be ($kinds | ForEach-Object { $false })
    }

    It 'stops at -MaxSteps with no automaton' {
        $run = Invoke-Captured { Get-Example sanitiser | Get-TransducerDomain -MaxSteps 5 }
        $run.ErrorIds | Should -Be LimitExceeded
        $run.Output | Should -BeNullOrEmpty
    }
}
