BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'ConvertTo-Linear' {
    It 'writes an explained error for a no, and goes on' {
        $contents = Get-Example table-of-contents
        $result = Invoke-Captured { $contents, (Get-Example headline) | ConvertTo-Linear }
        $result.ErrorIds | Should -Be 'NotLinearizable'
        "$($result.Errors[0])".Contains(($contents | Test-Linearizable -Detailed).Explanation) | Should -BeTrue
        $result.Output.Name | Should -Be 'headline'
    }

    It 'does not inherit -KeepLookAhead from an answer' {
        $answer = Get-Example kinds/typed-operators | Test-Linearizable -KeepLookAhead
        (Invoke-Captured { $answer | ConvertTo-Linear }).ErrorIds | Should -Be 'NotLinearizable'
        ($answer | ConvertTo-Linear -KeepLookAhead).HasLookAhead | Should -BeTrue
    }

    It 'says with -Verbose what each new state stands for' {
        $result = Invoke-Captured { Get-Example headline | ConvertTo-Linear -Verbose }
        $result.Verbose -replace ': .*' | Should -Be $result.Output[0].States
        "$($result.Verbose)" | Should -BeLike '*banner*'
    }

    It 'exports the exponential example with 500 levels in less than 1 MB' {
        $rules = 0..499 | ForEach-Object { "  - q$_(e) -> e"; "  - q$_(a(x1)) -> " + ($_ -lt 499 ? "f(q$($_ + 1)(x1), q$($_ + 1)(x1))" : 'f(e, e)') }
        $exponential = @('axiom: q0(x1)', 'rules:') + $rules | ConvertFrom-TransducerYaml
        $exponential | Test-Linearizable | ConvertTo-Linear | Export-TransducerYaml TestDrive:/linear.yaml
        (Get-Item TestDrive:/linear.yaml).Length | Should -BeLessThan 1000000
        $linear = Import-TransducerYaml TestDrive:/linear.yaml
        $linear.IsLinear | Should -BeTrue
        $linear | Test-Equivalent -To $exponential | Should -BeTrue
    }
}
