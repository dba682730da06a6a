BeforeAll { . $PSScriptRoot/../Support.ps1 }

Describe 'At the prompt' {
    BeforeAll {
        $mirror = Get-Example mirror
        $huge = Get-Doubler | Invoke-Transducer -Tree (Get-Chain 1000)
    }

    It 'a transducer shows its rules' {
        $mirror | Out-Lines | Should -Be 'name: mirror', 'axiom: q(x1)', 'rules:', '  - q(f(x1, x2)) -> f(q(x2), q(x1))', '  - q(a) -> a', '  - q(b) -> b'
    }

    It 'a transducer has a table view and a list view' {
        ($mirror | Format-Table | Out-Lines)[2] | Should -Match '^mirror +TopDown +1 +3 False +True$'
        $mirror | Format-List | Out-Lines | Should -Contain 'InputAlphabet  : {a/0, b/0, f/2}'
    }

    It 'a transducer has properties for its parts' {
        $mirror.States | Should -Be 'q'
        $mirror.Rules.Line | Should -Be 6, 7, 8
        $mirror.InputAlphabet.Rank | Should -Be 0, 0, 2
        (Get-Example desugar).OutputAlphabet.Name | Should -Not -Contain 'subAssign'
        $mirror.IsTotal, (Get-Example kinds/word-order).IsTotal | Should -Be $true, $false
    }

    It 'verdicts are a table, and their list view has the evidence' {
        $verdicts = $mirror, (Get-Example table-of-contents) | Test-Linearizable -Detailed
        ($verdicts | Out-Lines)[0, 2, 3] -replace ' +', ' ' | Should -Be 'Name Result Reason', 'mirror True AsWritten', 'table-of-contents False NotTwinned'
        "$($verdicts[1] | Format-List | Out-Lines)".Contains($verdicts[1].Witness.Runs[-1].Output.Preview) | Should -BeTrue
    }

    It 'a tree shows its text, and has children' {
        $tree = $mirror | Invoke-Transducer -Tree 'f(f(a, b), a)'
        $tree | Out-Lines | Should -Be 'f(a, f(b, a))'
        $tree.Children.Preview | Should -Be 'a', 'f(b, a)'
    }

    It 'a tree of 2^1001 - 1 nodes is measured and compared, and refuses its full text' {
        $huge.Size | Should -Be ([bigint]::Pow(2, 1001) - 1)
        $huge -eq (Get-Doubler | Invoke-Transducer -Tree (Get-Chain 1000)) | Should -BeTrue
        $huge -eq $huge.Children[0] | Should -BeFalse
        { $huge.ToString() } | Should -Throw '*Preview*'
    }

    It 'a tree of 2^1001 - 1 nodes is abbreviated by <_>' -ForEach @(
        { $input }, { $input | Format-Table }, { $input | Format-List }, { $input | Format-List * }, { $input | ConvertTo-Json -WarningAction Ignore }
    ) {
        $script = $_
        $result = Invoke-Captured { $huge | & $script | Out-Lines }
        $result.Errors | Should -HaveCount 0
        "$($result.Output)" | Should -BeLike '*f(f(f(*…*'
        "$($result.Output)".Length | Should -BeLessThan 10000
    }

    It 'a tree 1,000,000 deep is run and shown' {
        $deep = Get-Example paper/not-twinned | Invoke-Transducer -Tree (Get-Chain 1000000)
        $deep.Height | Should -Be 1000001
        "$($deep | Out-Lines)" | Should -BeLike 'f(g(g(*…'
    }

    It '<Line> completes to <Text>' -ForEach @(
        @{ Line = 'Import-TransducerYaml -Encoding windows-1252'; Text = 'windows-1252' }
        @{ Line = 'Import-TransducerYaml x | Where-Object IsTo'; Text = 'IsTotal' }
        @{ Line = 'Import-TransducerYaml x | Test-Linearizable -Detailed | Select-Object Expl'; Text = 'Explanation' }
    ) {
        (TabExpansion2 $Line).CompletionMatches.CompletionText | Should -Be $Text
    }
}
